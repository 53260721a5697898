//! Tag names as small integers.

use crate::token::Span;

macro_rules! tags {
    ($($tag:ident $name:literal,)*) => {
        /// A name that the parsing rules mention or that is common, in any namespace.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub enum Tag {
            /// Any other name.
            #[default]
            Other,
            $($tag,)*
        }

        impl Tag {
            pub const COUNT: usize = [Tag::Other, $(Tag::$tag),*].len();
            pub const ALL: [Tag; Tag::COUNT] = [Tag::Other, $(Tag::$tag),*];

            /// The name in upper case. It is empty for [`Tag::Other`].
            pub const fn name(self) -> &'static str {
                match self {
                    Tag::Other => "",
                    $(Tag::$tag => $name,)*
                }
            }
        }
    };
}

tags! {
    A "A", Abbr "ABBR", Address "ADDRESS", AnnotationXml "ANNOTATION-XML", Applet "APPLET",
    Area "AREA", Article "ARTICLE", Aside "ASIDE", Audio "AUDIO", B "B", Base "BASE",
    Basefont "BASEFONT", Bdi "BDI", Bdo "BDO", Bgsound "BGSOUND", Big "BIG",
    Blockquote "BLOCKQUOTE", Body "BODY", Br "BR", Button "BUTTON", Canvas "CANVAS",
    Caption "CAPTION", Center "CENTER", Circle "CIRCLE", Cite "CITE", Code "CODE", Col "COL",
    Colgroup "COLGROUP", Data "DATA", Datalist "DATALIST", Dd "DD", Defs "DEFS", Del "DEL",
    Desc "DESC", Details "DETAILS", Dfn "DFN", Dialog "DIALOG", Dir "DIR", Div "DIV", Dl "DL",
    Dt "DT", Em "EM", Embed "EMBED", Fieldset "FIELDSET", Figcaption "FIGCAPTION", Figure "FIGURE",
    Font "FONT", Footer "FOOTER", ForeignObject "FOREIGNOBJECT", Form "FORM", Frame "FRAME",
    Frameset "FRAMESET", G "G", H1 "H1", H2 "H2", H3 "H3", H4 "H4", H5 "H5", H6 "H6", Head "HEAD",
    Header "HEADER", Hgroup "HGROUP", Hr "HR", Html "HTML", I "I", Image "IMAGE", Img "IMG",
    Input "INPUT", Ins "INS", Kbd "KBD", Keygen "KEYGEN", Label "LABEL", Legend "LEGEND", Li "LI",
    Link "LINK", Main "MAIN", Malignmark "MALIGNMARK", Map "MAP", Mark "MARK", Marquee "MARQUEE",
    Math "MATH", Menu "MENU", Meta "META", Meter "METER", Mglyph "MGLYPH", Mi "MI", Mn "MN",
    Mo "MO", Ms "MS", Mtext "MTEXT", Nav "NAV", Nobr "NOBR", Noscript "NOSCRIPT", Object "OBJECT",
    Ol "OL", Optgroup "OPTGROUP", Option "OPTION", Output "OUTPUT", P "P", Param "PARAM",
    Path "PATH", Picture "PICTURE", Plaintext "PLAINTEXT", Progress "PROGRESS", Q "Q", Rb "RB",
    Rect "RECT", Rp "RP", Rt "RT", Rtc "RTC", Ruby "RUBY", S "S", Samp "SAMP", Search "SEARCH",
    Section "SECTION", Select "SELECT", Selectedcontent "SELECTEDCONTENT", Slot "SLOT",
    Small "SMALL", Source "SOURCE", Span "SPAN", Strike "STRIKE", Strong "STRONG", Sub "SUB",
    Summary "SUMMARY", Sup "SUP", Svg "SVG", Table "TABLE", Tbody "TBODY", Td "TD",
    Template "TEMPLATE", Tfoot "TFOOT", Th "TH", Thead "THEAD", Time "TIME", Tr "TR", Track "TRACK",
    Tt "TT", U "U", Ul "UL", Use "USE", Var "VAR", Video "VIDEO", Wbr "WBR",

    // The tokenizer asks for these after each tag. Side by side, they take one comparison.
    Iframe "IFRAME", Noembed "NOEMBED", Noframes "NOFRAMES", Script "SCRIPT", Style "STYLE",
    Textarea "TEXTAREA", Title "TITLE", Xmp "XMP", Listing "LISTING", Pre "PRE",
}

/// Every known name is shorter than this.
const WIDTH: usize = 16;
const SLOT_BITS: u32 = 11;

/// A name as one integer, zero-padded, with its length in the last byte.
type Packed = u128;

const fn pack(padded: [u8; WIDTH], len: usize) -> Packed {
    (Packed::from_le_bytes(padded) & ((1 << (8 * len)) - 1))
        | ((len as Packed) << (8 * (WIDTH - 1)))
}

/// Each tag's packed name, and the bits in which its other ASCII cases differ from that.
static SPELLINGS: [(Packed, Packed); Tag::COUNT] = {
    let mut spellings = [(0, 0); Tag::COUNT];
    let mut index = 0;
    while index < Tag::COUNT {
        let name = Tag::ALL[index].name().as_bytes();
        let (mut upper, mut lower) = ([0; WIDTH], [0; WIDTH]);
        upper.split_at_mut(name.len()).0.copy_from_slice(name);
        lower.split_at_mut(name.len()).0.copy_from_slice(name);
        lower.make_ascii_lowercase();
        let upper = pack(upper, name.len());
        spellings[index] = (upper, upper ^ pack(lower, name.len()));
        index += 1;
    }
    spellings
};

const fn slot(name: Packed, multiplier: u64) -> usize {
    let folded = (name as u64 ^ (name >> 64) as u64) | 0x2020_2020_2020_2020;
    (folded.wrapping_mul(multiplier) >> (64 - SLOT_BITS)) as usize
}

/// Found by trying random numbers. The build fails if a new name needs another.
const MULTIPLIER: u64 = 0x54C5_6C9A_9CC9_AF4F;

static SLOTS: [Tag; 1 << SLOT_BITS] = {
    let mut slots = [Tag::Other; 1 << SLOT_BITS];
    let mut index = 1;
    while index < Tag::COUNT {
        let slot = &mut slots[slot(SPELLINGS[index].0, MULTIPLIER)];
        assert!(matches!(slot, Tag::Other), "two names share a slot");
        *slot = Tag::ALL[index];
        index += 1;
    }
    slots
};

impl Tag {
    /// The tag of that name, in any ASCII case.
    pub fn from_name(name: &[u8]) -> Tag {
        if name.len() >= WIDTH {
            return Tag::Other;
        }
        let mut padded = [0; WIDTH];
        padded[..name.len()].copy_from_slice(name);
        Tag::from_packed(pack(padded, name.len()))
    }

    /// Like [`Tag::from_name`], but quicker: it reads on past the name instead of copying it.
    #[inline(always)]
    pub fn at(html: &[u8], name: Span) -> Tag {
        match html[name.start..].first_chunk() {
            Some(&padded) if name.len() < 8 => {
                Tag::from_short(u64::from_le_bytes(padded), name.len())
            }
            _ => Tag::from_name(name.of(html)),
        }
    }

    /// Where the name ends, if it stands at `at` in any ASCII case and is not near the end.
    /// Whoever expects a name finds that out sooner than by [`Tag::at`].
    #[inline(always)]
    pub fn end_of_name(self, html: &[u8], at: usize) -> Option<usize> {
        let (upper, case_bits) = SPELLINGS[self as usize];
        let len = (upper >> (8 * (WIDTH - 1))) as usize;
        let found = Packed::from_le_bytes(*html.get(at..)?.first_chunk()?);
        let same_bytes = ((found & !case_bits) ^ upper).trailing_zeros() as usize / 8;
        (self != Tag::Other && same_bytes >= len).then_some(at + len)
    }

    /// Most names leave the upper half of their packed form empty, but for the length.
    #[inline(always)]
    fn from_short(padded: u64, len: usize) -> Tag {
        let name = padded & ((1 << (8 * len)) - 1);
        let candidate = SLOTS[slot(Packed::from(name | (len as u64) << 56), MULTIPLIER)];
        let (upper, case_bits) = SPELLINGS[candidate as usize];
        let is_same = name & !(case_bits as u64) == upper as u64
            && (upper >> (8 * (WIDTH - 1))) as usize == len;
        if is_same { candidate } else { Tag::Other }
    }

    #[inline]
    fn from_packed(name: Packed) -> Tag {
        let candidate = SLOTS[slot(name, MULTIPLIER)];
        let (upper, case_bits) = SPELLINGS[candidate as usize];
        if name & !case_bits == upper { candidate } else { Tag::Other }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_is_found_in_either_case() {
        for tag in Tag::ALL {
            let html = format!("<{} and some more bytes>", tag.name().to_lowercase());
            assert_eq!(Tag::from_name(tag.name().as_bytes()), tag);
            assert_eq!(Tag::at(html.as_bytes(), Span::new(1, 1 + tag.name().len())), tag);
        }
    }

    #[test]
    fn near_misses_are_other_names() {
        for name in ["h\x11", "a\0", "divs", "annotation\rxml", "selectedcontents"] {
            assert_eq!(Tag::from_name(name.as_bytes()), Tag::Other, "{name:?}");
            let html = format!("{name} and some more bytes");
            assert_eq!(Tag::at(html.as_bytes(), Span::new(0, name.len())), Tag::Other, "{name:?}");
        }
    }
}
