//! Input as people save it.

use std::borrow::Cow;

use super::Error;

/// The input without a byte order mark, unless it is in an encoding that is not based on ASCII.
pub fn ascii_compatible(input: &[u8]) -> Result<&[u8], Error> {
    const FIRST: u8 = 1;
    const LAST: u8 = 0x7F;
    Err(Error::Encoding(match input {
        [0xFF, 0xFE, 0, 0, ..] | [FIRST..=LAST, 0, 0, 0, FIRST..=LAST, 0, 0, 0, ..] => "UTF-32LE",
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, FIRST..=LAST, 0, 0, 0, FIRST..=LAST, ..] => "UTF-32BE",
        [0xFF, 0xFE, ..] | [FIRST..=LAST, 0, FIRST..=LAST, 0, FIRST..=LAST, 0, ..] => "UTF-16LE",
        [0xFE, 0xFF, ..] | [0, FIRST..=LAST, 0, FIRST..=LAST, 0, FIRST..=LAST, ..] => "UTF-16BE",
        _ => return Ok(input.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(input)),
    }))
}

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
