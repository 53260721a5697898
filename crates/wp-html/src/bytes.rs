//! Searching bytes.
//!
//! Most runs in HTML are short, and end before a call to `memchr` would have paid for
//! itself. So a search looks at one [`Window`] inline, and hands longer runs to `memchr`.

mod pairs;

use std::iter::zip;

use wide::u8x16;

pub use pairs::{contains, find_end, find_text, seek_pair};

use crate::work;

pub const REPLACEMENT_CHARACTER: &[u8] = "\u{FFFD}".as_bytes();

/// `16 * LANES` bytes in vector registers, compared all at once.
#[derive(Clone, Copy)]
pub struct Window<const LANES: usize>([u8x16; LANES]);

impl<const LANES: usize> Window<LANES> {
    pub const LEN: usize = 16 * LANES;

    /// The window that starts at `at`, if that many bytes are left.
    #[inline]
    pub fn at(bytes: &[u8], at: usize) -> Option<Self> {
        let (lanes, _) = bytes.get(at..)?.get(..Self::LEN)?.as_chunks();
        Some(Self(std::array::from_fn(|lane| u8x16::new(lanes[lane]))))
    }

    /// The window that starts at `at`, filled up with zeros. `None` if no byte is left.
    #[inline(always)]
    pub fn padded(bytes: &[u8], at: usize) -> Option<Self> {
        if let Some(window) = Self::at(bytes, at) {
            return Some(window);
        }
        let rest = bytes.get(at..).filter(|rest| !rest.is_empty())?;
        let mut lanes = [[0; 16]; LANES];
        lanes.as_flattened_mut()[..rest.len()].copy_from_slice(rest);
        Some(Self(lanes.map(u8x16::new)))
    }

    /// One bit for each byte that `test` selects, the first byte in the lowest bit.
    #[inline]
    pub fn mask(self, test: impl Fn(u8x16) -> u8x16) -> u64 {
        let mut mask = 0;
        for lane in 0..LANES {
            mask |= u64::from(test(self.0[lane]).to_bitmask()) << (16 * lane);
        }
        mask
    }

    #[inline]
    pub fn has(self, byte: u8) -> bool {
        self.0.iter().fold(u8x16::ZERO, |found, &lane| found | among(lane, &[byte])).to_bitmask()
            != 0
    }

    #[inline]
    pub fn equal_to(self, byte: u8) -> u64 {
        self.mask(|lane| lane.simd_eq(u8x16::splat(byte)))
    }
}

/// Selects the bytes of a lane that are among `set`.
#[inline]
pub fn among<const N: usize>(lane: u8x16, set: &[u8; N]) -> u8x16 {
    set.iter().fold(u8x16::ZERO, |found, &byte| found | lane.simd_eq(u8x16::splat(byte)))
}

/// Selects the bytes of a lane from `first` to `last`.
#[inline]
pub fn within(lane: u8x16, first: u8, last: u8) -> u8x16 {
    let offset = lane - u8x16::splat(first);
    offset.min(u8x16::splat(last - first)).simd_eq(offset)
}

/// Whether `test` selects any byte. Short text takes one comparison, and no loop.
#[inline(always)]
pub fn any(text: &[u8], test: impl Fn(u8x16) -> u8x16) -> bool {
    let selects = |lane: [u8; 16]| test(u8x16::new(lane)).to_bitmask() != 0;
    // Pieces overlap and repeat to fill a lane, which changes nothing for this question.
    let halves: [u64; 2] = if let Some(&last) = text.last_chunk() {
        for &lane in text.as_chunks().0 {
            if selects(lane) {
                return true;
            }
        }
        return selects(last);
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        [first, last].map(u64::from_le_bytes)
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        [u64::from(u32::from_le_bytes(first)) << 32 | u64::from(u32::from_le_bytes(last)); 2]
    } else if let (Some(&first), Some(&last)) = (text.first(), text.last()) {
        [u64::from(u32::from_le_bytes([first, text[text.len() / 2], last, last])) * 0x1_0000_0001;
            2]
    } else {
        return false;
    };
    selects((u128::from(halves[0]) << 64 | u128::from(halves[1])).to_le_bytes())
}

#[inline]
pub fn is_ascii(text: &[u8]) -> bool {
    !any(text, |lane| within(lane, 0x80, 0xFF))
}

#[inline]
pub fn is_utf8(text: &[u8]) -> bool {
    is_ascii(text) || str::from_utf8(text).is_ok()
}

/// Asks the processor for memory that will be needed soon. Elsewhere than on x86-64 it does nothing.
#[inline]
pub fn prefetch<T>(_item: &T) {
    #[cfg(target_arch = "x86_64")]
    safe_arch::prefetch_t0(_item);
}

/// Fetches a later part of `bytes`, for a pass that moves through them in short steps.
#[inline]
pub fn read_ahead(bytes: &[u8], at: usize) {
    const DISTANCE: usize = 512;
    bytes.get(at.wrapping_add(DISTANCE)).inspect(|&byte| prefetch(byte));
}

/// The position of the first `byte` at or after `from`.
#[inline(always)]
pub fn find(bytes: &[u8], mut from: usize, byte: u8) -> Option<usize> {
    work::count(1);
    if let Some(window) = Window::<4>::at(bytes, from) {
        match window.equal_to(byte) {
            0 => from += Window::<4>::LEN,
            found => return Some(from + found.trailing_zeros() as usize),
        }
    } else if let Some(found @ 1..) =
        Window::<1>::at(bytes, from).map(|window| window.equal_to(byte))
    {
        return Some(from + found.trailing_zeros() as usize);
    }
    let rest = bytes.get(from..)?;
    let found = memchr::memchr(byte, rest);
    work::count(found.unwrap_or(rest.len()));
    found.map(|offset| from + offset)
}

/// The first position at or after `from` whose byte `wanted` refuses, or else the length.
#[inline]
pub fn skip_while(bytes: &[u8], mut from: usize, wanted: impl Fn(u8) -> bool) -> usize {
    while bytes.get(from).is_some_and(|&byte| wanted(byte)) {
        work::count(1);
        from += 1;
    }
    from
}

/// As [`skip_while`], for runs that tend to be longer than a few bytes.
#[inline(always)]
pub fn skip_run(bytes: &[u8], mut from: usize, wanted: impl Fn(u8x16) -> u8x16) -> usize {
    const LEN: usize = Window::<1>::LEN;
    while from < bytes.len() {
        // The last window overlaps what has been seen, which is quicker than padding it.
        let start = from.min(bytes.len().saturating_sub(LEN));
        let Some(window) = Window::<1>::padded(bytes, start) else { break };
        from += (window.mask(&wanted) >> (from - start)).trailing_ones() as usize;
        if from < start + LEN {
            break;
        }
    }
    from.min(bytes.len())
}

/// The first position from `from` on that `test` selects.
#[inline]
pub fn seek(bytes: &[u8], from: usize, test: impl Fn(u8x16) -> u8x16) -> Option<usize> {
    Some(skip_run(bytes, from, |lane| !test(lane))).filter(|&at| at < bytes.len())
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

/// Skips HTML's blank space: space, tab, LF, form feed and CR.
#[inline]
pub fn skip_blank(bytes: &[u8], from: usize) -> usize {
    skip_while(bytes, from, |byte| byte.is_ascii_whitespace())
}

/// Like [`skip_blank`], and quicker for the long runs between the tags of an indented page.
#[inline(always)]
pub fn skip_indentation(bytes: &[u8], mut from: usize) -> usize {
    while bytes.get(from).is_some_and(u8::is_ascii_whitespace) {
        let Some(window) = Window::<1>::at(bytes, from + 1) else { return skip_blank(bytes, from) };
        let common = window.equal_to(b' ') | window.equal_to(b'\t') | window.equal_to(b'\n');
        from += 1 + common.trailing_ones() as usize;
    }
    from
}

/// The position of the first blank space at or after `from`, or else the length.
#[inline]
pub fn skip_word(bytes: &[u8], from: usize) -> usize {
    // Filling up a window takes longer than looking at so few bytes.
    if bytes.len() < Window::<1>::LEN {
        return skip_while(bytes, from, |byte| !byte.is_ascii_whitespace());
    }
    skip_run(bytes, from, |lane| !among(lane, b" \t\n\x0C\r"))
}

/// As `eq_ignore_ascii_case`, and quicker for short names, whose case is mostly the same.
#[inline(always)]
pub fn is_same_name(one: &[u8], other: &[u8]) -> bool {
    one.len() == other.len() && zip(one, other).all(|(a, b)| a == b || a.eq_ignore_ascii_case(b))
}

/// Whether `word` stands at `at`, in any ASCII case.
#[inline]
pub fn has_word_at(bytes: &[u8], at: usize, word: &[u8]) -> bool {
    let found = bytes.get(at..).and_then(|rest| rest.get(..word.len()));
    found.is_some_and(|found| found.eq_ignore_ascii_case(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn find_agrees_with_a_plain_search() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let bytes: Vec<u8> = (0..random.usize(..200)).map(|_| random.u8(..100)).collect();
            let from = random.usize(..210);
            let expected = (from..bytes.len()).find(|&at| bytes[at] == 7);
            assert_eq!(find(&bytes, from, 7), expected);
        }
    }

    #[test]
    fn any_sees_each_byte_of_each_length() {
        for len in 0..50 {
            assert!(is_ascii(&vec![0x7F; len]) && !any(&vec![1; len], |lane| among(lane, &[0])));
            for at in 0..len {
                let mut text = vec![b'a'; len];
                text[at] = 0x80;
                assert!(!is_ascii(&text), "{at} of {len}");
            }
        }
    }

    #[test]
    fn indentation_is_skipped_like_any_blank_space() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..20_000 {
            let blank = |_| *random.choice(b"      \t\t\t\n\n\n\r\x0C\x0Bx").unwrap();
            let bytes: Vec<u8> = (0..60).map(blank).collect();
            let from = random.usize(..64);
            assert_eq!(skip_indentation(&bytes, from), skip_blank(&bytes, from));
        }
    }

    #[test]
    fn a_word_ends_at_the_first_blank() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..20_000 {
            let bytes: Vec<u8> = (0..random.usize(..70)).map(|_| random.u8(..100)).collect();
            let from = random.usize(..=bytes.len());
            let expected = skip_while(&bytes, from, |byte| !byte.is_ascii_whitespace());
            assert_eq!(skip_word(&bytes, from), expected);
        }
    }
}
