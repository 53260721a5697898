//! Input as people save it.

use std::borrow::Cow;

use super::Error;
pub use crate::encoding::ascii_compatible;

/// Like [`ascii_compatible`], with U+FFFD for the bytes that are not UTF-8.
///
/// This comes before parsing, or stray bytes on both sides of a tag could join into a character.
pub(super) fn as_utf8(input: &[u8]) -> Result<Cow<'_, str>, Error> {
    let input = ascii_compatible(input)?;
    Ok(simdutf8::basic::from_utf8(input).map_or_else(|_| String::from_utf8_lossy(input), Cow::from))
}

/// The result of a tool whose input came from [`as_utf8`].
pub(super) fn into_text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).expect("the input is cut only next to ASCII")
}
