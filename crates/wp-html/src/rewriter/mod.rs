//! Edits HTML in one streaming pass, guided by CSS selectors and the real tree.
//!
//! A [`Pass`] calls nobody. It stops at each match and names the visitor, and the caller then
//! reads and edits the [`Element`] or [`Leaf`]. So no borrow is alive while a visitor's code runs.
//!
//! ```
//! use wp_html::rewriter::{Content, Options, Pass, Visitors};
//!
//! let mut visitors = Visitors::default();
//! visitors.elements("li:first-child").unwrap();
//!
//! let mut pass = Pass::new(visitors.into(), &Options::default());
//! pass.write(b"<ul><li>one<li>two</ul>");
//! pass.end();
//! while pass.next_visit().unwrap().is_some() {
//!     pass.element().unwrap().after(Content::Html(b"<li>new</li>"));
//! }
//! assert_eq!(pass.take_output(<[u8]>::to_vec), b"<ul><li>one</li><li>new</li><li>two</ul>");
//! ```
//!
//! `pass` holds the state. The files that define its parts do not import it, and those that add
//! methods to it are not imported by it.
//!
//! - `input` cuts the stream into lexemes, and `reading` feeds them to the tree rules.
//! - `outline` hears what they do. It keeps `frames` for the open elements, and runs the
//!   `matcher` as they open. Selectors that look ahead are first matched on the `whole_tree`.
//! - `visits` steps through those events, and offers them to the `visitors`.
//! - `element` and `leaf` record what visitors ask for as `edits`.
//! - `opening` and `closing` write those to the `output`, with any `implied_tags` that they need.
//!   An element whose edits come at its end is `held` in the output until then.
//! - `late_tags` looks after `<html>` and `<body>` tags that are out of place, `text_guard` and
//!   `spelling` after text, and `effort` after work that could outgrow the input.

mod ancestry;
mod attribute_edits;
mod block_attributes;
mod buffer;
mod class_list;
mod closing;
mod content;
mod diff;
mod edits;
mod effort;
mod element;
mod element_attributes;
mod error;
mod frames;
mod front_buffer;
mod head;
mod head_edits;
mod held;
mod implied_tags;
mod input;
mod late_tags;
mod leaf;
mod leaf_parts;
mod matcher;
mod opening;
mod options;
mod outline;
mod output;
mod pass;
mod reading;
mod renaming;
mod roots;
mod sniff;
mod spelling;
mod start_tag;
#[cfg(test)]
mod tests;
mod text_content;
mod text_guard;
mod visitors;
mod visits;
mod whole_tree;
mod wrapping;

pub use crate::selector::{Problem, SelectorError};
pub use ancestry::{Ancestor, Ancestry};
pub use content::Content;
pub use element::{Element, Offsets};
pub use error::{EditError, ReadError};
pub use leaf::Leaf;
pub use options::{Context, Options};
pub use pass::Pass;
pub use sniff::Sniffer;
pub use start_tag::{StartTag, Value};
pub use visitors::{VisitorId, Visitors};
pub use visits::Visit;
