//! `WP_Block_Parser` and `WP_Block_Processor`.

mod attributes;
mod block;
mod overrides;
mod parser;
mod processor;

use zend::{Class, Level, Object, Outcome, Registrar, Str, Value, diagnose, throw};

pub fn register(registrar: &mut Registrar) {
    parser::register(registrar);
    processor::register(registrar);
}

/// Reads a property that should hold the document, as PHP's string functions would.
#[inline]
fn as_document(value: &Value) -> Outcome<Str> {
    if let Some(text) = value.as_str() {
        return Ok(text.clone());
    }
    let complaint = format!("The document must be of type string, {} given", value.type_name());
    if value.is_null() {
        return diagnose(Level::Deprecated, &complaint).map(|()| Str::default());
    }
    value.coerce_to_str()?.ok_or_else(|| throw("TypeError", &complaint))
}

/// A new object of one of WordPress's value classes, whose constructors only fill in properties.
fn new_value<const N: usize>(class: &str, properties: [Value; N]) -> Outcome<Object> {
    let object = Class::declared(class).map_or_else(|| Class::named(class), Ok)?.instantiate()?;
    for (index, value) in properties.into_iter().enumerate() {
        object.slot(index)?.set(value);
    }
    Ok(object)
}
