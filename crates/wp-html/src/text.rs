//! Turns source bytes into the text they stand for, and back.

use std::borrow::Cow;

use wide::u8x16;

use crate::bytes::{REPLACEMENT_CHARACTER, Window, among, any};
use crate::dialect::Dialect;
use crate::reference::{self, Context};
use crate::token::Span;

/// What happens to references, line endings and NUL in one kind of content.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#preprocessing-the-input-stream>
#[derive(Clone, Copy, Debug)]
pub struct Decoding {
    pub references: Option<Context>,
    /// Whether CRLF and CR become LF.
    pub newlines: bool,
    /// What a NUL becomes.
    pub nul: &'static [u8],
}

impl Decoding {
    /// A text node among HTML elements.
    pub const TEXT: Decoding = Decoding { nul: b"", ..Decoding::ESCAPABLE };
    /// The content of TITLE and TEXTAREA, and text in SVG and MathML.
    pub const ESCAPABLE: Decoding = Decoding { references: Some(Context::Text), ..Decoding::RAW };
    /// Comments, CDATA and the content of SCRIPT, STYLE and the like.
    pub const RAW: Decoding =
        Decoding { references: None, newlines: true, nul: REPLACEMENT_CHARACTER };
    pub const ATTRIBUTE: Decoding =
        Decoding { references: Some(Context::Attribute), ..Decoding::RAW };
    /// The name of a tag or an attribute.
    pub const NAME: Decoding = Decoding { newlines: false, ..Decoding::RAW };

    /// The decoded text, borrowed if `raw` holds nothing to decode.
    #[inline(always)]
    pub fn apply<'a>(self, raw: &'a [u8], dialect: &Dialect) -> Cow<'a, [u8]> {
        let is_plain = match raw.len() {
            ..256 => !any(raw, is_special),
            _ => next_special(raw).is_none(),
        };
        if is_plain {
            return Cow::Borrowed(raw);
        }
        let mut text = Vec::with_capacity(raw.len());
        self.append(raw, dialect, &mut text);
        Cow::Owned(text)
    }

    pub fn append(self, mut raw: &[u8], dialect: &Dialect, out: &mut Vec<u8>) {
        while let Some(at) = next_special(raw) {
            out.extend_from_slice(&raw[..at]);
            raw = &raw[at..];
            let mut length = 1;
            match raw[0] {
                0 => out.extend_from_slice(self.nul),
                b'\r' if self.newlines => {
                    out.push(b'\n');
                    length += usize::from(raw.get(1) == Some(&b'\n'));
                }
                byte => match self.references.and_then(|it| reference::read(raw, it, dialect)) {
                    Some(found) => {
                        out.extend_from_slice(found.text());
                        length = found.length;
                    }
                    None => out.push(byte),
                },
            }
            raw = &raw[length..];
        }
        out.extend_from_slice(raw);
    }
}

/// A quick test that a short part of a document has nothing to decode. It reads past the part's
/// end, which saves branches on its length, and may say no although there is nothing.
#[inline]
pub fn is_surely_plain(html: &[u8], span: Span) -> bool {
    let Some(window) = Window::<3>::at(html, span.start) else { return false };
    (window.mask(is_special) | 1 << Window::<3>::LEN).trailing_zeros() as usize >= span.len()
}

#[inline]
fn is_special(lane: u8x16) -> u8x16 {
    among(lane, b"&\r\0")
}

#[inline]
fn next_special(raw: &[u8]) -> Option<usize> {
    memchr::memchr3(b'&', b'\r', 0, raw)
}

/// Appends `text` so that it stays text, between tags and inside either kind of quotes.
#[inline]
pub fn escape(text: &[u8], out: &mut Vec<u8>) {
    escape_with(text, out, |_| None);
}

/// As [`escape`], and a CR stays one. A parser would read a bare CR as a line feed.
pub fn escape_exactly(text: &[u8], out: &mut Vec<u8>) {
    escape_with(text, out, |byte| (byte == b'\r').then_some(b"&#13;"));
}

/// As [`escape`], and `control` may give a replacement for CR and NUL.
#[inline(always)]
pub fn escape_with(text: &[u8], out: &mut Vec<u8>, control: impl Fn(u8) -> Option<&'static [u8]>) {
    for piece in text.chunks(64) {
        if !is_literal(piece) {
            replace_bytes(piece, out, |byte| escaped(byte).or_else(|| control(byte)));
        } else {
            out.extend_from_slice(piece);
        }
    }
}

/// Whether text is the same escaped, decoded or neither.
#[inline]
pub fn is_literal(text: &[u8]) -> bool {
    !any(text, |lane| among(lane, b"&<>\"'\r\0"))
}

/// The reference that [`escape`] writes for a byte.
#[inline]
pub fn escaped(byte: u8) -> Option<&'static [u8]> {
    Some(match byte {
        b'&' => b"&amp;",
        b'<' => b"&lt;",
        b'>' => b"&gt;",
        b'"' => b"&quot;",
        b'\'' => b"&apos;",
        _ => return None,
    })
}

/// Appends `text`, with each byte replaced for which `replacement` gives something.
#[inline]
pub fn replace_bytes(
    text: &[u8],
    out: &mut Vec<u8>,
    replacement: impl Fn(u8) -> Option<&'static [u8]>,
) {
    let mut copied = 0;
    for (at, &byte) in text.iter().enumerate() {
        if let Some(replacement) = replacement(byte) {
            out.extend_from_slice(&text[copied..at]);
            out.extend_from_slice(replacement);
            copied = at + 1;
        }
    }
    out.extend_from_slice(&text[copied..]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dialect::STANDARD;

    #[test]
    fn each_kind_of_content_decodes_in_its_own_way() {
        let decoded = |how: Decoding| how.apply(b"&lt\r\n\0&#13;", STANDARD).into_owned();
        assert_eq!(decoded(Decoding::TEXT), b"<\n\r");
        assert_eq!(decoded(Decoding::ESCAPABLE), "<\n\u{FFFD}\r".as_bytes());
        assert_eq!(decoded(Decoding::RAW), "&lt\n\u{FFFD}&#13;".as_bytes());
    }

    #[test]
    fn escaped_text_decodes_to_itself() {
        let mut html = Vec::new();
        escape(b"<a b='&amp;'>\"", &mut html);
        assert_eq!(html, b"&lt;a b=&apos;&amp;amp;&apos;&gt;&quot;");
        assert_eq!(*Decoding::TEXT.apply(&html, STANDARD), *b"<a b='&amp;'>\"");
    }
}
