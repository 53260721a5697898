//! `wp_normalize_path()`

use wp_html::wordpress::content::path::normalize_path;
use zend::{Call, Declared, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, scalar};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_normalize_path(mixed $path): ?string" => |call| {
        attempt(const { listed("wp_normalize_path") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer {
    let path = &scalar(call.value(0))?;
    Ok(result(path, normalize_path(path).ok_or(Cause::Input)?))
}
