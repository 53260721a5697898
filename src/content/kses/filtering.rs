//! `wp_kses()` and its steps.
//!
//! Where a plugin's filter makes the whole decline, WordPress takes the steps one by one, and
//! those that the filter has no part in are still native.

use wp_html::wordpress::content::escaping::{
    Attempt, Declined, Release, decline_if, normalize_entities,
};
use wp_html::wordpress::content::kses::{Kses, filter_css};
use zend::{Call, Str, Value};

use super::hooks::Hooks;
use super::lists::{SiteEntities, SiteProtocols};
use super::site::{LiveSite, ensure_default_css};
use super::text;
use crate::content::strings::result;

pub fn whole(call: Call, release: Release) -> Attempt<Str> {
    let (html, site) = (text(call.value(0))?, site(call, 1)?);
    Ok(result(html, Kses::new(&site, site.hooks.pre_filters(), release).filter(html)?))
}

pub fn split(call: Call, release: Release) -> Attempt<Str> {
    let (html, site) = (text(call.value(0))?, site(call, 1)?);
    Ok(result(html, Kses::new(&site, site.hooks.pre_filters(), release).split(html)?))
}

pub fn start_tag(call: Call, release: Release) -> Attempt<Str> {
    let (name, attributes) = (text(call.value(0))?, text(call.value(1))?);
    Ok(Str::from_vec(Kses::new(&site(call, 2)?, None, release).start_tag(name, attributes)?))
}

pub fn entities(html: &Value, release: Release) -> Attempt<Str> {
    let html = text(html)?;
    Ok(result(html, normalize_entities(html, &SiteEntities, release)?))
}

pub fn css(css: &Value, release: Release) -> Attempt<Str> {
    let css = text(css)?;
    ensure_default_css(&Hooks::unwatched()?)?;
    Ok(result(css, filter_css(css, &SiteProtocols, release)?))
}

/// The site, with the allow-list and the protocols that are the arguments from `position` on.
#[inline]
fn site(call: Call<'_>, position: usize) -> Attempt<LiveSite<'_>> {
    let protocols = call.value(position + 1).as_array().ok_or(Declined)?;
    // A nested call would ask for the site's protocols instead.
    decline_if(protocols.is_empty())?;
    LiveSite::new(call.value(position), protocols)
}
