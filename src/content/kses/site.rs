//! Answers the questions of KSES from the running WordPress, for the length of one call.
//!
//! The only PHP that runs meanwhile is WordPress's own, where no plugin can see it.

use std::cell::OnceCell;

use wp_html::wordpress::content::escaping::{
    Attempt, Declined, EntityNames, Protocols, decline_if,
};
use wp_html::wordpress::content::kses::{Element, Need, Site};
use zend::{Array, Function, Value, key, literal};

use super::allow_list::{self, Rules};
use crate::content::charset;
use crate::content::hooks::Hooks;
use crate::content::lists::{GivenProtocols, SiteEntities, SiteProtocols};

pub struct LiveSite<'a> {
    pub hooks: Hooks,
    allowed_html: &'a Value,
    protocols: GivenProtocols<'a>,
    allow_list: OnceCell<Attempt<Array>>,
    is_utf8_now: OnceCell<bool>,
    has_short_floats: OnceCell<bool>,
}

impl<'a> LiveSite<'a> {
    #[inline]
    pub fn new(allowed_html: &'a Value, protocols: &'a Value) -> Attempt<Self> {
        // With no protocols, a nested call would ask for the site's instead.
        let protocols = protocols.as_array().filter(|it| !it.is_empty()).ok_or(Declined)?;
        Ok(LiveSite {
            hooks: Hooks::unwatched()?,
            allowed_html,
            protocols: GivenProtocols(protocols),
            allow_list: OnceCell::new(),
            is_utf8_now: OnceCell::new(),
            has_short_floats: OnceCell::new(),
        })
    }

    fn ensure_escaping(&self, is_ascii: bool, has_special_characters: bool) -> Attempt<()> {
        if charset::remembered().is_some() && !has_special_characters {
            return Ok(());
        }
        decline_if(!charset::is_unwatched(&self.hooks))?;
        decline_if(!charset::remember().or(Err(Declined))?)?;
        let is_utf8 = || charset::option().is_ok_and(|option| charset::is_utf8(&option));
        decline_if(!is_ascii && !self.is_utf8_now.get_or_init(is_utf8))
    }
}

/// Declines if a plugin has a say in `safecss_filter_attr()`.
#[inline]
pub fn ensure_default_css(hooks: &Hooks) -> Attempt<()> {
    decline_if(
        hooks.has(key!("safe_style_css")) || hooks.has(key!("safecss_filter_attr_allow_css")),
    )?;
    SiteProtocols::ensure_settled(hooks)
}

/// Whether `json_encode()` gives a float no more digits than it takes.
fn has_short_floats() -> bool {
    let setting = |ini_get: Function| ini_get.call(&[literal!("serialize_precision").into()]).ok();
    Function::named("ini_get").and_then(setting).is_some_and(|setting| setting.is_text("-1"))
}

impl EntityNames for LiveSite<'_> {
    fn has_entity(&self, name: &[u8]) -> Attempt<bool> {
        SiteEntities.has_entity(name)
    }
}

impl Protocols for LiveSite<'_> {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        self.protocols.any_protocol(test)
    }
}

impl Site for LiveSite<'_> {
    type Rules = Rules;

    #[inline]
    fn element(&self, name: &[u8]) -> Attempt<Element<Rules>> {
        let list =
            self.allow_list.get_or_init(|| allow_list::resolve(self.allowed_html, &self.hooks));
        allow_list::element(list.as_ref().or(Err(Declined))?, name)
    }

    fn css_protocols(&self) -> &impl Protocols {
        &SiteProtocols
    }

    #[inline]
    fn ensure(&self, need: Need) -> Attempt<()> {
        match need {
            Need::EscapeHtml { is_ascii } => {
                decline_if(self.hooks.has(key!("esc_html")))?;
                self.ensure_escaping(is_ascii, true)
            }
            Need::EscapeAttribute { is_ascii, has_special_characters } => {
                decline_if(self.hooks.has(key!("attribute_escape")))?;
                self.ensure_escaping(is_ascii, has_special_characters)
            }
            Need::UriAttributes => decline_if(self.hooks.has(key!("wp_kses_uri_attributes"))),
            Need::Css => ensure_default_css(&self.hooks),
            Need::ShortFloats => decline_if(!self.has_short_floats.get_or_init(has_short_floats)),
        }
    }
}
