//! The rules for a text between tags, in WordPress's order.

use std::borrow::Cow;
use std::ops::{BitOr, BitOrAssign};

use super::super::replace::replace_all;
use super::super::spaces::{
    is_blank, is_empty_or_ends_with_space, is_empty_or_starts_with_space, is_word,
};
use super::{Style, quotes};
use crate::bytes::{among, byte_at, byte_before, find, seek_pair, skip_while, within};
use crate::wordpress::content::editor::{Editor, revise};

/// A set of rules that may have something to do in a text.
#[derive(Clone, Copy, Default)]
pub struct Needs(u8);

impl Needs {
    pub const WORDS: Needs = Needs(1);
    pub const SINGLE_QUOTES: Needs = Needs(2);
    pub const DOUBLE_QUOTES: Needs = Needs(4);
    pub const DASHES: Needs = Needs(8);
    pub const TIMES: Needs = Needs(16);
    pub const AMPERSANDS: Needs = Needs(32);
    const ALL: Needs = Needs(63);

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    fn has(self, rule: Needs) -> bool {
        self.0 & rule.0 != 0
    }
}

impl BitOr for Needs {
    type Output = Needs;

    fn bitor(self, other: Needs) -> Needs {
        Needs(self.0 | other.0)
    }
}

impl BitOrAssign for Needs {
    fn bitor_assign(&mut self, other: Needs) {
        self.0 |= other.0;
    }
}

pub fn apply<'a>(text: &'a [u8], mut needs: Needs, style: &Style) -> Option<Cow<'a, [u8]>> {
    let after_a_change = if style.is_inert { Needs::default() } else { Needs::ALL };
    let mut text = Cow::Borrowed(text);
    if needs.has(Needs::WORDS) && !is_blank(&text)? {
        for (word, replacement) in &style.words {
            if revise(&mut text, |text| replace_all(text, word, replacement)) {
                needs |= after_a_change;
            }
        }
    }
    if needs.has(Needs::SINGLE_QUOTES)
        && let Cow::Owned(curled) = quotes::single(&text, style)?
    {
        text = Cow::Owned(curled);
        needs |= after_a_change;
    }
    if needs.has(Needs::DOUBLE_QUOTES) && revise(&mut text, |text| quotes::double(text, style)) {
        needs |= after_a_change;
    }
    if needs.has(Needs::DASHES) && revise(&mut text, |text| dashes(text, style)) {
        needs |= after_a_change;
    }
    // The sign may land in what was a reference, such as `&1x2;`.
    if needs.has(Needs::TIMES) && revise(&mut text, times) {
        needs |= Needs::AMPERSANDS;
    }
    if needs.has(Needs::AMPERSANDS) {
        revise(&mut text, ampersands);
    }
    Some(text)
}

fn dashes<'a>(text: &'a [u8], style: &Style) -> Cow<'a, [u8]> {
    let (en_dash, em_dash) = (&style.marks.en_dash[..], &style.marks.em_dash[..]);
    let mut editor = Editor::new(text);
    let mut end = 0;
    while let Some(mut at) = find(text, end, b'-') {
        end = skip_while(text, at, |byte| byte == b'-');
        let mut before = &text[..at];
        while at + 3 <= end {
            editor.replace(at..at + 3, em_dash);
            (at, before) = (at + 3, em_dash);
        }
        let is_spaced =
            is_empty_or_ends_with_space(before) && is_empty_or_starts_with_space(&text[end..]);
        match end - at {
            2 if is_spaced => editor.replace(at..end, em_dash),
            // `xn--` starts an internationalized domain name.
            2 if !before.ends_with(b"xn") => editor.replace(at..end, en_dash),
            1 if is_spaced => editor.replace(at..end, en_dash),
            _ => {}
        }
    }
    editor.finish()
}

/// Turns the `x` of `1920x1080` into a multiplication sign, but not that of `0x10` or `a1x2`.
fn times(text: &[u8]) -> Cow<'_, [u8]> {
    let next_x = |from| {
        seek_pair(text, from, 1, |lane, ahead| among(lane, b"x") & within(ahead, b'0', b'9'))
    };
    let crosses = || std::iter::successors(next_x(0), |at| next_x(at + 1));
    if !crosses().any(|at| byte_before(text, at).is_ascii_digit()) {
        return Cow::Borrowed(text);
    }
    let is_boundary = |at: usize| is_word(byte_before(text, at)) != is_word(byte_at(text, at));
    let mut editor = Editor::new(text);
    let mut floor = 0;
    for cross in crosses() {
        let starts_number = |at: usize| {
            text[at].is_ascii_digit() && is_boundary(at) && (text[at] != b'0' || at + 1 < cross)
        };
        let mut left = (floor..cross).rev().take_while(|&at| quotes::is_in_number(text[at]));
        let right = cross + 2..=skip_while(text, cross + 1, quotes::is_in_number);
        if left.any(starts_number)
            && let Some(end) = right.rev().find(|&at| is_boundary(at))
        {
            editor.replace(cross..cross + 1, b"&#215;");
            floor = end;
        }
    }
    editor.finish()
}

fn ampersands(text: &[u8]) -> Cow<'_, [u8]> {
    let mut editor = Editor::new(text);
    for at in memchr::memchr_iter(b'&', text).filter(|&at| !is_reference(&text[at..])) {
        editor.replace(at..at + 1, b"&#038;");
    }
    editor.finish()
}

/// Whether the ampersand that a text starts with is left as it is.
pub fn is_reference(text: &[u8]) -> bool {
    let (start, end) = match text {
        [_, b'#', b'x' | b'X', ..] => (3, skip_while(text, 3, |byte| byte.is_ascii_hexdigit())),
        [_, b'#', ..] => (2, skip_while(text, 2, |byte| byte.is_ascii_digit())),
        _ => {
            let is_in_name = |byte: u8| byte.is_ascii_alphabetic() || matches!(byte, b'1'..=b'4');
            (1, skip_while(&text[..text.len().min(9)], 1, is_in_name))
        }
    };
    end > start && byte_at(text, end) == b';'
}
