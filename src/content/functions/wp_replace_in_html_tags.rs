//! `wp_replace_in_html_tags()`

use wp_html::wordpress::content::display;
use zend::{Call, Declared, Key, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, array, result, string};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_replace_in_html_tags(mixed $haystack, mixed $replace_pairs): ?string" => |call| {
        attempt(const { listed("wp_replace_in_html_tags") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer {
    let (html, pairs) = (string(call.value(0))?, array(call.value(1))?);
    let Some((Key::Str(needle), replacement)) = pairs.iter().next().filter(|_| pairs.len() == 1)
    else {
        return Err(Cause::Argument);
    };
    Ok(result(html, display::replace_in_tags(html, needle, string(replacement)?)))
}
