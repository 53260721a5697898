//! Which encodings the parsers can read.

use crate::error::Error;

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
