//! Finds the end of a tag without reading its attributes one by one.

use wide::u8x16;

use super::Attributes;
use crate::bytes::{self, Window};

/// Whether this byte ends the name of a tag.
#[inline]
pub const fn ends_name(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>')
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#tag-name-state>
#[inline(always)]
pub(super) fn name_end(html: &[u8], mut at: usize) -> usize {
    if let Some(window) = Window::<1>::at(html, at) {
        let candidates = window.mask(|lane| {
            let control_or_space = lane.min(u8x16::splat(b' ')).simd_eq(lane);
            control_or_space | lane.simd_eq(u8x16::splat(b'/')) | lane.simd_eq(u8x16::splat(b'>'))
        });
        at += (candidates | 1 << 16).trailing_zeros() as usize;
        if matches!(html.get(at), Some(b'>' | b' ')) {
            return at;
        }
    }
    bytes::skip_while(html, at, |byte| !ends_name(byte))
}

/// The offset after the `>` of the tag that starts at `start`.
#[inline(always)]
pub fn tag_end(html: &[u8], start: usize, name_end: usize) -> Option<usize> {
    if html.get(name_end) == Some(&b'>') {
        return Some(name_end + 1);
    }
    match usual_end(html, start) {
        None => tag_end_by_attributes(html, name_end),
        end => end,
    }
}

/// The offset after the first `>`, for a tag without apostrophes that ends in `">`, `"/>` or `" />`.
///
/// Were that `>` inside a value, the quote before it would be the opening one, and an opening
/// quote follows `=` or blank space. So it is enough to look at one more byte.
#[inline(always)]
pub(super) fn usual_end(html: &[u8], start: usize) -> Option<usize> {
    let mut at = start;
    let close = loop {
        let window = Window::<4>::padded(html, at)?;
        if window.has(b'\'') {
            return None;
        }
        match window.equal_to(b'>') {
            0 => at += Window::<4>::LEN,
            ends => break at + ends.trailing_zeros() as usize,
        }
    };
    match html[start..close] {
        [.., before, b'"'] | [.., before, b'"', b'/'] | [.., before, b'"', b' ', b'/'] => {
            (!may_open_value(before)).then_some(close + 1)
        }
        _ => None,
    }
}

/// Whether a quote after this byte could be an opening one.
#[inline]
fn may_open_value(before: u8) -> bool {
    (before == b'=') | (before <= b' ')
}

#[cold]
pub(super) fn tag_end_by_attributes(html: &[u8], name_end: usize) -> Option<usize> {
    Attributes::new(html, name_end).tag_end()
}
