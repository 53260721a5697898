//! What holds for an element whatever the list says.

use crate::dom::DomNode;
use crate::tag::Tag::{self, *};
use crate::token::Namespace;
use crate::tokenizer::holds_raw_text;

/// The elements that no list allows. They run scripts, change the page around the fragment, or
/// have content that a browser reads otherwise than we do.
#[rustfmt::skip]
pub(super) fn is_forbidden(tag: Tag) -> bool {
    matches!(tag, Applet | Base | Body | Frame | Frameset | Head | Html | Noembed | Noframes
        | Noscript | Plaintext | Script | Selectedcontent | Template | Xmp)
}

/// Whether sanitized markup means the same inside this element.
pub(super) fn may_wrap_markup(tag: Tag) -> bool {
    !(is_forbidden(tag) || holds_raw_text(tag) || matches!(tag, Math | Svg))
}

/// Whether a parser drops the element's tags outside a table.
pub(super) fn is_table_part(node: &DomNode) -> bool {
    matches!(node.tag, Caption | Col | Colgroup | Tbody | Td | Tfoot | Th | Thead | Tr)
        && node.namespace == Namespace::Html
}

pub(super) fn holds_table_parts(node: &DomNode) -> bool {
    matches!(node.tag, Colgroup | Table | Tbody | Tfoot | Thead | Tr)
        && node.namespace == Namespace::Html
}

/// Whether the element's content would be moved out of its table if it lost its tags.
pub(super) fn is_cell(node: &DomNode) -> bool {
    node.is(Caption) || node.is(Td) || node.is(Th)
}
