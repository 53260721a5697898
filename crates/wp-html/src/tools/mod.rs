//! Whole jobs in one call: selecting, reading, cutting, cleaning and building markup.
//!
//! All of them follow the HTML standard, and none gives up on markup.

mod charset;
mod difference;
mod document;
mod encoding;
mod inline_code;
mod layout;
mod normalized;
mod numbering;
mod printer;
mod sanitize;
mod selectors;
mod shortcodes;
mod sorting;
mod template;
#[cfg(test)]
mod tests;
mod text;
mod truncate;
mod words;
mod xml;

pub use crate::error::{Error, ErrorKind};
pub use crate::srcset::map_srcset;
pub use charset::to_utf8;
pub use difference::{describe_difference, describe_losses};
pub use document::Document;
pub use encoding::ascii_compatible;
pub use inline_code::{TagAttribute, script_tag, style_tag, unwrap_inline};
pub use normalized::{compact_tree, normalized_tree};
pub use printer::tree;
pub use sanitize::{
    Allowlist, Check, CustomList, ElementRules, ListKey, ListValue, Posts, sanitize,
};
pub use selectors::selector;
pub use template::{Filling, Fillings, Piece, Place, fill_template};
pub use text::{inner_text, inner_text_except, inner_text_in};
pub use truncate::{ELLIPSIS, truncate, truncate_with};
pub use words::{find_words, word_count, word_count_with};
pub use xml::to_xml;
