//! `wp_encode_emoji()`

use wp_html::wordpress::content::display;
use zend::{Array, Call, Declared, Str, call_function, declare, literal};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, string, strings};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_encode_emoji(mixed $content): ?string" => |call| {
        attempt(const { listed("wp_encode_emoji") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer {
    encode(string(call.value(0))?)
}

pub fn encode(text: &Str) -> Answer {
    ensure_utf8()?;
    let partials = emoji_list("partials")?;
    Ok(result(text, display::encode_emoji(text, || strings(&partials))))
}

/// WordPress decodes its lists into PHP's default charset.
pub fn ensure_utf8() -> Answer<()> {
    let heart = call_function("html_entity_decode", &[literal!("&#x2764;").into()])?;
    if heart.is_text("\u{2764}") { Ok(()) } else { Err(Cause::Charset) }
}

pub fn emoji_list(kind: &str) -> Answer<Array> {
    call_function("_wp_emoji_list", &[kind.into()])?.into_array().or(Err(Cause::Input))
}
