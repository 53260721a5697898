//! WordPress's own ways with HTML. Here a release of WordPress is right, not the standard.

pub mod blocks;
pub mod content;
pub mod decoder;
pub mod edit;
pub mod inline;
pub mod php;
pub mod positions;
pub mod profile;
pub mod serialize;
pub mod stand_ins;
#[cfg(test)]
mod tests;
pub mod token;
pub mod walk;
