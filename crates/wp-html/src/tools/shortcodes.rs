//! Takes the tags of WordPress's shortcodes out of HTML, and leaves their content.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memmem};

use crate::bytes::find;
use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::token::{Kind, Namespace};
use crate::tokenizer::{holds_raw_text, raw_text, scan};

/// The parser drops this, and it keeps the bytes around a tag from joining into markup.
const NOTHING: &str = "</>";

pub(super) struct Stripped<'a> {
    pub html: Cow<'a, str>,
    tags: Vec<Removed>,
}

struct Removed {
    /// Where what has taken its place stands.
    span: Range<usize>,
    end_in_input: usize,
    role: Role,
}

/// With the index of the shortcode's name.
#[derive(Clone, Copy)]
enum Role {
    Opener(usize),
    Closer(usize),
    /// `[name /]`, or all of `[[name]]`.
    Whole,
}

impl Stripped<'_> {
    pub fn has_shortcodes(&self) -> bool {
        !self.tags.is_empty()
    }

    /// The offset, moved to the end of any shortcodes around it.
    pub fn after_shortcodes(&self, mut at: usize, name_count: usize) -> usize {
        let mut is_open = vec![false; name_count];
        for tag in &self.tags {
            let mut is_around = tag.span.start < at;
            match tag.role {
                Role::Opener(name) => is_open[name] |= is_around,
                Role::Closer(name) => is_around |= std::mem::take(&mut is_open[name]),
                Role::Whole => {}
            }
            if is_around {
                at = at.max(tag.span.end);
            }
        }
        at
    }

    /// The offset in the input for one that is in no shortcode's tag.
    pub fn in_input(&self, at: usize) -> usize {
        let before = self.tags.iter().rfind(|tag| tag.span.end <= at);
        before.map_or(at, |tag| tag.end_in_input + (at - tag.span.end))
    }
}

/// A tag starts in text, but its attributes may hold markup. So this comes before parsing.
pub(super) fn strip_tags<'a>(html: &'a str, names: &[&[u8]]) -> Stripped<'a> {
    let mut tags = Vec::new();
    // No tag starts after the last `]`, and the search for a tag's end never fails before it.
    let Some(last_bracket) = html.rfind(']').filter(|_| !names.is_empty()) else {
        return Stripped { html: Cow::Borrowed(html), tags };
    };
    let bytes = &html.as_bytes()[..=last_bracket];
    let mut finder = Finder { html: bytes, names, next_closers: vec![0; names.len()] };
    let (mut out, mut copied, mut at) = (String::with_capacity(html.len()), 0, 0);
    while let Some(token) = scan(bytes, at, Namespace::Svg, STANDARD) {
        while token.kind == Kind::Text
            && let Some(text) = bytes.get(at..token.span.end)
            && let Some(offset) = memchr(b'[', text)
        {
            let start = at + offset;
            at = start + 1;
            let (kept, end, role) = match finder.escaped_end(at) {
                Some(end) => (&html[at..end], end + 1, Role::Whole),
                None => match finder.tag(start) {
                    Some((name, end)) if bytes[at] == b'/' => (NOTHING, end, Role::Closer(name)),
                    Some((_, end)) if bytes[end - 2] == b'/' => (NOTHING, end, Role::Whole),
                    Some((name, end)) => (NOTHING, end, Role::Opener(name)),
                    None => continue,
                },
            };
            out.extend([&html[copied..start], kept]);
            tags.push(Removed { span: out.len() - kept.len()..out.len(), end_in_input: end, role });
            (copied, at) = (end, end);
        }
        at = at.max(match token.kind {
            Kind::StartTag if token.tag == Tag::Plaintext => break,
            Kind::StartTag
                if holds_raw_text(token.tag) && !token.span.of(bytes).ends_with(b"/>") =>
            {
                raw_text(bytes, token.span.end, token.tag, STANDARD)
                    .map_or(bytes.len(), |raw| raw.text.end)
            }
            _ => token.span.end,
        });
    }
    out.push_str(&html[copied..]);
    Stripped { html: Cow::Owned(out), tags }
}

struct Finder<'a> {
    html: &'a [u8],
    names: &'a [&'a [u8]],
    /// For each name, where the last search found its closing tag to end.
    next_closers: Vec<usize>,
}

impl Finder<'_> {
    /// If a tag of a listed name starts at `start`: which name, and the offset after the tag.
    fn tag(&self, start: usize) -> Option<(usize, usize)> {
        let inside = self.html[start..].strip_prefix(b"[")?;
        crate::deadline::check();
        let closed = inside.strip_prefix(b"/");
        let continues_name = |&byte: &u8| byte.is_ascii_alphanumeric() || b"_-".contains(&byte);
        let index = self.names.iter().position(|name| {
            let next = closed.unwrap_or(inside).strip_prefix(*name).and_then(<[u8]>::first);
            let ends_name =
                |next| if closed.is_some() { next == &b']' } else { !continues_name(next) };
            !name.is_empty() && next.is_some_and(ends_name)
        })?;
        Some((index, find(self.html, start, b']')? + 1))
    }

    /// If a second `]` follows the shortcode at `start`, as in `[[name]]` and `[[name]…[/name]]`,
    /// the offset of that bracket.
    fn escaped_end(&mut self, start: usize) -> Option<usize> {
        let (index, mut end) = self.tag(start)?;
        if self.html.get(end) != Some(&b']') {
            if self.next_closers[index] <= end {
                let closer = [b"[/", self.names[index], b"]"].concat();
                let found = memmem::find(&self.html[end..], &closer);
                crate::work::count(found.unwrap_or(self.html.len() - end));
                self.next_closers[index] = found.map_or(usize::MAX, |at| end + at + closer.len());
            }
            end = self.next_closers[index];
        }
        (self.html.get(end) == Some(&b']')).then_some(end)
    }
}
