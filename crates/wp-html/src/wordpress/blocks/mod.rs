//! Block delimiters: the comments that give WordPress posts their structure.
//!
//! ```text
//! <!-- wp:group {"tagName":"main"} -->   an opener, with attributes in JSON
//! <!-- wp:acme/map /-->                  a void block
//! <!-- /wp:group -->                     a closer
//! ```
//!
//! WordPress reads them in two ways, which agree on well-formed posts. Both start from the
//! grammar in `delimiter`, and differ in where a delimiter ends and in what they skip:
//!
//! - [`Scanner`] finds what `WP_Block_Parser` finds, and [`build_tree`] nests the blocks as it does.
//! - [`Cursor`] moves as `WP_Block_Processor` moves.
//!
//! Code that has already found a comment asks [`BlockComment::parse`] whether it is a delimiter.

mod comment;
mod cursor;
mod delimiter;
mod escaping;
mod json;
mod memo;
mod scanner;
mod serialized;
#[cfg(test)]
mod tests;
mod tree;
mod type_name;

pub use comment::BlockComment;
pub use cursor::{Cursor, OpenBlocks, State};
pub use delimiter::{Blanks, Delimiter, Kind, implied_namespace};
pub use escaping::{escape_in_delimiter, escape_json};
pub use json::{JsonValue, Scalar, decode_plain_json};
pub use memo::{Memo, MemoKey};
pub use scanner::Scanner;
pub use tree::{TreeBuilder, build_tree, is_truthy};
pub use type_name::{OutOfRange, TypeName};
