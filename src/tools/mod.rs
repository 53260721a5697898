//! Whole jobs in one call: a tree, the text that a reader sees, inline code, XML.
//!
//! All of them follow the HTML standard, and none gives up on markup.

mod dom;
mod error;
mod outline;
#[cfg(test)]
mod tests;

pub use error::Error;
pub use outline::tree;
