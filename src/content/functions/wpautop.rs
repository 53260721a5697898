//! `wpautop()`

use wp_html::wordpress::content::display;
use zend::{Call, Declared, Str, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, text};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wpautop(mixed $text, mixed $br): ?string" => |call| {
        attempt(const { listed("wpautop") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer {
    display::autop(&text(call.value(0))?, call.value(1).is_truthy())
        .map(Str::from_vec)
        .ok_or(Cause::Input)
}
