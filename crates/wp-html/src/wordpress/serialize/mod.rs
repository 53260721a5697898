//! Normalized HTML, as the HTML Processor's `serialize_token()` writes it.
//!
//! WordPress asks its own getters for each part of a token, and a subclass may override them. So a
//! [`Serializer`] is handed the parts one by one, in the order in which WordPress asks.

mod tag;
#[cfg(test)]
mod tests;

pub use tag::{AttributeValue, StartTag, TagName};

use super::profile::Profile;
use crate::bytes::{REPLACEMENT_CHARACTER, is_utf8};
use crate::text::{escape_with, replace_bytes};

/// Mends broken UTF-8. PHP and WordPress each have their own idea of how many bytes one U+FFFD
/// replaces, so they are asked.
pub trait Mender {
    type Error;

    /// `htmlspecialchars()`, with U+FFFD for what is broken.
    fn escape(text: &[u8]) -> Result<Vec<u8>, Self::Error>;

    /// `wp_scrub_utf8()`
    fn scrub(name: &[u8]) -> Result<Vec<u8>, Self::Error>;
}

pub struct Serializer {
    profile: &'static Profile,
    out: Vec<u8>,
}

impl Serializer {
    pub fn new(profile: &'static Profile, capacity: usize) -> Serializer {
        Serializer { profile, out: Vec::with_capacity(capacity) }
    }

    pub fn html(&self) -> &[u8] {
        &self.out
    }

    /// Appends what is HTML already.
    #[inline]
    pub fn markup<const N: usize>(&mut self, parts: [&[u8]; N]) {
        for part in &parts {
            self.out.extend_from_slice(part);
        }
    }

    #[inline]
    pub fn comment(&mut self, text: &[u8]) {
        self.markup([b"<!--", text, b"-->"]);
    }

    pub fn cdata(&mut self, text: &[u8]) {
        self.markup([b"<![CDATA[", text, b"]]>"]);
    }

    pub fn instruction(&mut self, target: &[u8], data: &[u8]) {
        self.markup([b"<?", target, b" ", data, b"?>"]);
    }

    pub fn doctype(&mut self, name: Option<&[u8]>, public: Option<&[u8]>, system: Option<&[u8]>) {
        self.markup([b"<!DOCTYPE"]);
        if let Some(name) = name {
            self.markup([b" ", name]);
        }
        match (public, system) {
            (Some(_), _) => self.markup([b" PUBLIC"]),
            (None, Some(_)) => self.markup([b" SYSTEM"]),
            (None, None) => {}
        }
        for identifier in [public, system].into_iter().flatten() {
            let quote = if identifier.contains(&b'"') { b"'" } else { b"\"" };
            self.markup([b" ", quote, identifier, quote]);
        }
        self.out.push(b'>');
    }

    pub fn text<M: Mender>(&mut self, text: &[u8]) -> Result<(), M::Error> {
        if !self.valid_text(text) {
            replace_bytes(&M::escape(text)?, &mut self.out, |byte| control(byte, self.profile));
        }
        Ok(())
    }

    /// As [`Serializer::text`]. If the text is not UTF-8, this writes nothing and returns false.
    #[inline]
    pub fn valid_text(&mut self, text: &[u8]) -> bool {
        let is_valid = is_utf8(text);
        if is_valid {
            escape_with(text, &mut self.out, |byte| control(byte, self.profile));
        }
        is_valid
    }
}

/// What stands for a CR or a NUL in text.
#[inline]
fn control(byte: u8, profile: &Profile) -> Option<&'static [u8]> {
    match byte {
        b'\r' if profile.serializes_faithfully => Some(b"&#xD;"),
        0 if profile.serializes_faithfully => Some(REPLACEMENT_CHARACTER),
        _ => None,
    }
}
