//! What any editor of HTML needs: attribute names, class lists, and the text of inline code.

mod attribute_index;
pub mod classes;
pub mod inline;
mod names;

pub use attribute_index::{AttributeIndex, comparable_name};
pub use names::{NameList, has_forbidden_ascii, has_noncharacter, lowercase};
