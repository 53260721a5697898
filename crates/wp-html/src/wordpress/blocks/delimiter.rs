//! The grammar of a delimiter, in the pieces that every reader shares.

use std::ops::Range;

use wide::u8x16;

use crate::bytes::{among, any, find, skip_run, within};

pub(super) const COMMENT_START: &[u8] = b"<!--";
pub(super) const COMMENT_END: &[u8] = b"-->";

/// What a delimiter does to the nesting of blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Opener,
    Closer,
    Void,
}

/// Where a delimiter and its parts lie in a document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Delimiter {
    /// The whole comment.
    pub span: Range<usize>,
    /// The block type as written, with or without a namespace.
    pub name: Range<usize>,
    /// The attributes, from `{` to `}`, or an empty range. They need not be valid JSON.
    pub json: Range<usize>,
    /// Whether a slash precedes `wp:`.
    pub has_closing_flag: bool,
    /// Whether a slash precedes `-->`.
    pub has_void_flag: bool,
}

impl Delimiter {
    /// The attributes and the blanks after them, which is what the block parser decodes.
    /// The difference shows, as JSON allows no form feed.
    pub fn padded_json(&self) -> Range<usize> {
        self.json.start..self.span.end - COMMENT_END.len() - usize::from(self.has_void_flag)
    }

    /// The block type without its namespace.
    pub fn local_name(&self, document: &[u8]) -> Range<usize> {
        let slash = document[self.name.clone()].iter().position(|&byte| byte == b'/');
        self.name.start + slash.map_or(0, |at| at + 1)..self.name.end
    }

    /// A delimiter with both flags is void.
    pub fn kind(&self) -> Kind {
        match (self.has_void_flag, self.has_closing_flag) {
            (true, _) => Kind::Void,
            (false, true) => Kind::Closer,
            (false, false) => Kind::Opener,
        }
    }
}

/// What goes before a block type to make it complete: `core/`, or nothing if it has a namespace.
#[inline]
pub fn implied_namespace(name: &[u8]) -> &'static [u8] {
    if any(name, |lane| among(lane, b"/")) { b"" } else { b"core/" }
}

/// The bytes that may separate the parts of a delimiter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blanks {
    /// Space, tab, line feed, form feed and carriage return.
    Html,
    /// Those and the vertical tab, which the block parser of older releases accepts.
    WithVerticalTab,
}

impl Blanks {
    fn contains(self, byte: u8) -> bool {
        byte.is_ascii_whitespace() || (byte == 0x0B && self == Self::WithVerticalTab)
    }

    fn leading(self, text: &[u8]) -> usize {
        text.iter().take_while(|&&byte| self.contains(byte)).count()
    }

    fn trailing(self, text: &[u8]) -> usize {
        let from_end = text.iter().rev();
        from_end.take_while(|&&byte| self.contains(byte)).count()
    }
}

/// Why a comment does not start like a delimiter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Miss {
    /// The text ends while it could still become one.
    CutOff,
    Mismatch,
}

/// The first half of a delimiter: ` /wp:namespace/name `.
pub(super) struct Head {
    pub has_closing_flag: bool,
    pub name: Range<usize>,
    /// The offset after the blanks that follow the name.
    pub end: usize,
}

impl Head {
    /// Reads from `at`, the offset after `<!--`.
    #[inline]
    pub fn read(text: &[u8], at: usize, blanks: Blanks) -> Result<Self, Miss> {
        let mut reader = Reader { text, at };
        reader.blanks(blanks)?;
        let has_closing_flag = reader.slash();
        for &letter in b"wp:" {
            reader.byte(|byte| byte == letter)?;
        }
        let name_start = reader.at;
        reader.word()?;
        if reader.slash() {
            reader.word()?;
        }
        let name = name_start..reader.at;
        reader.blanks(blanks)?;
        Ok(Self { has_closing_flag, name, end: reader.at })
    }

    pub fn opens_json(&self, text: &[u8]) -> bool {
        text.get(self.end) == Some(&b'{')
    }

    /// Joins the halves into the delimiter at `span`, if nothing but attributes lies between them.
    pub fn join(&self, tail: &Tail, text: &[u8], span: Range<usize>) -> Option<Delimiter> {
        let json = if tail.flag_at == self.end {
            self.end..self.end
        } else if self.opens_json(text) && tail.closes_json(text) {
            self.end..tail.content_end
        } else {
            return None;
        };
        Some(Delimiter {
            span,
            name: self.name.clone(),
            json,
            has_closing_flag: self.has_closing_flag,
            has_void_flag: tail.has_void_flag,
        })
    }
}

/// The second half of a delimiter, read backwards from `-->`: blanks and the void flag.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    /// The offset before the blanks.
    pub content_end: usize,
    /// The offset after the blanks.
    flag_at: usize,
    has_void_flag: bool,
    /// The offset of `-->`.
    pub end: usize,
}

impl Tail {
    pub fn read(text: &[u8], end: usize, blanks: Blanks) -> Self {
        let has_void_flag = text[..end].ends_with(b"/");
        let flag_at = end - usize::from(has_void_flag);
        let content_end = flag_at - blanks.trailing(&text[..flag_at]);
        Self { content_end, flag_at, has_void_flag, end }
    }

    /// The tail of the first `-->` that starts at or after `from`.
    #[inline]
    pub fn find(text: &[u8], from: usize, blanks: Blanks) -> Option<Self> {
        let mut from = from + 2;
        loop {
            let end = find(text, from, b'>')? - 2;
            if text[end..].starts_with(COMMENT_END) {
                return Some(Self::read(text, end, blanks));
            }
            from = end + COMMENT_END.len();
        }
    }

    /// Whether `}` and at least one blank come before the flag.
    pub fn closes_json(&self, text: &[u8]) -> bool {
        self.content_end < self.flag_at && text[..self.content_end].ends_with(b"}")
    }

    /// The offset after `-->`.
    pub fn comment_end(&self) -> usize {
        self.end + COMMENT_END.len()
    }
}

/// The offset of the first `<!--` at or after `from`.
#[inline]
pub(super) fn find_comment_start(text: &[u8], from: usize) -> Option<usize> {
    // Of the four bytes, the exclamation mark is by far the rarest in HTML.
    let mut from = from.checked_add(1)?;
    loop {
        let mark = find(text, from, b'!')?;
        if text[mark - 1..].starts_with(COMMENT_START) {
            return Some(mark - 1);
        }
        from = mark + 1;
    }
}

struct Reader<'a> {
    text: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    fn byte(&mut self, is_expected: impl Fn(u8) -> bool) -> Result<(), Miss> {
        let &byte = self.text.get(self.at).ok_or(Miss::CutOff)?;
        if !is_expected(byte) {
            return Err(Miss::Mismatch);
        }
        self.at += 1;
        Ok(())
    }

    fn slash(&mut self) -> bool {
        self.byte(|byte| byte == b'/').is_ok()
    }

    fn blanks(&mut self, blanks: Blanks) -> Result<(), Miss> {
        self.byte(|byte| blanks.contains(byte))?;
        self.at += blanks.leading(&self.text[self.at..]);
        Ok(())
    }

    #[inline]
    fn word(&mut self) -> Result<(), Miss> {
        self.byte(|byte| byte.is_ascii_lowercase())?;
        self.at = skip_run(self.text, self.at, continues_word);
        Ok(())
    }
}

/// Selects what may follow the first letter of a block's namespace or name.
#[inline]
pub(super) fn continues_word(lane: u8x16) -> u8x16 {
    within(lane, b'a', b'z') | within(lane, b'0', b'9') | among(lane, b"_-")
}
