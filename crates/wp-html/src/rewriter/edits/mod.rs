//! What visitors have asked for, and the bytes that it comes to. Nothing here knows the output.

mod attributes;
mod block_attributes;
mod class_list;
mod content;
mod diff;
mod element;
mod front_buffer;
mod fusing;
mod renaming;
mod spelling;
mod surroundings;
mod tag_changes;
mod wrapping;

pub use block_attributes::{BlockEdits, LONGEST_PATH};
pub use content::{Content, Model};
pub use element::ElementEdits;
pub use front_buffer::FrontBuffer;
pub use fusing::{HINDSIGHT, would_fuse};
pub use renaming::{checked_tag, role_of};
pub use spelling::Spelling;
pub use surroundings::{Fate, Surroundings};
pub use tag_changes::TagChanges;
pub use wrapping::{Wrappers, fits};
