//! PHP's values, as the kernels take and give them.

use std::borrow::Cow;

use zend::{Array, Str, Value, View};

use crate::takeover::Cause;

/// What a kernel gives, or why it declines.
pub type Answer<T = Str> = Result<T, Cause>;

/// The changed text, or else the very string that came in.
#[inline]
pub fn result(original: &Str, edited: Cow<[u8]>) -> Str {
    match edited {
        Cow::Borrowed(_) => original.clone(),
        Cow::Owned(changed) => Str::from_vec(changed),
    }
}

#[inline]
pub fn string(argument: &Value) -> Answer<&Str> {
    argument.as_str().ok_or(Cause::Argument)
}

#[inline]
pub fn array(argument: &Value) -> Answer<&Array> {
    argument.as_array().ok_or(Cause::Argument)
}

/// Text for a kernel that assumes ASCII's classes of characters, and whose function converts a
/// number or a boolean as a cast would.
#[inline]
pub fn text(argument: &Value) -> Answer {
    if zend::has_ascii_ctype() { scalar(argument) } else { Err(Cause::Locale) }
}

#[inline]
pub fn scalar(argument: &Value) -> Answer {
    match argument.view() {
        View::Str(text) => Ok(text.clone()),
        // PHP 8.5 warns when it converts NAN.
        View::Float(number) if number.is_nan() => Err(Cause::Argument),
        View::Bool(_) | View::Int(_) | View::Float(_) => Ok(argument.cast_to_str()?),
        _ => Err(Cause::Argument),
    }
}

/// The elements that are strings.
#[inline]
pub fn strings(array: &Array) -> impl Iterator<Item = &[u8]> {
    array.iter().filter_map(|(_, value)| value.as_str().map(|string| &**string))
}
