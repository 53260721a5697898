//! `convert_smilies()`.

use std::borrow::Cow;
use std::ops::{Deref, Range};

use wide::u8x16;

use super::spaces::{
    SPACES_PATTERN, is_empty_or_ends_with_space, is_empty_or_starts_with_space, may_be_trimmed,
};
use crate::bytes::{find, seek_pair, within};
use crate::wordpress::content::editor::Editor;

/// The elements whose content keeps its smilies and emoji as text.
pub const LITERAL_ELEMENTS: [&[u8]; 5] = [b"code", b"pre", b"style", b"script", b"textarea"];

pub fn is_end_tag(tag: &[u8], name: &[u8]) -> bool {
    tag.strip_prefix(b"</").and_then(|rest| rest.strip_suffix(b">")) == Some(name)
}

/// The smilies that a site looks for.
pub struct Smilies {
    groups: Vec<Group>,
    /// The least and the greatest byte that a smiley starts with.
    firsts: (u8, u8),
}

/// Smilies that start with the same byte.
struct Group {
    first: u8,
    /// The rest of each smiley, and a zero after it.
    rests: Vec<u8>,
    is_second: [bool; 256],
}

impl Smilies {
    /// Reads the pattern that `smilies_init()` builds. `None` for any other.
    pub fn from_pattern(pattern: &[u8]) -> Option<Smilies> {
        let mut groups = Vec::new();
        let mut rest = pattern.strip_prefix(b"/")?;
        loop {
            rest = strip_prefixes(rest, ["(?<=", SPACES_PATTERN, "|^)"])?;
            groups.push(Group::read(&mut rest)?);
            rest = strip_prefixes(rest, ["(?=", SPACES_PATTERN, "|$)"])?;
            if rest == b"/m" {
                let firsts = groups.iter().map(|group| group.first);
                return Some(Smilies { firsts: (firsts.clone().min()?, firsts.max()?), groups });
            }
            rest = rest.strip_prefix(b"|")?;
        }
    }

    /// Replaces each smiley by what `translate` gives for it, and declines if that gives nothing.
    pub fn convert<'a, T: Deref<Target = [u8]>>(
        &self,
        html: &'a [u8],
        translate: impl Fn(&[u8]) -> Option<T>,
    ) -> Option<Cow<'a, [u8]>> {
        if self.next(html, 0, |_, _| true).is_none() {
            return Some(Cow::Borrowed(html));
        }
        let mut editor = Editor::new(html);
        let (mut start, mut literal_element) = (0, None);
        loop {
            let tag = find(html, start, b'<').and_then(|at| Some(at..find(html, at, b'>')? + 1));
            let text = &html[start..tag.as_ref().map_or(html.len(), |tag| tag.start)];
            if literal_element.is_none() && !text.starts_with(b"<") {
                let stands_apart = |before: &[u8], after: &[u8]| {
                    is_empty_or_ends_with_space(before) && is_empty_or_starts_with_space(after)
                };
                let mut from = 0;
                while let Some(smiley) = self.next(text, from, stands_apart) {
                    from = smiley.end;
                    editor.replace(start + smiley.start..start + from, &translate(&text[smiley])?);
                }
            }
            let Some(tag) = tag else { return Some(editor.finish()) };
            start = tag.end;
            literal_element = match literal_element {
                None => LITERAL_ELEMENTS
                    .into_iter()
                    .find(|name| html[tag.start + 1..].starts_with(name)),
                Some(name) => (!is_end_tag(&html[tag], name)).then_some(name),
            };
        }
    }

    /// The first smiley from `from` on that follows a space or a tag, and whose context `fits`.
    fn next(
        &self,
        text: &[u8],
        mut from: usize,
        fits: impl Fn(&[u8], &[u8]) -> bool,
    ) -> Option<Range<usize>> {
        let may_start = |before: u8x16, lane| {
            let ends_word = !within(before, b'!', 0x7F) | within(before, b';', b'>');
            ends_word & within(lane, self.firsts.0, self.firsts.1)
        };
        loop {
            let at = if from == 0 { 0 } else { seek_pair(text, from - 1, 1, may_start)? + 1 };
            let (&first, after) = text.get(at..)?.split_first()?;
            let groups = self.groups.iter().filter(|group| group.first == first);
            for group in groups.filter(|group| group.may_go_on_with(after)) {
                for rest in group.rests.split(|&byte| byte == 0).filter(|rest| !rest.is_empty()) {
                    if after.strip_prefix(rest).is_some_and(|after| fits(&text[..at], after)) {
                        return Some(at..at + 1 + rest.len());
                    }
                }
            }
            from = at + 1;
        }
    }
}

impl Group {
    /// Reads the likes of `\:(?:\)|\-\))`.
    fn read(pattern: &mut &[u8]) -> Option<Group> {
        let first = read_literal(pattern).filter(|&first| !may_be_trimmed(first))?;
        *pattern = pattern.strip_prefix(b"(?:")?;
        let mut group =
            Group { first, rests: Vec::with_capacity(pattern.len()), is_second: [false; 256] };
        loop {
            let start = group.rests.len();
            while let Some(byte) = read_literal(pattern) {
                group.rests.push(byte);
            }
            group.is_second[usize::from(*group.rests.get(start)?)] = true;
            group.rests.last().filter(|&&last| !may_be_trimmed(last))?;
            group.rests.push(0);
            match pattern.split_off_first()? {
                b'|' => {}
                b')' => return Some(group),
                _ => return None,
            }
        }
    }

    fn may_go_on_with(&self, text: &[u8]) -> bool {
        text.first().is_some_and(|&second| self.is_second[usize::from(second)])
    }
}

/// Reads what stands for one byte in a pattern.
#[inline]
fn read_literal(pattern: &mut &[u8]) -> Option<u8> {
    let (byte, rest) = match *pattern {
        [b'\\', byte, rest @ ..] if byte.is_ascii_punctuation() => (byte, rest),
        [0 | b'$' | b'('..=b'+' | b'.' | b'/' | b'?' | b'['..=b'^' | b'{'..=b'}', ..] | [] => {
            return None;
        }
        [byte, rest @ ..] => (byte, rest),
    };
    *pattern = rest;
    Some(*byte)
}

fn strip_prefixes<'a>(text: &'a [u8], prefixes: [&str; 3]) -> Option<&'a [u8]> {
    prefixes.iter().try_fold(text, |rest, prefix| rest.strip_prefix(prefix.as_bytes()))
}
