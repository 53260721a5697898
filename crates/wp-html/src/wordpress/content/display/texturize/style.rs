//! What a locale writes for quotes, dashes and contracted words.

use super::quotes::opens_after;
use super::rules::{Needs, is_reference};

/// A locale's punctuation. A straight quote in the place of a curly one turns its rules off.
#[derive(Clone, Default)]
pub struct Marks<T> {
    pub apostrophe: T,
    pub prime: T,
    pub double_prime: T,
    pub opening_single_quote: T,
    pub closing_single_quote: T,
    pub opening_quote: T,
    pub closing_quote: T,
    pub en_dash: T,
    pub em_dash: T,
}

pub struct Style {
    pub(super) marks: Marks<Vec<u8>>,
    /// Plain replacements, which are made in this order before any other rule.
    pub(super) words: Vec<(Vec<u8>, Vec<u8>)>,
    /// Whether what one rule writes never matters to a later one, as in English.
    pub(super) is_inert: bool,
    /// Which bytes follow the apostrophe at the start of a word.
    is_second: [bool; 256],
    /// Whether some word is none that the first pass stops at.
    has_unmarked_word: bool,
}

/// The words that the first pass knows.
const SYMBOLS: [&[u8]; 3] = [b"...", b"``", b" (tm)"];

impl Style {
    /// `None` if the replacements could be taken for a part of a pattern or of WordPress's placeholders.
    pub fn new<'a>(
        marks: &Marks<&[u8]>,
        words: impl Iterator<Item = (&'a [u8], &'a [u8])>,
    ) -> Option<Style> {
        let with_straight: [(&[u8], &[u8]); 9] = [
            (marks.apostrophe, b"'"),
            (marks.prime, b"'"),
            (marks.opening_single_quote, b"'"),
            (marks.closing_single_quote, b"'"),
            (marks.double_prime, b"\""),
            (marks.opening_quote, b"\""),
            (marks.closing_quote, b"\""),
            (marks.en_dash, b"-"),
            (marks.em_dash, b"&#8212;"),
        ];
        let mut is_inert = with_straight.iter().all(|(mark, _)| is_curly_reference(mark));
        let is_usable =
            |&(mark, straight): &(&[u8], &[u8])| mark == straight || is_punctuation(mark);
        if !is_inert && !with_straight.iter().all(is_usable)
            || marks.closing_quote != b"\"" && opens_after(marks.closing_quote, b'"')
        {
            return None;
        }

        let (mut is_second, mut has_unmarked_word) = ([false; 256], false);
        let mut owned_words = Vec::with_capacity(16);
        for (word, replacement) in words.filter(|(word, _)| !word.is_empty()) {
            if replacement.contains(&b'<') {
                return None;
            }
            match word {
                [b'\'', second, ..] => is_second[usize::from(*second)] = true,
                _ => has_unmarked_word |= !SYMBOLS.contains(&word),
            }
            is_inert &= is_inert_word(word, replacement);
            owned_words.push((word.to_vec(), replacement.to_vec()));
        }
        let marks = marks.map(|mark| mark.to_vec());
        Some(Style { marks, words: owned_words, is_inert, is_second, has_unmarked_word })
    }

    #[inline]
    pub(super) fn always_needed(&self) -> Needs {
        if self.has_unmarked_word { Needs::WORDS } else { Needs::default() }
    }

    /// For a text that starts with an apostrophe.
    #[inline]
    pub(super) fn has_word_at_start_of(&self, text: &[u8]) -> bool {
        let fits =
            |word: &[u8]| word.len() <= text.len() && word.iter().zip(text).all(|(a, b)| a == b);
        text.get(1).is_some_and(|&second| self.is_second[usize::from(second)])
            && self.words.iter().any(|(word, _)| fits(word))
    }
}

impl Marks<&[u8]> {
    /// The replacements in WordPress's tables of patterns for single and for double quotes.
    pub fn replacements(&self) -> Vec<Vec<u8>> {
        let [apostrophe, opens_single, closes_single] =
            [self.apostrophe, self.opening_single_quote, self.closing_single_quote]
                .map(|mark| mark != b"'");
        let [opens, closes] = [self.opening_quote, self.closing_quote].map(|mark| mark != b"\"");
        let rules: [(bool, &[u8], &[u8]); 8] = [
            (apostrophe || closes_single, b"<!--apos-->$1", self.closing_single_quote),
            (apostrophe || closes, b"<!--apos-->$1", self.closing_quote),
            (apostrophe, b"<!--apos-->", b""),
            (opens_single && closes_single, b"<!--osq-->$1", self.closing_single_quote),
            (opens_single, b"<!--osq-->", b""),
            (apostrophe, b"<!--apos-->", b""),
            (opens && closes, b"<!--oq-->$1", self.closing_quote),
            (opens, b"<!--oq-->", b""),
        ];
        rules.iter().filter(|rule| rule.0).map(|&(_, flag, mark)| [flag, mark].concat()).collect()
    }
}

impl<T> Marks<T> {
    fn map<'a, U>(&'a self, convert: impl Fn(&'a T) -> U) -> Marks<U> {
        Marks {
            apostrophe: convert(&self.apostrophe),
            prime: convert(&self.prime),
            double_prime: convert(&self.double_prime),
            opening_single_quote: convert(&self.opening_single_quote),
            closing_single_quote: convert(&self.closing_single_quote),
            opening_quote: convert(&self.opening_quote),
            closing_quote: convert(&self.closing_quote),
            en_dash: convert(&self.en_dash),
            em_dash: convert(&self.em_dash),
        }
    }
}

/// Whether it is the likes of `&#8217;`.
fn is_curly_reference(mark: &[u8]) -> bool {
    matches!(mark, [b'&', b'#', b'8', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b';'])
}

/// Whether it consists of whole references, spaces and characters beyond ASCII.
fn is_punctuation(mark: &[u8]) -> bool {
    let mut rest = mark;
    while let Some(&byte) = rest.first() {
        let len = match byte {
            b'&' if is_reference(rest) => rest.iter().take_while(|&&byte| byte != b';').count() + 1,
            b' ' | 0x80.. => 1,
            _ => return false,
        };
        rest = &rest[len..];
    }
    !mark.is_empty() && str::from_utf8(mark).is_ok()
}

/// Whether the replacement only puts references in the place of a symbol or of apostrophes.
fn is_inert_word(word: &[u8], replacement: &[u8]) -> bool {
    if word == b" (tm)" {
        return replacement.strip_prefix(b" ").is_some_and(is_curly_reference);
    }
    if matches!(word, b"..." | b"``" | b"''") {
        return is_curly_reference(replacement);
    }
    let rest = word.iter().try_fold(replacement, |rest, &byte| match byte {
        b'\'' => rest
            .split_at_checked(7)
            .filter(|(mark, _)| is_curly_reference(mark))
            .map(|(_, rest)| rest),
        _ => rest.strip_prefix(&[byte]),
    });
    rest.is_some_and(<[u8]>::is_empty)
}
