//! Whole jobs in one call: a tree, the text that a reader sees, inline code, XML.
//!
//! All of them follow the HTML standard, and none gives up on markup.

mod difference;
mod encoding;
mod inline_code;
mod normalized;
mod printer;
mod shortcodes;
#[cfg(test)]
mod tests;
mod text;
mod truncate;
mod words;
mod xml;

pub use crate::error::Error;
pub use difference::describe_difference;
pub use encoding::ascii_compatible;
pub use inline_code::{
    Language, TagAttribute, escape_raw_text, script_tag, style_tag, unwrap_inline,
};
pub use normalized::{compact_tree, normalized_tree};
pub use printer::tree;
pub use text::{inner_text, inner_text_except, inner_text_of};
pub use truncate::truncate;
pub use words::word_count;
pub use xml::to_xml;
