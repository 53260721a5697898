//! `sanitize_html_class()`

use wp_html::wordpress::content::escaping::sanitize_class;
use zend::{Call, Declared, Value, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::hooks::before_filter;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\sanitize_html_class(mixed $classname, mixed $fallback): string|array|null" => |call| {
        attempt(const { listed("sanitize_html_class") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer<Value> {
    let name = &text(call.value(0))?;
    let clean = result(name, sanitize_class(name));
    if clean.is_empty() && call.value(1).is_truthy() {
        // WordPress's body goes on to its fallback, and calls this function with that.
        return Ok(Value::NULL);
    }
    Ok(before_filter(clean, key!("sanitize_html_class")))
}
