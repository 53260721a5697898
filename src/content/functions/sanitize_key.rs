//! `sanitize_key()`

use wp_html::wordpress::content::escaping::sanitize_key;
use zend::{Call, Declared, Str, Value, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::hooks::before_filter;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\sanitize_key(mixed $key): string|array|null" => |call| {
        attempt(const { listed("sanitize_key") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer<Value> {
    let key = &if call.value(0).is_null() { Str::default() } else { text(call.value(0))? };
    Ok(before_filter(result(key, sanitize_key(key)), key!("sanitize_key")))
}
