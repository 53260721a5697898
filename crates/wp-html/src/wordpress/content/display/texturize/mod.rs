//! `wptexturize()`: curly quotes, dashes and other typography.
//!
//! One pass finds the tags and shortcodes, and notes which rules each text between them needs.
//! Most texts need none. The others go through those rules in WordPress's order.

mod quotes;
mod rules;
mod style;

use std::borrow::Cow;
use std::ops::Range;

use smallvec::SmallVec;
pub use style::{Marks, Style};

use self::rules::{Needs, is_reference};
use super::spaces::is_space;
use crate::bytes::{among, byte_at, byte_before, find_end, seek, seek_pair, skip_while, within};
use crate::wordpress::content::editor::Editor;

/// What a site has registered, and what its filters say.
pub trait Site {
    fn is_shortcode(&self, name: &[u8]) -> bool;
    /// Whether the content of this element is left as it is.
    fn is_literal_element(&self, name: &[u8]) -> bool;
    fn is_literal_shortcode(&self, name: &[u8]) -> bool;
}

pub fn texturize<'a>(html: &'a [u8], style: &Style, site: &impl Site) -> Option<Cow<'a, [u8]>> {
    let mut editor = Editor::new(html);
    let (mut elements, mut shortcodes) = (Literals::default(), Literals::default());
    let mut start = 0;
    loop {
        let (end, needs, shortcode_end) = read_text(html, start, style, site);
        if !needs.is_empty() && elements.0.is_empty() && shortcodes.0.is_empty() {
            editor.replace_by_edited(start..end, rules::apply(&html[start..end], needs, style)?);
        }
        start = match (&html[end..], shortcode_end) {
            ([], _) => return Some(editor.finish()),
            (_, Some(after)) => {
                let shortcode = &html[end..after];
                if !shortcode.starts_with(b"[[") && !shortcode.ends_with(b"]]") {
                    shortcodes.track(shortcode, |name| site.is_literal_shortcode(name));
                }
                after
            }
            ([_, b'!', b'-', b'-', ..], _) => find_end(html, end + 2, b"-->").unwrap_or(html.len()),
            _ => {
                let tag = read_tag(html, end, &mut editor)?;
                elements.track(&html[tag.clone()], |name| site.is_literal_element(name));
                tag.end
            }
        };
    }
}

/// Gives the end of the text at `from`, the rules that it needs, and the end of the shortcode after it.
#[inline]
fn read_text(
    html: &[u8],
    mut from: usize,
    style: &Style,
    site: &impl Site,
) -> (usize, Needs, Option<usize>) {
    let is_notable = |lane, ahead| {
        within(lane, b'&', b'(')
            | among(lane, b"<[\"`-")
            | among(lane, b".") & among(ahead, b".")
            | among(ahead, b"x") & within(lane, b'0', b'9')
    };
    let mut needs = style.always_needed();
    while let Some(at) = seek_pair(html, from, 1, is_notable) {
        from = at + 1;
        let rest = &html[at..];
        match *rest {
            [b'<', ..] => return (at, needs, None),
            [b'[', ..] => {
                if let Some(end) = shortcode_end(html, at, site) {
                    return (at, needs, Some(end));
                }
            }
            [b'\'', ..] if style.has_word_at_start_of(rest) => {
                needs |= Needs::WORDS | Needs::SINGLE_QUOTES
            }
            [b'\'', ..] => needs |= Needs::SINGLE_QUOTES,
            [b'"', ..] => needs |= Needs::DOUBLE_QUOTES,
            [b'.', b'.', b'.', ..] | [b'`', b'`', ..] | [b'(', b't', b'm', b')', ..] => {
                needs |= Needs::WORDS
            }
            [b'-', b'-', ..] => needs |= Needs::DASHES,
            [b'-', ..] if !byte_before(html, at).is_ascii_alphanumeric() => needs |= Needs::DASHES,
            [b'0'..=b'9', b'x', b'0'..=b'9', ..] => needs |= Needs::TIMES,
            [b'&', ..] if !is_reference(rest) => needs |= Needs::AMPERSANDS,
            _ => {}
        }
    }
    (html.len(), needs, None)
}

/// Finds the end of the tag at `start`, and encodes the bare ampersands in it.
#[inline]
fn read_tag(html: &[u8], start: usize, editor: &mut Editor) -> Option<Range<usize>> {
    let (mut from, mut is_past_name) = (start + 1, false);
    while let Some(at) = seek(html, from, |lane| among(lane, b">&")) {
        from = at + 1;
        if html[at] == b'>' {
            return Some(start..from);
        }
        if !is_reference(&html[at..]) {
            // WordPress reads the tag's name after this edit.
            is_past_name = is_past_name || html[start..at].contains(&b' ');
            if !is_past_name {
                return None;
            }
            editor.replace(at..from, b"&#038;");
        }
    }
    Some(start..html.len())
}

/// The end of the registered shortcode's tag that starts at `at`, which may be escaped by `[[`.
fn shortcode_end(html: &[u8], at: usize, site: &impl Site) -> Option<usize> {
    let start = at + 1 + usize::from(matches!(byte_at(html, at + 1), b'/' | b'['));
    let mut at = skip_while(html, start, |byte| byte > b' ' && !b"<>&/[]=".contains(&byte));
    let next = byte_at(html, at);
    let ends_name = is_space(next) || matches!(next, b']' | b'/');
    if at == start || !ends_name || !site.is_shortcode(&html[start..at]) {
        return None;
    }
    loop {
        at = seek(html, at, |lane| among(lane, b"[]<>"))?;
        match html[at] {
            b']' => return Some(at + 1 + usize::from(byte_at(html, at + 1) == b']')),
            b'<' => {
                at =
                    1 + seek(html, at, |lane| among(lane, b"[]>")).filter(|&at| html[at] == b'>')?
            }
            _ => return None,
        }
    }
}

/// The open elements, or the open shortcodes, whose content is left as it is.
#[derive(Default)]
struct Literals<'a>(SmallVec<[&'a [u8]; 4]>);

impl<'a> Literals<'a> {
    #[inline]
    fn track(&mut self, tag: &'a [u8], is_literal: impl Fn(&[u8]) -> bool) {
        // A name ends at a space, or else one byte before the end, whatever that is.
        let name = |start: usize| {
            let end = tag.iter().position(|&byte| byte == b' ').unwrap_or(tag.len() - 1);
            tag.get(start..end).unwrap_or_default()
        };
        if !matches!(tag.get(1), None | Some(b'/')) {
            let name = name(1);
            if is_literal(name) {
                self.0.push(name);
            }
        } else if self.0.last().is_some_and(|&open| open == name(2)) {
            self.0.pop();
        }
    }
}
