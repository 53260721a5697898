//! PHP's strings, as the kernels take and give them.

use std::borrow::Cow;

use zend::{Array, Call, Str};

/// The changed text, or else the very string that came in.
#[inline]
pub fn result(original: &Str, edited: Cow<[u8]>) -> Str {
    match edited {
        Cow::Borrowed(_) => original.clone(),
        Cow::Owned(changed) => Str::from_vec(changed),
    }
}

/// The first argument, for a kernel that assumes the classes of characters that ASCII has.
#[inline]
pub fn text_in_ascii_locale(call: Call<'_>) -> Option<&Str> {
    call.value(0).as_str().filter(|_| zend::has_ascii_ctype())
}

/// The elements that are strings.
#[inline]
pub fn strings(array: &Array) -> impl Iterator<Item = &[u8]> {
    array.iter().filter_map(|(_, value)| value.as_str().map(|string| &**string))
}
