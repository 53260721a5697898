//! `shortcode_unautop()`

use wp_html::wordpress::content::display::{self, SPACES_PATTERN};
use zend::{Call, Declared, Key, call_function, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, array, result, text};
use crate::content::hooks::is_watched;
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\shortcode_unautop(mixed $text, mixed $shortcode_tags): ?string" => |call| {
        attempt(const { listed("shortcode_unautop") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer {
    let html = &text(call.value(0))?;
    // A callback that gives nothing would be asked again by WordPress's body.
    let is_hooked = is_watched(key!("wp_spaces_regexp"))
        && !zend::static_variable(key!("wp_spaces_regexp"), key!("spaces")).is_truthy();
    if is_hooked || !call_function("wp_spaces_regexp", &[])?.is_text(SPACES_PATTERN) {
        return Err(Cause::Hook("wp_spaces_regexp"));
    }
    let names = array(call.value(1))?.iter().map(|(key, _)| match key {
        // A slash ends WordPress's pattern too soon.
        Key::Str(name) if !name.contains(&b'/') => Ok(&**name),
        _ => Err(Cause::Input),
    });
    Ok(result(html, display::unautop(html, &names.collect::<Answer<Vec<_>>>()?)))
}
