//! `esc_html()`, `esc_url()` and their kin, and the parts that they share with KSES.
//!
//! Each function gives WordPress's result, or [`Declined`] for input that is left to WordPress.

mod entities;
mod fields;
mod html;
pub mod html4;
mod protocols;
mod slug;
#[cfg(test)]
pub(super) mod tests;
mod url;

pub use entities::{EntityNames, normalize_entities};
pub use fields::{sanitize_class, sanitize_key, sanitize_text};
pub use html::{escape_html, has_special_characters, is_plain_ascii};
pub use protocols::{Protocols, strip_bad_protocols, without_nulls};
pub use slug::slug;
pub use url::{UrlContext, UrlSite, escape_url};

/// WordPress's own code must give this result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declined;

pub type Attempt<T> = Result<T, Declined>;

#[inline]
pub fn decline_if(condition: bool) -> Attempt<()> {
    if condition { Err(Declined) } else { Ok(()) }
}

/// Whether PHP's `empty()` holds for a string.
pub(super) fn is_falsy(text: &[u8]) -> bool {
    matches!(text, b"" | b"0")
}
