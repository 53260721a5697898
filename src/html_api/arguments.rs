//! Untyped arguments. WordPress hands them to PHP's own functions and operators, whose
//! conversions and complaints are thereby part of its behaviour.

use wp_html::wordpress::php::as_integer_key;
use zend::{Key, Level, Outcome, Str, Value, View, diagnose, throw};

/// As the `string` parameter of a built-in function, such as `strlen()`.
pub fn text(value: &Value) -> Outcome<Str> {
    match value.as_str() {
        Some(text) => Ok(text.clone()),
        None => converted_text(value),
    }
}

#[cold]
fn converted_text(value: &Value) -> Outcome<Str> {
    if value.is_null() {
        diagnose(Level::Deprecated, "Passing null where a string is expected is deprecated")?;
        return Ok(Str::default());
    }
    returned_text(value)
}

/// As the result of a function that returns `string`.
pub fn returned_text(value: &Value) -> Outcome<Str> {
    if let Some(text) = value.as_str() {
        return Ok(text.clone());
    }
    value.coerce_to_str()?.ok_or_else(|| wrong_type("string", value))
}

/// Whether `$value[ $offset ]` gives a byte. For a number it gives null.
#[inline]
pub fn has_offsets(value: &Value) -> Outcome<bool> {
    match value.view() {
        View::Str(_) => Ok(true),
        View::Object(_) => Err(not_an_array(value)),
        _ => diagnose(Level::Warning, "Expected a string").map(|()| false),
    }
}

#[cold]
pub fn not_an_array(object: &Value) -> zend::Thrown {
    throw("Error", &format!("Cannot use object of type {} as array", object.type_name()))
}

/// As an operand of `+`.
pub fn number(value: &Value) -> Outcome<isize> {
    match value.view() {
        View::Null | View::Float(_) => value.cast_to_int(),
        _ => value.coerce_to_int()?.ok_or_else(|| wrong_type("int", value)),
    }
}

#[cold]
pub fn wrong_type(expected: &str, given: &Value) -> zend::Thrown {
    throw("TypeError", &format!("Expected {expected}, {} given", given.type_name()))
}

/// A value as the key of an array.
pub enum ArrayKey {
    Int(isize),
    Str(Str),
}

impl ArrayKey {
    #[inline]
    pub fn of(value: &Value) -> Outcome<ArrayKey> {
        Ok(match value.view() {
            View::Str(text) => {
                as_integer_key(text).map_or_else(|| ArrayKey::Str(text.clone()), ArrayKey::Int)
            }
            View::Int(int) => ArrayKey::Int(int),
            _ => return ArrayKey::converted(value),
        })
    }

    #[cold]
    fn converted(value: &Value) -> Outcome<ArrayKey> {
        match value.view() {
            View::Null => {
                if zend::IS_8_5_OR_LATER {
                    diagnose(Level::Deprecated, "Using null as an array offset is deprecated")?;
                }
                Ok(ArrayKey::Str(Str::default()))
            }
            View::Array(_) | View::Object(_) => Err(wrong_type("an array key", value)),
            view => {
                let int = value.cast_to_int()?;
                if matches!(view, View::Float(float) if float != int as f64) {
                    diagnose(
                        Level::Deprecated,
                        "Implicit conversion from float to int loses precision",
                    )?;
                }
                Ok(ArrayKey::Int(int))
            }
        }
    }

    #[inline]
    pub fn get(&self) -> Key<'_> {
        match self {
            ArrayKey::Int(int) => Key::Int(*int),
            ArrayKey::Str(text) => Key::Str(text),
        }
    }
}
