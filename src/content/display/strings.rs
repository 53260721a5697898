//! PHP's strings, as the kernels take and give them.

use std::ops::Deref;

use wp_html::wordpress::content::display::{Buffer, Edited};
use zend::{Array, Call, Str, StrBuilder};

/// Lets a kernel write its result straight into a PHP string.
pub struct Output(StrBuilder);

impl Output {
    pub fn finish(self) -> Str {
        self.0.finish()
    }
}

impl Buffer for Output {
    #[inline]
    fn with_capacity(capacity: usize) -> Self {
        Output(StrBuilder::with_capacity(capacity))
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) {
        self.0.push(bytes);
    }
}

impl Deref for Output {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

/// The changed text, or else the very string that came in.
#[inline]
pub fn result(original: &Str, edited: Edited<Output>) -> Str {
    match edited {
        Edited::Same => original.clone(),
        Edited::Changed(output) => output.finish(),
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
