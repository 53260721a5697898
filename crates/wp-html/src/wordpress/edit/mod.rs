//! The Tag Processor's way of changing a document without touching the bytes around the change.
//!
//! Setters queue [`Edit`]s against the unchanged text. A flush sorts them, splices them in
//! all at once and moves each bookmark along.

mod appending;
pub mod attribute;
mod classes;
mod gap;
mod queue;
mod splice;
pub mod text;

pub use appending::Appending;
pub use classes::ClassChanges;
pub use gap::Gap;
pub use queue::{Key, Queue};
pub use splice::{Edit, Extent, Splice};
