//! Looks up named references.

use super::Reference;
use super::table::NAMED;
use crate::bytes::skip_while;

const LONGEST_NAME: usize = 32;
/// Of the names that need no semicolon.
const LONGEST_BARE_NAME: usize = 6;

/// A row of the table. It holds no pointer, so loading the library need not touch it.
pub(super) struct Named {
    name: [u8; LONGEST_NAME],
    text: [u8; 6],
    text_len: u8,
}

const fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    let mut padded = [0; N];
    padded.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
    padded
}

pub(super) const fn named(name: &str, text: &str) -> Named {
    Named {
        name: padded(name.as_bytes()),
        text: padded(text.as_bytes()),
        text_len: text.len() as u8,
    }
}

/// Orders as the bytes do, in two comparisons.
fn sort_key(name: &[u8; LONGEST_NAME]) -> (u128, u128) {
    let (halves, _) = name.as_chunks();
    (u128::from_be_bytes(halves[0]), u128::from_be_bytes(halves[1]))
}

fn exactly(name: &[u8]) -> Option<Reference> {
    let key = sort_key(&padded(name));
    let row = &NAMED[NAMED.binary_search_by_key(&key, |row| sort_key(&row.name)).ok()?];
    Some(Reference { text: row.text, text_len: row.text_len, length: 1 + name.len() })
}

/// The longest name that `input`, the bytes after the `&`, starts with.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#named-character-reference-state>
#[inline]
pub(super) fn longest(input: &[u8]) -> Option<Reference> {
    let input = &input[..input.len().min(LONGEST_NAME)];
    let letters = skip_while(input, 0, |byte| byte.is_ascii_alphanumeric());
    if input.get(letters) == Some(&b';')
        && let Some(found) = exactly(&input[..=letters])
    {
        return Some(found);
    }
    (2..=letters.min(LONGEST_BARE_NAME)).rev().find_map(|len| exactly(&input[..len]))
}

/// What WordPress finds before 7.1 when one of the first two bytes is NUL.
///
/// It searches for those two bytes in a NUL-separated list of the two-letter prefixes of all
/// names. A NUL matches a separator, and selects the prefix that stands before it.
#[cold]
pub(super) fn misread(input: &[u8]) -> Option<Reference> {
    let prefix = match *input {
        [0, next, ..] => NAMED.iter().position(|row| row.name[0] == next)?.checked_sub(1)?,
        [second, ..] => NAMED.iter().position(|row| row.name[1] == second)?,
        [] => return None,
    };
    let mut name = input[..input.len().min(LONGEST_NAME)].to_vec();
    name.get_mut(..2)?.copy_from_slice(&NAMED[prefix].name[..2]);
    // Two-letter names are kept in another list.
    longest(&name).filter(|found| found.length > 3)
}
