//! PHP's values, as the kernels take and give them.

use std::borrow::Cow;

use zend::{Array, Str, Value};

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

/// A string for a kernel that assumes the classes of characters that ASCII has.
#[inline]
pub fn text(argument: &Value) -> Answer<&Str> {
    if zend::has_ascii_ctype() { string(argument) } else { Err(Cause::Locale) }
}

/// The elements that are strings.
#[inline]
pub fn strings(array: &Array) -> impl Iterator<Item = &[u8]> {
    array.iter().filter_map(|(_, value)| value.as_str().map(|string| &**string))
}
