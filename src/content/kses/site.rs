//! Answers the questions of KSES from the running WordPress, for the length of one call.
//!
//! The only PHP that runs for these is WordPress's own, where no plugin can see it.

use std::cell::{Cell, RefCell};

use wp_html::wordpress::content::escaping::{
    Attempt, Declined, EntityNames, Protocols, decline_if,
};
use wp_html::wordpress::content::kses::{Element, Need, PreFilters, Site};
use zend::{Array, Function, Outcome, Value, key, literal};

use super::allow_list::{self, Rules};
use crate::content::charset;
use crate::content::hooks::{Hooks, is_watched};
use crate::content::lists::{GivenProtocols, SiteEntities, SiteProtocols};

pub struct LiveSite {
    /// The arguments of the call. After a token, a callback may have replaced them.
    pub(super) allowed_html: RefCell<Value>,
    pub(super) protocols: RefCell<Value>,
    /// What `allowed_html` stands for, once that has been worked out.
    pub(super) allow_list: RefCell<Option<Attempt<Array>>>,
    /// What the filter has made of that for the current token.
    pub(super) filtered_list: RefCell<Option<Value>>,
    pub(super) has_called: Cell<bool>,
    pub(super) answers: Answers,
}

/// What has been found out since a plugin's code last ran.
#[derive(Default)]
pub(super) struct Answers {
    pre_filters: Cell<Option<Option<PreFilters>>>,
    has_default_uris: Cell<Option<bool>>,
    has_default_css: Cell<Option<bool>>,
    is_utf8: Cell<Option<bool>>,
    has_short_floats: Cell<Option<bool>>,
}

impl Answers {
    pub(super) fn forget(&self) {
        self.pre_filters.set(None);
        for answer in
            [&self.has_default_uris, &self.has_default_css, &self.is_utf8, &self.has_short_floats]
        {
            answer.set(None);
        }
    }
}

#[inline]
fn once<T: Copy>(answer: &Cell<Option<T>>, find: impl FnOnce() -> T) -> T {
    let found = answer.get().unwrap_or_else(find);
    answer.set(Some(found));
    found
}

impl LiveSite {
    #[inline]
    pub fn new(allowed_html: &Value, protocols: &Value) -> LiveSite {
        LiveSite {
            allowed_html: allowed_html.clone().into(),
            protocols: protocols.clone().into(),
            allow_list: RefCell::default(),
            filtered_list: RefCell::default(),
            has_called: Cell::new(false),
            answers: Answers::default(),
        }
    }

    /// Each `wp_kses()` leaves its arguments in globals, with which an outer call then goes on.
    /// This does so if the kernel has stood in for one since PHP last ran.
    #[inline]
    pub fn leave_arguments(&self) -> Outcome<()> {
        match self.answers.pre_filters.get().flatten() {
            Some(_) => self.store_arguments(),
            None => Ok(()),
        }
    }

    #[inline]
    pub(super) fn store_arguments(&self) -> Outcome<()> {
        zend::set_global(key!("pass_allowed_html"), &self.allowed_html.borrow())?;
        zend::set_global(key!("pass_allowed_protocols"), &self.protocols.borrow())
    }

    /// Without protocols, a nested call would ask for the site's instead.
    #[inline]
    pub(super) fn has_protocols(&self) -> bool {
        self.protocols.borrow().as_array().is_some_and(|it| !it.is_empty())
    }

    fn ensure_escaping(&self, is_ascii: bool, has_special_characters: bool) -> Attempt<()> {
        if charset::remembered().is_some() && !has_special_characters {
            return Ok(());
        }
        decline_if(!charset::is_unwatched() || !zend::has_ascii_ctype())?;
        decline_if(!charset::remember().or(Err(Declined))?)?;
        let is_utf8 = || charset::option().is_ok_and(|option| charset::is_utf8(&option));
        decline_if(!is_ascii && !once(&self.answers.is_utf8, is_utf8))
    }
}

fn has_default_css() -> bool {
    !is_watched(key!("safe_style_css"))
        && !is_watched(key!("safecss_filter_attr_allow_css"))
        && SiteProtocols::are_settled()
}

/// Whether `json_encode()` gives a float no more digits than it takes.
fn has_short_floats() -> bool {
    let setting = |ini_get: Function| ini_get.call(&[literal!("serialize_precision").into()]).ok();
    Function::named("ini_get").and_then(setting).is_some_and(|setting| setting.is_text("-1"))
}

impl EntityNames for LiveSite {
    fn has_entity(&self, name: &[u8]) -> Attempt<bool> {
        SiteEntities.has_entity(name)
    }
}

impl Protocols for LiveSite {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        GivenProtocols(&self.protocols.borrow()).any_protocol(test)
    }
}

impl Site for LiveSite {
    type Rules = Rules;

    #[inline]
    fn element(&self, name: &[u8]) -> Attempt<Element<Rules>> {
        let mut list = self.allow_list.borrow_mut();
        let list = list.get_or_insert_with(|| allow_list::resolve(&self.allowed_html.borrow()));
        Ok(allow_list::element(list.as_ref().or(Err(Declined))?, name))
    }

    #[inline]
    fn pre_filters(&self) -> Option<PreFilters> {
        once(&self.answers.pre_filters, || {
            let is_usual = self.has_protocols() && zend::has_ascii_ctype();
            Hooks::unwatched().ok().filter(|_| is_usual)?.pre_filters()
        })
    }

    fn css_protocols(&self) -> &impl Protocols {
        &SiteProtocols
    }

    #[inline]
    fn ensure(&self, need: Need) -> Attempt<()> {
        match need {
            Need::EscapeHtml { is_ascii } => {
                decline_if(is_watched(key!("esc_html")))?;
                self.ensure_escaping(is_ascii, true)
            }
            Need::EscapeAttribute { is_ascii, has_special_characters } => {
                decline_if(is_watched(key!("attribute_escape")))?;
                self.ensure_escaping(is_ascii, has_special_characters)
            }
            Need::Locale => decline_if(!zend::has_ascii_ctype()),
            Need::UriAttributes => {
                let is_default = || !is_watched(key!("wp_kses_uri_attributes"));
                decline_if(!once(&self.answers.has_default_uris, is_default))
            }
            Need::Css => decline_if(!once(&self.answers.has_default_css, has_default_css)),
            Need::ShortFloats => {
                decline_if(!once(&self.answers.has_short_floats, has_short_floats))
            }
        }
    }
}
