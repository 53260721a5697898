//! `wp_kses()` and `safecss_filter_attr()`.
//!
//! KSES is a series of passes, and so is this. A pass that changes nothing copies nothing.
//!
//! 1. Control characters go, and ampersands are normalized.
//! 2. The default `pre_kses` filters escape a stray `<`, and clean the attributes of blocks.
//! 3. The text is split into tags and comments, and each is checked against the allow-list.
//!
//! Comments and the strings in block attributes go through all of that in their turn.
//!
//! A quiet run calls no PHP, so it may decline at any point. Where a plugin's filter is in the way,
//! the pass is run again with plugins. That run cannot decline once a callback has been called. So
//! it tries each piece quietly, and hands the ones that decline to WordPress's function for them.

mod attributes;
mod block_attributes;
mod blocks;
mod css;
mod css_names;
mod json;
mod less_than;
mod site;
mod split;
mod style;
mod tag;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use wide::u8x16;

use super::escaping::{Attempt, Declined, decline_if, normalize_entities};
use crate::bytes::{among, any, skip_run, within};
use crate::wordpress::content::editor::{Editor, buffer, then};
use crate::wordpress::profile::Profile;

pub use css::{Css, CssSite, filter_css};
pub use css_names::{default_properties, is_default_property};
pub use site::{AttributeRules, Element, Need, Piece, Plugins, PreFilters, Rule, Site};
pub use tag::holds_uri;

/// Comments and block attributes nest no deeper in real content.
const MAX_DEPTH: u8 = 4;

/// KSES on one site, with one allow-list.
pub struct Kses<'s, S> {
    site: &'s S,
    profile: &'s Profile,
    depth: u8,
    may_call: bool,
    /// Set while WordPress has taken its filter for blocks off `pre_kses`.
    is_in_block: bool,
}

impl<'s, S: Plugins> Kses<'s, S> {
    pub fn quiet(site: &'s S, profile: &'s Profile) -> Self {
        Kses { site, profile, depth: 0, may_call: false, is_in_block: false }
    }

    pub fn with_plugins(site: &'s S, profile: &'s Profile) -> Self {
        Kses { may_call: true, ..Kses::quiet(site, profile) }
    }

    /// `wp_kses()`, for a quiet run.
    pub fn filter<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        decline_if(self.site.pre_filters().is_none() || self.depth > MAX_DEPTH)?;
        if is_plain_text(html) {
            return Ok(Cow::Borrowed(html));
        }
        let html = then(self.normalize(html)?, |html| self.pre_filter(html))?;
        then(html, |html| self.filter_tokens(html))
    }

    /// The first pass.
    pub fn normalize<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        then(without(html, is_control), |html| normalize_entities(html, self.site, self.profile))
    }

    /// The second pass, for a quiet run.
    pub fn pre_filter<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        match self.site.pre_filters().ok_or(Declined)? {
            PreFilters::None => Ok(Cow::Borrowed(html)),
            PreFilters::LessThanAndBlocks if !self.is_in_block => {
                let in_block = Kses { is_in_block: true, ..*self };
                then(self.escape_stray_less_than(html)?, |html| in_block.clean_blocks(html))
            }
            _ => self.escape_stray_less_than(html),
        }
    }

    /// `filter_block_content()`
    pub fn filter_blocks<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        decline_if(any(html, is_control))?;
        self.clean_blocks(html)
    }

    /// `wp_kses_split()`: the last pass.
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

    /// For the text of a comment or a string in a block.
    fn nested(&self) -> Self {
        Kses { depth: self.depth + 1, may_call: false, ..*self }
    }

    #[cold]
    fn hand_over(&self, piece: Piece) -> Attempt<Vec<u8>> {
        decline_if(!self.may_call)?;
        self.site.hand_over(piece)
    }
}

/// Whether no pass would change it.
#[inline]
pub fn is_plain_text(html: &[u8]) -> bool {
    !any(html, |lane| among(lane, b"<>&") | is_control(lane))
}

#[inline]
fn is_control(lane: u8x16) -> u8x16 {
    within(lane, 0, 0x1F) & !among(lane, b"\t\n\r")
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

#[inline]
fn lower_case(name: &[u8]) -> Cow<'_, [u8]> {
    match any(name, |lane| within(lane, b'A', b'Z')) {
        true => Cow::Owned(name.to_ascii_lowercase()),
        false => Cow::Borrowed(name),
    }
}
