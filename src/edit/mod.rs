//! Changing a document without touching the bytes around the change.
//!
//! Setters queue [`Edit`]s against the unchanged text. A flush sorts them, splices them in
//! all at once and moves each bookmark along.

mod appending;
mod attribute_index;
pub mod classes;
mod gap;
pub mod inline;
mod names;
mod queue;
mod splice;

pub use appending::Appending;
pub use attribute_index::{AttributeIndex, comparable_name};
pub use gap::Gap;
pub use names::{NameList, has_forbidden_ascii, has_noncharacter, is_ordinary_name, lowercase};
pub use queue::{Key, Queue};
pub use splice::{Edit, Place, Splice};
