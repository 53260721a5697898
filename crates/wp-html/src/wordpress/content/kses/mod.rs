//! `wp_kses()` and `safecss_filter_attr()`.
//!
//! KSES is a series of passes, and so is this. A pass that changes nothing copies nothing.
//!
//! 1. Control characters go, and ampersands are normalized.
//! 2. The default `pre_kses` filters escape a stray `<`, and clean the attributes of blocks.
//! 3. The text is split into tags and comments, and each is checked against the allow-list.
//!
//! Comments and the strings in block attributes go through all of that in their turn.

mod attributes;
mod block_attributes;
mod blocks;
mod css;
mod css_names;
mod json;
mod less_than;
mod site;
mod split;
mod tag;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use wide::u8x16;

use super::escaping::{Attempt, decline_if, normalize_entities};
use crate::bytes::{among, any, skip_run, within};
use crate::wordpress::content::editor::{Editor, buffer, then};
use crate::wordpress::profile::Profile;

pub use css::filter_css;
pub use site::{AttributeRules, Element, Need, Rule, Site};

/// Which of WordPress's own callbacks are on `pre_kses`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PreFilters {
    None,
    /// The state while the attributes of blocks are filtered.
    LessThan,
    LessThanAndBlocks,
}

/// Comments and block attributes nest no deeper in real content.
const MAX_DEPTH: u8 = 4;

/// KSES on one site, with one allow-list.
pub struct Kses<'s, S> {
    site: &'s S,
    profile: &'s Profile,
    depth: u8,
    /// `None` if other code is on `pre_kses`, so that no nested call can be made.
    pre_filters: Option<PreFilters>,
}

impl<'s, S: Site> Kses<'s, S> {
    pub fn new(site: &'s S, pre_filters: Option<PreFilters>, profile: &'s Profile) -> Self {
        Kses { site, profile, depth: 0, pre_filters }
    }

    /// `wp_kses()`
    pub fn filter<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        decline_if(self.pre_filters.is_none() || self.depth > MAX_DEPTH)?;
        if !any(html, |lane| among(lane, b"<>&") | is_control(lane)) {
            return Ok(Cow::Borrowed(html));
        }
        let mut html = without_controls(html);
        html = then(html, |html| normalize_entities(html, self.site, self.profile))?;
        if self.pre_filters != Some(PreFilters::None) {
            html = then(html, |html| self.escape_stray_less_than(html))?;
        }
        if self.pre_filters == Some(PreFilters::LessThanAndBlocks) {
            html = then(html, blocks::shorten_comment_ends)?;
            html = then(html, |html| self.filter_blocks(html))?;
        }
        then(html, |html| self.filter_tokens(html))
    }

    /// `wp_kses_split()`: the last pass alone.
    pub fn split<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        decline_if(any(html, is_control))?;
        self.filter_tokens(html)
    }

    /// `wp_kses_attr()`: one start tag, from its name and what follows that.
    pub fn start_tag(&self, name: &[u8], attributes: &[u8]) -> Attempt<Vec<u8>> {
        decline_if(any(attributes, is_control))?;
        let mut out = buffer(name.len() + attributes.len() + 8);
        let element = self.site.element(&lower_case(name))?;
        self.write_start_tag(name, &element, &[attributes, b">"].concat(), &mut out)?;
        Ok(out)
    }

    fn nested(&self, pre_filters: Option<PreFilters>) -> Self {
        Kses { depth: self.depth + 1, pre_filters, ..*self }
    }
}

#[inline]
fn is_control(lane: u8x16) -> u8x16 {
    within(lane, 0, 0x1F) & !among(lane, b"\t\n\r")
}

fn without_controls(text: &[u8]) -> Cow<'_, [u8]> {
    without(text, is_control)
}

/// The text without the bytes that `is_dropped` selects.
#[inline]
fn without(text: &[u8], is_dropped: impl Fn(u8x16) -> u8x16) -> Cow<'_, [u8]> {
    if !any(text, &is_dropped) {
        return Cow::Borrowed(text);
    }
    let mut editor = Editor::new(text);
    let mut at = 0;
    loop {
        at = skip_run(text, at, |lane| !is_dropped(lane));
        if at == text.len() {
            return editor.finish();
        }
        editor.cut(at..at + 1);
        at += 1;
    }
}

/// `str_replace( $part, '', $text )`
fn without_part<'a>(text: &'a [u8], part: &[u8]) -> Cow<'a, [u8]> {
    let mut editor = Editor::new(text);
    let mut from = 0;
    while let Some(found) = memchr::memmem::find(&text[from..], part) {
        let start = from + found;
        from = start + part.len();
        editor.cut(start..from);
    }
    editor.finish()
}

#[inline]
fn lower_case(name: &[u8]) -> Cow<'_, [u8]> {
    match any(name, |lane| within(lane, b'A', b'Z')) {
        true => Cow::Owned(name.to_ascii_lowercase()),
        false => Cow::Borrowed(name),
    }
}
