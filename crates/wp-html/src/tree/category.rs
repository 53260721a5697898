//! The sets of elements that the rules speak of, as bits.

use crate::tag::Tag::{self, *};
use crate::token::Namespace;
use crate::tokenizer::holds_raw_text;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Category(u8);

impl Category {
    const NONE: Category = Category(0);
    /// Hides the elements around it from an "in scope" search. SELECT depends on the dialect.
    pub const BOUNDS_SCOPE: Category = Category(1);
    pub const SPECIAL: Category = Category(1 << 1);
    /// Ends a new list item's search for an earlier one.
    pub const BOUNDS_LIST_ITEM_SEARCH: Category = Category(1 << 2);
    pub const VOID: Category = Category(1 << 3);
    pub const RAW_TEXT: Category = Category(1 << 4);

    pub const fn or(self, other: Category) -> Category {
        Category(self.0 | other.0)
    }

    /// Whether any of `other`'s bits is set.
    #[inline]
    pub const fn has(self, other: Category) -> bool {
        self.0 & other.0 != 0
    }

    const fn when(self, condition: bool) -> Category {
        if condition { self } else { Category::NONE }
    }
}

pub(super) const HEADINGS: [Tag; 6] = [H1, H2, H3, H4, H5, H6];

#[inline]
pub(super) fn of(tag: Tag, namespace: Namespace) -> Category {
    const BOUNDARY: Category =
        Category::BOUNDS_SCOPE.or(Category::SPECIAL).or(Category::BOUNDS_LIST_ITEM_SEARCH);
    match namespace {
        Namespace::Html => OF_HTML[tag as usize],
        Namespace::MathMl => {
            BOUNDARY.when(matches!(tag, Mi | Mo | Mn | Ms | Mtext | AnnotationXml))
        }
        Namespace::Svg => BOUNDARY.when(matches!(tag, ForeignObject | Desc | Title)),
    }
}

/// Whether the element is in the standard's "special" category.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#special>
pub fn is_special(tag: Tag, namespace: Namespace) -> bool {
    of(tag, namespace).has(Category::SPECIAL)
}

/// Whether an HTML element of this name never has content or an end tag.
#[rustfmt::skip]
pub const fn is_void(tag: Tag) -> bool {
    matches!(tag, Area | Base | Basefont | Bgsound | Br | Col | Embed | Frame | Hr | Img | Input
        | Keygen | Link | Meta | Param | Source | Track | Wbr)
}

pub(super) const fn has_implied_end_tag(tag: Tag) -> bool {
    matches!(tag, Dd | Dt | Li | Optgroup | Option | P | Rb | Rp | Rt | Rtc)
}

const fn bounds_scope(tag: Tag) -> bool {
    matches!(tag, Applet | Caption | Html | Marquee | Object | Table | Td | Template | Th)
}

#[rustfmt::skip]
const fn is_special_html(tag: Tag) -> bool {
    is_void(tag) || holds_raw_text(tag) || bounds_scope(tag) || matches!(tag, Address | Article
        | Aside | Blockquote | Body | Button | Center | Colgroup | Dd | Details | Dir | Div | Dl
        | Dt | Fieldset | Figcaption | Figure | Footer | Form | Frameset | H1 | H2 | H3 | H4 | H5
        | H6 | Head | Header | Hgroup | Li | Listing | Main | Menu | Nav | Noscript | Ol | P
        | Plaintext | Pre | Search | Section | Select | Summary | Tbody | Tfoot | Thead | Tr | Ul)
}

static OF_HTML: [Category; Tag::COUNT] = {
    let mut table = [Category::NONE; Tag::COUNT];
    let mut index = 0;
    while index < Tag::COUNT {
        let tag = Tag::ALL[index];
        let special = is_special_html(tag);
        table[index] = Category::BOUNDS_SCOPE
            .when(bounds_scope(tag))
            .or(Category::SPECIAL.when(special))
            .or(Category::BOUNDS_LIST_ITEM_SEARCH
                .when(special && !matches!(tag, Address | Div | P)))
            .or(Category::VOID.when(is_void(tag)))
            .or(Category::RAW_TEXT.when(holds_raw_text(tag)));
        index += 1;
    }
    table
};
