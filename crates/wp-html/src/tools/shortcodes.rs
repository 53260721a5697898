//! Takes the tags of WordPress's shortcodes out of HTML, and leaves their content.

use std::borrow::Cow;

use memchr::{memchr, memmem};

use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::token::{Kind, Namespace};
use crate::tokenizer::{holds_raw_text, raw_text, scan};

/// The parser drops this, and it keeps the bytes around a tag from joining into markup.
const NOTHING: &str = "</>";

/// A tag starts in text, but its attributes may hold markup. So this comes before parsing.
pub(super) fn strip_tags<'a>(html: &'a str, names: &[&[u8]]) -> Cow<'a, str> {
    // No tag starts after the last `]`, and the search for a tag's end never fails before it.
    let Some(last_bracket) = html.rfind(']').filter(|_| !names.is_empty()) else {
        return Cow::Borrowed(html);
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
            let (kept, end) = match finder.escaped_end(at) {
                Some(end) => (&html[at..end], end + 1),
                None => match finder.tag(start) {
                    Some((_, end)) => (NOTHING, end),
                    None => continue,
                },
            };
            out.extend([&html[copied..start], kept]);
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
    Cow::Owned(out)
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
        let closed = inside.strip_prefix(b"/");
        let continues_name = |&byte: &u8| byte.is_ascii_alphanumeric() || b"_-".contains(&byte);
        let index = self.names.iter().position(|name| {
            let next = closed.unwrap_or(inside).strip_prefix(*name).and_then(<[u8]>::first);
            let ends_name =
                |next| if closed.is_some() { next == &b']' } else { !continues_name(next) };
            !name.is_empty() && next.is_some_and(ends_name)
        })?;
        Some((index, start + memchr(b']', &self.html[start..])? + 1))
    }

    /// If a second `]` follows the shortcode at `start`, as in `[[name]]` and `[[name]…[/name]]`,
    /// the offset of that bracket.
    fn escaped_end(&mut self, start: usize) -> Option<usize> {
        let (index, mut end) = self.tag(start)?;
        if self.html.get(end) != Some(&b']') {
            if self.next_closers[index] <= end {
                let closer = [b"[/", self.names[index], b"]"].concat();
                let found = memmem::find(&self.html[end..], &closer);
                self.next_closers[index] = found.map_or(usize::MAX, |at| end + at + closer.len());
            }
            end = self.next_closers[index];
        }
        (self.html.get(end) == Some(&b']')).then_some(end)
    }
}
