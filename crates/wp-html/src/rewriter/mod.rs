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
//! A pass has three rooms. Each keeps its state to itself, and knows only those above it:
//!
//! | Room | Does | For `<li>one<li>` |
//! |---|---|---|
//! | `reading` | Parses the input, and tells what each token does to the tree. | The second tag closes an LI and opens one. |
//! | `writing` | Copies the input to the output, and puts edits in their places. | It writes `</li>` before what is to follow the first LI. |
//! | `visiting` | Offers each node to its visitors, and hands their edits to the writer. | `after()` is noted at the first tag, and written at the second. |
//!
//! `edits` is what passes from visiting to writing. `visitors` says who wants which nodes, with a
//! `matcher` for their selectors, and `effort` counts work that could outgrow the input.

mod edits;
mod effort;
mod error;
mod kinds;
mod matcher;
mod options;
mod pass;
mod reading;
mod sniff;
mod start_tag;
#[cfg(test)]
mod tests;
mod visiting;
mod visitors;
mod writing;

pub use crate::selector::{Problem, SelectorError};
pub use edits::Content;
pub use error::{EditError, ReadError};
pub use options::{Context, Options};
pub use pass::Pass;
pub use sniff::Sniffer;
pub use start_tag::{StartTag, Value};
pub use visiting::{Ancestor, Ancestry, Block, Element, Leaf, Offsets, Visit};
pub use visitors::{VisitorId, Visitors};
