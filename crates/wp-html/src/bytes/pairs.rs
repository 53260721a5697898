//! Searches for two bytes at a fixed distance, and through those for a text. They need no set-up.

use wide::u8x16;

use super::{Window, among};

/// The first position from `from` on that `test` selects. It also gets a lane of the bytes
/// `distance` further on. Those past the end are zero, and it must not select a zero in the first.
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
            0 => from += Window::<1>::LEN,
            found => return Some(from + found.trailing_zeros() as usize),
        }
    }
    let lane = |at| Window::<1>::padded(text, at).map_or(u8x16::ZERO, |window| window.0[0]);
    while from < text.len() {
        match test(lane(from), lane(from + distance)).to_bitmask() {
            0 => from += Window::<1>::LEN,
            found => return Some(from + found.trailing_zeros() as usize),
        }
    }
    None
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
