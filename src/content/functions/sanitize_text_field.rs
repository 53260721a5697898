//! `sanitize_text_field()`

use wp_html::bytes::is_utf8;
use wp_html::wordpress::content::escaping::{decline_if, sanitize_text};
use zend::{Call, Declared, Str, Value, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::charset;
use crate::content::hooks::before_filter;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\sanitize_text_field(mixed $str): string|array|null" => |call| {
        attempt(const { listed("sanitize_text_field") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer<Value> {
    let field = &if call.value(0).is_null() { Str::default() } else { text(call.value(0))? };
    decline_if(!is_utf8(field))?;
    let clean = result(field, sanitize_text(field)?);
    if !field.is_empty() {
        charset::remember()?;
    }
    Ok(before_filter(clean, key!("sanitize_text_field")))
}
