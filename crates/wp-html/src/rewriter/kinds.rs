//! The elements that an edit must treat in a way of their own.

use crate::tag::Tag;
use crate::tokenizer;
use crate::tree::{self, Node};

/// The elements that a second start tag adds attributes to, as in `<body id=a><body class=b>`.
pub const ROOTS: [Tag; 2] = [Tag::Html, Tag::Body];

/// The index of HTML or BODY in [`ROOTS`].
pub fn root_index(node: Node) -> Option<usize> {
    ROOTS.iter().position(|&tag| node.is(tag))
}

/// Whether the element can have neither content nor an end tag, like `<img>`.
pub fn is_void(node: Node) -> bool {
    node.is_html() && tree::is_void(node.tag)
}

/// Whether it is an SVG or MathML element whose start tag also ends it, like `<path/>`.
pub fn is_self_closed(node: Node) -> bool {
    !node.is_html() && node.self_closing
}

/// Whether markup inside this element is text, as in `<title><b></title>`.
pub fn holds_text(node: Node) -> bool {
    node.is_html() && (tokenizer::holds_raw_text(node.tag) || node.tag == Tag::Plaintext)
}

/// Whether the text in this element is for reading. That of `<svg><style>` is CSS, although it is
/// tokenized like any other.
pub fn holds_prose(node: Node) -> bool {
    !holds_text(node) && !matches!(node.tag, Tag::Script | Tag::Style)
}

/// Whether the parser drops a line break that follows this element's start tag, as after `<pre>`.
pub fn drops_newline(node: Node) -> bool {
    matches!(node.tag, Tag::Pre | Tag::Listing | Tag::Textarea) && node.is_html()
}
