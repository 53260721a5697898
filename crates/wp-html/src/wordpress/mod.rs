//! WordPress's own ways with HTML. Here a release of WordPress is right, not the standard.

pub mod blocks;
pub mod edit;
pub mod inline;
pub mod profile;
pub mod walk;
