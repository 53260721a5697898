//! Reads the arguments that several tools take.

use wp_html::tools::TagAttribute;
use zend::{Call, Key, Outcome, Str, Value, View, throw};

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
    with_names(call, position, SHORTCODE, |names| {
        body(names, call.nullable_string(position + 1)?.as_deref())
    })
}

pub const SHORTCODE: &str = "A shortcode's name";

/// Reads an array of strings at that position. `what` is one of them, for a message.
pub fn with_names<T>(
    call: Call,
    position: usize,
    what: &str,
    body: impl FnOnce(&[&[u8]]) -> Outcome<T>,
) -> Outcome<T> {
    let names = call.array(position)?;
    let names = names.values().map(|name| text(&name, what)).collect::<Outcome<Vec<_>>>()?;
    body(&names.iter().map(|name| &**name).collect::<Vec<_>>())
}

/// Reads `array $attributes = []` at that position.
pub fn with_attributes<T>(
    call: Call,
    position: usize,
    body: impl FnOnce(&[TagAttribute]) -> Outcome<T>,
) -> Outcome<T> {
    let mut attributes = Vec::new();
    for (key, value) in call.array(position)?.iter() {
        let Key::Str(name) = key else {
            let message = "Attributes need their names as keys, as in array( 'defer' => true ).";
            return Err(throw("InvalidArgumentException", message));
        };
        let value = value.resolved();
        match value.view() {
            View::Null | View::Bool(false) => {}
            View::Bool(true) => attributes.push((name.clone(), None)),
            _ => attributes.push((name.clone(), Some(text(&value, "An attribute's value")?))),
        }
    }
    let attributes: Vec<_> =
        attributes.iter().map(|(name, value)| (&**name, value.as_deref())).collect();
    body(&attributes)
}
