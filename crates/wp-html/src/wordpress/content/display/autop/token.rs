//! The parts of a text that `wpautop()` tells apart.

use std::ops::Range;

/// What stands for a newline inside a tag or a comment until the end, with a space on each side.
pub const NEWLINE_MARKER: &[u8] = b"<!-- wpnl -->";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// What a rule has taken out, or room for what a rule may put in.
    Gone,
    /// Text without a `<`.
    Text,
    /// Text with tags, or a tag, that no rule names.
    Markup,
    /// White space within a line.
    Space,
    Newline,
    /// White space from one newline to another. It takes the room of three tokens, for `</p>\n<p>`.
    BlankLine,
    /// A newline that gets no `<br />`.
    KeptNewline,
    /// A newline that has got its `<br />`.
    BrokenNewline,
    Marker,
    Break,
    Paragraph,
    ParagraphEnd,
    /// `<li`
    Item,
    Quote,
    QuoteEnd,
    /// `</div>`, `</address>` and `</form>`.
    ContainerEnd,
    /// The start of a script, a style, SVG or MathML, each of which keeps its newlines.
    Code,
    CodeEnd,
    /// A tag that white space is taken away from, if its [`Family`] is present.
    Tight,
}

/// Tags that `wpautop()` keeps on one line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Select,
    Object,
    Media,
    Caption,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    None,
    /// The second letter of the name, which tells the four [`Kind::Code`] elements apart.
    Code(u8),
    Tight {
        family: Family,
        before: bool,
        after: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Token {
    pub start: u32,
    pub end: u32,
    pub kind: Kind,
    pub detail: Detail,
    /// Whether it is a tag whose name starts with that of a block, as `<picture>` does.
    pub is_block: bool,
    /// Whether a `<br />` before it is taken out.
    pub absorbs_break: bool,
    /// Whether it is a tag with a newline, which counts as ended by that newline's marker.
    pub is_cut: bool,
}

impl Token {
    pub const GONE: Token = Token::added(Kind::Gone);

    #[inline]
    pub const fn new(kind: Kind, source: Range<usize>) -> Token {
        let is_block = matches!(kind, Kind::Paragraph | Kind::ParagraphEnd);
        let (start, end) = (source.start as u32, source.end as u32);
        Token {
            start,
            end,
            kind,
            detail: Detail::None,
            is_block,
            absorbs_break: is_block,
            is_cut: false,
        }
    }

    /// A token that has no bytes in the text.
    #[inline]
    pub const fn added(kind: Kind) -> Token {
        Token::new(kind, 0..0)
    }

    #[inline]
    pub fn source(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn is_space(&self) -> bool {
        matches!(self.kind, Kind::Space | Kind::Newline | Kind::BlankLine | Kind::KeptNewline)
    }

    /// What is written after its bytes from the text.
    #[inline]
    pub fn addition(&self) -> &'static [u8] {
        match self.kind {
            _ if self.is_cut => b" <!-- wpnl -->",
            _ if self.start < self.end => b"",
            Kind::Space => b" ",
            Kind::Newline | Kind::KeptNewline => b"\n",
            Kind::BrokenNewline => b"<br />\n",
            Kind::Marker => NEWLINE_MARKER,
            Kind::Break => b"<br />",
            Kind::Paragraph => b"<p>",
            Kind::ParagraphEnd => b"</p>",
            _ => b"",
        }
    }
}

/// Which kinds of token, and which families, a text has. Rules for the others are skipped.
#[derive(Clone, Copy, Default)]
pub struct Seen {
    kinds: u32,
    families: u8,
}

impl Seen {
    #[inline]
    pub fn add(&mut self, kind: Kind) {
        self.kinds |= 1 << kind as u8;
    }

    pub fn has(self, kind: Kind) -> bool {
        self.kinds & 1 << kind as u8 != 0
    }

    pub fn add_family(&mut self, family: Family) {
        self.families |= 1 << family as u8;
    }

    pub fn has_family(self, family: Family) -> bool {
        self.families & 1 << family as u8 != 0
    }
}
