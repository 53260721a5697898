//! Reads the arguments that several tools take.

use zend::{Call, Outcome, Str, Value, throw};

pub fn text(value: &Value, what: &str) -> Outcome<Str> {
    let refuse = || {
        throw("TypeError", &format!("{what} must be of type string, {} given", value.type_name()))
    };
    value.coerce_to_str()?.ok_or_else(refuse)
}

/// Reads `array $shortcodes = [], ?string $except = null` from that position on.
pub fn with_text_options<T>(
    call: Call,
    position: usize,
    body: impl FnOnce(&[&[u8]], Option<&[u8]>) -> Outcome<T>,
) -> Outcome<T> {
    let names = call.array(position)?;
    let names = names.values().map(|name| text(&name, "A shortcode's name"));
    let names = names.collect::<Outcome<Vec<_>>>()?;
    let except = call.nullable_string(position + 1)?;
    body(&names.iter().map(|name| &**name).collect::<Vec<_>>(), except.as_deref())
}
