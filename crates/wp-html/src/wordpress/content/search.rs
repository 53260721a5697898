//! Searches that need no set-up, since most of them end within a few dozen bytes.

use wide::u8x16;

use crate::bytes::among;

const LANE: usize = 16;

/// The first position from `from` on that `test` selects. It must not select a zero.
#[inline]
pub fn seek(text: &[u8], from: usize, test: impl Fn(u8x16) -> u8x16) -> Option<usize> {
    seek_pair(text, from, 0, |lane, _| test(lane))
}

/// As [`seek`], with a second lane for the bytes `distance` further on. Those past the end are zero.
#[inline]
pub fn seek_pair(
    text: &[u8],
    mut from: usize,
    distance: usize,
    test: impl Fn(u8x16, u8x16) -> u8x16,
) -> Option<usize> {
    let lanes = text.get(from..)?.as_chunks().0;
    let lanes_ahead = text.get(from + distance..).unwrap_or_default().as_chunks().0;
    for (&lane, &ahead) in lanes.iter().zip(lanes_ahead) {
        match test(u8x16::new(lane), u8x16::new(ahead)).to_bitmask() {
            0 => from += LANE,
            found => return Some(from + found.trailing_zeros() as usize),
        }
    }
    while from < text.len() {
        match test(padded(text, from), padded(text, from + distance)).to_bitmask() {
            0 => from += LANE,
            found => return Some(from + found.trailing_zeros() as usize),
        }
    }
    None
}

/// The lane that starts at `at`, filled up with zeros.
#[inline]
fn padded(text: &[u8], at: usize) -> u8x16 {
    let rest = text.get(at..).unwrap_or_default();
    let lane = match (rest.first_chunk(), text.last_chunk()) {
        (Some(&whole), _) => u128::from_le_bytes(whole),
        _ if rest.is_empty() => 0,
        (None, Some(&last)) => u128::from_le_bytes(last) >> (8 * (LANE - rest.len())),
        (None, None) => rest.iter().rfold(0, |lane, &byte| lane << 8 | u128::from(byte)),
    };
    u8x16::new(lane.to_le_bytes())
}

/// The position of the first `needle` from `from` on. An empty needle is never found.
#[inline]
pub fn find_text(text: &[u8], mut from: usize, needle: &[u8]) -> Option<usize> {
    let (&first, &last) = (needle.first()?, needle.last()?);
    let ends_match = |lane, ahead| among(lane, &[first]) & among(ahead, &[last]);
    loop {
        let at = seek_pair(text, from, needle.len() - 1, ends_match)?;
        if text.get(at..)?.starts_with(needle) {
            return Some(at);
        }
        from = at + 1;
    }
}

/// The position after the first `needle` from `from` on.
#[inline]
pub fn find_end(text: &[u8], from: usize, needle: &[u8]) -> Option<usize> {
    find_text(text, from, needle).map(|at| at + needle.len())
}

pub fn contains(text: &[u8], needle: &[u8]) -> bool {
    find_text(text, 0, needle).is_some()
}

/// The byte at a position, or zero past the end.
#[inline]
pub fn byte_at(text: &[u8], at: usize) -> u8 {
    text.get(at).copied().unwrap_or(0)
}

/// The byte before a position, or zero at the start.
#[inline]
pub fn byte_before(text: &[u8], at: usize) -> u8 {
    byte_at(text, at.wrapping_sub(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn find_text_agrees_with_a_plain_search() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let text: Vec<u8> = (0..random.usize(..70)).map(|_| random.u8(..3)).collect();
            let needle: Vec<u8> = (0..random.usize(1..5)).map(|_| random.u8(..3)).collect();
            let from = random.usize(..72);
            let expected = (from..text.len()).find(|&at| text[at..].starts_with(&needle));
            assert_eq!(find_text(&text, from, &needle), expected);
        }
    }
}
