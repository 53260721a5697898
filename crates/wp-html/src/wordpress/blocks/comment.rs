//! Reads one HTML comment as a block delimiter.

use super::delimiter::{Blanks, COMMENT_END, COMMENT_START, Head, Kind, Tail, implied_namespace};

/// A comment that is a block delimiter.
///
/// ```
/// use wp_html::wordpress::blocks::{BlockComment, Kind};
///
/// let block = BlockComment::parse(br#"<!-- wp:spacer {"height":8} /-->"#).unwrap();
/// assert_eq!(block.kind, Kind::Void);
/// assert_eq!(block.full_name(), b"core/spacer");
/// assert_eq!(block.json, Some(&br#"{"height":8}"#[..]));
///
/// assert_eq!(BlockComment::parse(b"<!-- more -->"), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlockComment<'a> {
    pub kind: Kind,
    /// The block type as written, with or without a namespace. Always ASCII.
    pub name: &'a [u8],
    /// The attributes, from `{` to `}`. They need not be valid JSON.
    pub json: Option<&'a [u8]>,
}

impl<'a> BlockComment<'a> {
    /// Reads a whole comment, from `<!--` to `-->`.
    pub fn parse(comment: &'a [u8]) -> Option<Self> {
        Self::parse_text(comment.strip_prefix(COMMENT_START)?.strip_suffix(COMMENT_END)?)
    }

    /// Reads what stands between `<!--` and `-->`.
    pub fn parse_text(text: &'a [u8]) -> Option<Self> {
        let head = Head::read(text, 0, Blanks::Html).ok()?;
        let tail = Tail::read(text, text.len(), Blanks::Html);
        let delimiter = head.join(&tail, text, 0..text.len())?;
        Some(Self {
            kind: delimiter.kind(),
            name: &text[delimiter.name],
            json: Some(&text[delimiter.json]).filter(|json| !json.is_empty()),
        })
    }

    /// The block type with its namespace, which is `core` unless another is written.
    pub fn full_name(&self) -> Vec<u8> {
        [implied_namespace(self.name), self.name].concat()
    }
}
