//! Why a tool refuses its input.

use crate::tree::{InvalidContext, Limit};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("The input is {0}. Convert it to UTF-8 first.")]
    Encoding(&'static str),
    #[error(transparent)]
    Context(#[from] InvalidContext),
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("The input is longer than 2 GiB.")]
    InputTooLong,
    #[error("The result would be longer than {0} bytes, out of all proportion to the input.")]
    ResultTooLong(usize),
}

/// The input without a byte order mark, unless it is in an encoding that is not based on ASCII.
pub(super) fn ascii_compatible(input: &[u8]) -> Result<&[u8], Error> {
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

/// Bytes as text, with U+FFFD for those that are not UTF-8.
pub(super) fn into_text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
}
