//! How a browser shows each element, by its default style sheet and with scripting off.

use wide::u8x16;

use crate::bytes::Window;
use crate::dialect::STANDARD;
use crate::dom::{Dom, DomNode, Id};
use crate::tag::Tag::{self, *};
use crate::text::Decoding;
use crate::token::Namespace;
use crate::tokenizer::Attributes;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Hidden,
    Inline,
    /// Within a line, but never part of a word.
    Box,
    Cell,
    Break,
    Block,
    Paragraph,
    Preformatted,
}

impl Layout {
    #[inline(always)]
    pub fn of(node: &DomNode, dom: &Dom) -> Layout {
        match (node.namespace, node.tag) {
            _ if !node.name.is_element() => Layout::Hidden,
            (Namespace::Html, tag) => OF_HTML[tag as usize],
            (_, AnnotationXml | Defs | Desc | Script | Style | Title) => Layout::Hidden,
            (_, ForeignObject) => Layout::Box,
            (_, Other) => match dom.spelling(node) {
                b"ANNOTATION" | b"METADATA" | b"SYMBOL" => Layout::Hidden,
                b"TEXT" => Layout::Box,
                _ => Layout::Inline,
            },
            _ => Layout::Inline,
        }
    }

    /// Whether the element's edges keep words apart.
    pub fn separates(self) -> bool {
        !matches!(self, Layout::Hidden | Layout::Inline)
    }

    #[rustfmt::skip]
    const fn of_html(tag: Tag) -> Layout {
        match tag {
            Audio | Datalist | Head | Iframe | Meter | Noembed | Noframes | Progress | Rp | Script
                | Style | Template | Title | Video => Layout::Hidden,
            Address | Article | Aside | Blockquote | Caption | Center | Dd | Details | Dialog | Dir
                | Div | Dl | Dt | Fieldset | Figcaption | Figure | Footer | Form | H1 | H2 | H3 | H4
                | H5 | H6 | Header | Hgroup | Hr | Legend | Li | Main | Menu | Nav | Ol | Optgroup
                | Option | Search | Section | Summary | Table | Tr | Ul => Layout::Block,
            Listing | Plaintext | Pre | Textarea | Xmp => Layout::Preformatted,
            Button | Marquee | Select => Layout::Box,
            Td | Th => Layout::Cell,
            Br => Layout::Break,
            P => Layout::Paragraph,
            _ => Layout::Inline,
        }
    }
}

static OF_HTML: [Layout; Tag::COUNT] = {
    let mut table = [Layout::Inline; Tag::COUNT];
    let mut index = 0;
    while index < Tag::COUNT {
        table[index] = Layout::of_html(Tag::ALL[index]);
        index += 1;
    }
    table
};

/// Whether an element's attributes keep it from view.
#[inline(always)]
pub(super) fn is_hidden(dom: &Dom, id: Id) -> bool {
    let node = dom.node(id);
    match (node.namespace, node.tag) {
        (Namespace::Html, Html | Body) => {
            dom.attribute(id, b"hidden").is_some()
                || dom.attribute(id, b"aria-hidden").is_some_and(|it| is_true(&it.value))
        }
        (_, tag) => {
            (tag == Dialog || may_say_hidden(dom.source_onwards(node)))
                && Hiding::of(node, dom.source(node)) != Hiding::Shown
        }
    }
}

/// Few tags have a double D, which is far quicker to look for than their attributes are to read.
fn may_say_hidden((source, length): (&[u8], usize)) -> bool {
    let mut at = 0;
    while at < length {
        let Some(window) = Window::<4>::at(source, at) else { return true };
        let ds = window.mask(|lane| (lane | u8x16::splat(0x20)).simd_eq(u8x16::splat(b'd')));
        let doubles = ds & ds >> 1;
        if doubles != 0 {
            return at + (doubles.trailing_zeros() as usize) < length;
        }
        at += Window::<4>::LEN - 1;
    }
    false
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Hiding {
    Shown,
    /// By `aria-hidden`: it is seen, but it is no part of the text.
    Decoration,
    Hidden,
}

impl Hiding {
    /// What these attributes, up to the tag's `>`, would do to the element.
    #[inline(never)]
    pub fn of(node: &DomNode, source: &[u8]) -> Hiding {
        let (mut aria_hidden, mut is_closed) = (None, node.is(Dialog));
        for attribute in Attributes::new(source, 0) {
            let name = attribute.name.of(source);
            if name.eq_ignore_ascii_case(b"hidden") {
                return Hiding::Hidden;
            } else if name.eq_ignore_ascii_case(b"aria-hidden") {
                aria_hidden.get_or_insert(attribute.value.unwrap_or_default().of(source));
            }
            is_closed = is_closed && !name.eq_ignore_ascii_case(b"open");
        }
        match aria_hidden {
            _ if is_closed => Hiding::Hidden,
            Some(raw) if is_true(&Decoding::ATTRIBUTE.apply(raw, STANDARD)) => Hiding::Decoration,
            _ => Hiding::Shown,
        }
    }
}

fn is_true(value: &[u8]) -> bool {
    value.eq_ignore_ascii_case(b"true")
}
