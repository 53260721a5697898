//! Decides what each straight quote of a text stands for.
//!
//! First come the quotes that their neighbours give away: years, opening quotes, apostrophes.
//! The rest are closing quotes or primes, which depends on whether a quotation is still open.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::super::spaces::{
    is_empty_or_ends_with_space, is_empty_or_starts_with_space, strip_first_space, strip_last_space,
};
use super::Style;
use crate::bytes::{byte_at, byte_before, contains, find, skip_while};
use crate::wordpress::content::editor::Editor;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Straight,
    Opening,
    Closing,
    Prime,
    Apostrophe,
    /// The apostrophe of `'99"`, which also makes the double quote a closing one.
    QuotedYear,
}

/// Packed, because a text may be little else than quotes.
#[derive(Clone, Copy)]
#[repr(Rust, packed)]
struct Quote {
    at: usize,
    role: Role,
}

/// A text's quotes of one kind, and what the locale writes for them.
struct Quotes<'a, 's> {
    text: &'a [u8],
    style: &'s Style,
    straight: u8,
    opening: &'s [u8],
    closing: &'s [u8],
    prime: &'s [u8],
    all: SmallVec<[Quote; 16]>,
}

pub fn single<'a>(text: &'a [u8], style: &Style) -> Option<Cow<'a, [u8]>> {
    let mut quotes = Quotes::find(text, style, b'\'');
    if quotes.all.windows(2).any(|pair| pair[0].at + 1 == pair[1].at) {
        return None;
    }
    quotes.decide_years()?;
    quotes.decide_by_neighbours();
    Some(quotes.finish())
}

pub fn double<'a>(text: &'a [u8], style: &Style) -> Cow<'a, [u8]> {
    let mut quotes = Quotes::find(text, style, b'"');
    quotes.decide_by_neighbours();
    quotes.finish()
}

pub fn is_in_number(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'.' | b',')
}

/// Whether a quote after this text may open a quotation.
pub fn opens_after(before: &[u8], quote: u8) -> bool {
    match before.last() {
        Some(b'(' | b'[' | b'{' | b'-') => true,
        Some(b'"') => quote == b'\'',
        _ => is_empty_or_ends_with_space(before) || before.ends_with(b"&lt;"),
    }
}

/// Whether a quote before this text may close a quotation.
fn closes_before(after: &[u8]) -> bool {
    matches!(byte_at(after, 0), b'.' | b',' | b':' | b';' | b'!' | b'?' | b')' | b'}' | b'-' | b']')
        || after.starts_with(b"&gt;")
        || is_empty_or_starts_with_space(after)
}

fn is_apostrophe_between(before: &[u8], after: &[u8]) -> bool {
    strip_last_space(before).is_none()
        && !closes_before(after)
        && !matches!(after[0], b'"' | b'(' | b'{' | b'[')
        && !after.starts_with(b"&lt;")
}

impl<'a, 's> Quotes<'a, 's> {
    #[inline]
    fn find(text: &'a [u8], style: &'s Style, straight: u8) -> Self {
        let marks = &style.marks;
        let (opening, closing, prime) = match straight {
            b'"' => (&marks.opening_quote, &marks.closing_quote, &marks.double_prime),
            _ => (&marks.opening_single_quote, &marks.closing_single_quote, &marks.prime),
        };
        let mut quotes =
            Quotes { text, style, straight, opening, closing, prime, all: SmallVec::new() };
        let mut from = 0;
        while let Some(at) = find(text, from, straight) {
            quotes.all.push(Quote { at, role: Role::Straight });
            from = at + 1;
        }
        quotes.all.shrink_to_fit();
        quotes
    }

    /// The role, unless the locale writes it straight. Then later rules see the quote again.
    fn curled(&self, role: Role, mark: &[u8]) -> Role {
        if mark == [self.straight] { Role::Straight } else { role }
    }

    /// `'99`, `'99'` and `'99"`.
    fn decide_years(&mut self) -> Option<()> {
        let marks = &self.style.marks;
        let is_curly = marks.apostrophe != b"'";
        let closing = self.curled(Role::Closing, self.closing);
        for index in 0..self.all.len() {
            let [b'0'..=b'9', b'0'..=b'9', after @ ..] = &self.text[self.all[index].at + 1..]
            else {
                continue;
            };
            self.all[index].role = match after {
                [b'\'', rest @ ..]
                    if closes_before(rest) && (is_curly || closing == Role::Closing) =>
                {
                    self.all[index + 1].role = closing;
                    Role::Apostrophe
                }
                [b'"', rest @ ..]
                    if closes_before(rest) && (is_curly || marks.closing_quote != b"\"") =>
                {
                    // The closing double quote must not pass for a single one.
                    (self.style.is_inert && marks.closing_quote != self.closing)
                        .then_some(Role::QuotedYear)?
                }
                [b'%' | b'0'..=b'9', ..] | [b'.' | b',', b'0'..=b'9', ..] => continue,
                _ if is_curly => Role::Apostrophe,
                _ => continue,
            };
        }
        Some(())
    }

    fn decide_by_neighbours(&mut self) {
        let is_single = self.straight == b'\'';
        let opens = self.opening != [self.straight];
        let closes = self.closing != [self.straight];
        let has_apostrophes = is_single && self.style.marks.apostrophe != b"'";
        let (text, all) = (self.text, &mut self.all[..]);
        for index in 0..all.len() {
            let Quote { at, role: Role::Straight } = all[index] else { continue };
            let (before, after) = (&text[..at], &text[at + 1..]);
            if opens
                && opens_after(before, self.straight)
                && (is_single || strip_first_space(after).is_none())
            {
                all[index].role = Role::Opening;
                // A number in quotes has no prime.
                if closes
                    && byte_at(after, 0).is_ascii_digit()
                    && is_empty_or_ends_with_space(before)
                    && let Some(next) = all.get_mut(index + 1)
                    && next.role == Role::Straight
                    && next.at == skip_while(text, at + 1, is_in_number)
                {
                    next.role = Role::Closing;
                }
            } else if has_apostrophes && is_apostrophe_between(before, after) {
                all[index].role = Role::Apostrophe;
            }
        }
    }

    /// Decides on the straight quotes among those from one opening quote up to the next.
    fn decide_in_stretch(&self, quotes: &mut [Quote], start: Option<usize>, end: usize) {
        if quotes.iter().all(|quote| quote.role != Role::Straight) {
            return;
        }
        let text = self.text;
        let is_after_digit = |quote: &Quote| byte_before(text, quote.at).is_ascii_digit();
        let may_close =
            |quote: &Quote| quote.role == Role::Straight && closes_before(&text[quote.at + 1..end]);
        let (closing, prime) =
            (self.curled(Role::Closing, self.closing), self.curled(Role::Prime, self.prime));

        // An open quotation takes a quote after a digit only if it finds no other.
        let closes_after_digit = start.and_then(|start| {
            let candidates = || quotes.iter().filter(|quote| may_close(quote));
            let last = candidates().next_back().filter(|_| candidates().all(is_after_digit))?;
            let is_closed = quotes.iter().any(|quote| quote.role == Role::Closing)
                || contains(&text[start..end], self.closing);
            let ends_sentence = |quote: &&Quote| byte_at(text, quote.at + 1) == b'.';
            (!is_closed).then(|| candidates().rfind(ends_sentence).unwrap_or(last).at)
        });
        // A straight prime that stands for a candidate is not looked at again.
        let keeps_primes = prime == Role::Straight
            && self.straight == b'\''
            && start.is_some_and(|start| !contains(&text[start..end], self.closing))
            && quotes.iter().all(|quote| quote.role != Role::Closing);

        for quote in quotes.iter_mut().filter(|quote| quote.role == Role::Straight) {
            quote.role = if closes_after_digit == Some(quote.at) {
                closing
            } else if is_after_digit(quote) && (prime == Role::Prime || keeps_primes) {
                prime
            } else if self.straight == b'"' || may_close(quote) {
                closing
            } else {
                Role::Straight
            };
        }
    }

    fn finish(mut self) -> Cow<'a, [u8]> {
        let mut all = std::mem::take(&mut self.all);
        let (mut rest, mut start) = (&mut all[..], None);
        loop {
            let len = rest.iter().take_while(|quote| quote.role != Role::Opening).count();
            let (stretch, after) = rest.split_at_mut(len);
            self.decide_in_stretch(
                stretch,
                start,
                after.first().map_or(self.text.len(), |next| next.at),
            );
            let Some((opening, after)) = after.split_first_mut() else { break };
            (rest, start) = (after, Some(opening.at + 1));
        }

        let marks = &self.style.marks;
        let mut editor = Editor::new(self.text);
        for &Quote { at, role } in &all {
            let mark = match role {
                Role::Straight => continue,
                Role::Opening => self.opening,
                Role::Closing => self.closing,
                Role::Prime => self.prime,
                Role::Apostrophe | Role::QuotedYear => &marks.apostrophe,
            };
            editor.replace(at..at + 1, mark);
            if role == Role::QuotedYear {
                editor.replace(at + 3..at + 4, &marks.closing_quote);
            }
        }
        editor.finish()
    }
}
