//! Finds delimiters as `WP_Block_Parser`'s regular expression does.
//!
//! That expression knows nothing of HTML. It finds a delimiter inside another comment, and its
//! attributes run across any `-->` up to the first one that follows `}` and a blank.

use super::delimiter::{Blanks, COMMENT_START, Delimiter, Head, Tail, find_comment_start};
use super::serialized;
use crate::bytes::read_ahead;

/// Searches one document. Visiting all its delimiters takes linear time, whatever it holds.
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    document: &'a [u8],
    blanks: Blanks,
    /// Attributes that open at or after this offset never close. Without this, each of them would
    /// search the rest of the document again. A later scanner of the same document may inherit it.
    pub unclosed_json_from: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(document: &'a [u8], blanks: Blanks) -> Self {
        Self { document, blanks, unclosed_json_from: document.len() }
    }

    /// The first delimiter that starts at or after `from`.
    #[inline]
    pub fn find(&mut self, mut from: usize) -> Option<Delimiter> {
        loop {
            let start = find_comment_start(self.document, from)?;
            read_ahead(self.document, start);
            let usual = serialized::read(self.document, start, self.unclosed_json_from);
            if let Some(delimiter) = usual.or_else(|| self.delimiter_at(start)) {
                return Some(delimiter);
            }
            from = start + COMMENT_START.len();
        }
    }

    #[inline(never)]
    pub(super) fn delimiter_at(&mut self, start: usize) -> Option<Delimiter> {
        let text = self.document;
        let head = Head::read(text, start + COMMENT_START.len(), self.blanks).ok()?;
        let tail = match text[head.end..] {
            [b'-', b'-', b'>', ..] => Tail::read(text, head.end, self.blanks),
            [b'/', b'-', b'-', b'>', ..] => Tail::read(text, head.end + 1, self.blanks),
            [b'{', ..] => self.tail_after_json(head.end)?,
            _ => return None,
        };
        head.join(&tail, text, start..tail.comment_end())
    }

    fn tail_after_json(&mut self, json_at: usize) -> Option<Tail> {
        if json_at >= self.unclosed_json_from {
            return None;
        }
        let mut from = json_at;
        while let Some(tail) = Tail::find(self.document, from, self.blanks) {
            if tail.closes_json(self.document) {
                return Some(tail);
            }
            from = tail.comment_end();
        }
        self.unclosed_json_from = json_at;
        None
    }
}
