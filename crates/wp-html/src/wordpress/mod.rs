//! WordPress's own ways with HTML. Here a release of WordPress is right, not the standard.

pub mod blocks;
pub mod content;
pub mod decoder;
pub mod edit;
#[cfg(any(test, feature = "fixtures"))]
pub mod fixtures;
pub mod inline;
pub mod php;
pub mod positions;
pub mod profile;
pub mod releases;
pub mod serialize;
#[cfg(test)]
mod tests;
pub mod token;
pub mod walk;
