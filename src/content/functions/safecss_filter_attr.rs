//! `safecss_filter_attr()`

use std::cell::{Cell, OnceCell};

use wp_html::wordpress::content::escaping::{Attempt, Declined};
use wp_html::wordpress::content::kses::{Css, CssSite, default_properties, is_default_property};
use wp_html::wordpress::profile::Profile;
use zend::{
    Array, Call, Declared, Outcome, Str, Value, call_function, declare, key, request_local,
};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::hooks::{self, is_watched};
use crate::content::lists::{GivenProtocols, SiteProtocols, filtered_has_name};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\safecss_filter_attr(mixed $css, mixed $deprecated): ?string" => |call| {
        attempt(const { listed("safecss_filter_attr") }, |profile| run(call, profile))
    },
};

request_local!(
    /// The list that the filter `safe_style_css` starts from.
    static DEFAULT_PROPERTIES: OnceCell<Array>
);

fn run(call: Call, profile: &Profile) -> Answer {
    if call.value(1).is_truthy() {
        return Err(Cause::Argument);
    }
    let given = &text(call.value(0))?;
    let css = Css::read(given)?;
    let (protocols, properties) = (SiteProtocols::ask()?, filtered_properties(profile)?);
    if properties.as_ref().is_some_and(|list| !list.is_truthy()) {
        return Ok(Str::new(&css.printable));
    }
    let skipped = (!is_watched(key!("safecss_filter_attr_allow_css"))).then(|| Cell::new(0));
    let site = Filters { profile, protocols, properties, skipped };
    let safe = css.filter(&site, profile)?;
    if let Some(times @ 1..) = site.skipped.map(Cell::into_inner) {
        hooks::count(key!("safecss_filter_attr_allow_css"), times);
    }
    Ok(result(given, safe))
}

/// `None` if no plugin has a say.
fn filtered_properties(profile: &Profile) -> Outcome<Option<Value>> {
    if !is_watched(key!("safe_style_css")) {
        hooks::count(key!("safe_style_css"), 1);
        return Ok(None);
    }
    let defaults = || default_properties(profile).map(Str::interned).collect();
    let list = DEFAULT_PROPERTIES.get().get_or_init(defaults).clone();
    call_function("apply_filters", &[key!("safe_style_css").into(), list.into()]).map(Some)
}

struct Filters<'a> {
    profile: &'a Profile,
    protocols: Value,
    properties: Option<Value>,
    /// How often the filter for declarations was skipped. `None` if it has callbacks.
    skipped: Option<Cell<usize>>,
}

impl CssSite for Filters<'_> {
    #[inline]
    fn lists(&self, property: &[u8]) -> Attempt<bool> {
        match &self.properties {
            Some(list) => filtered_has_name(list, property),
            None => Ok(is_default_property(property, self.profile)),
        }
    }

    fn keeps_url(&self, url: &[u8]) -> Attempt<bool> {
        Ok(GivenProtocols(&self.protocols).strip(url)? == url)
    }

    #[inline]
    fn allows(&self, is_safe: bool, rest: &[u8]) -> Attempt<bool> {
        if let Some(skipped) = &self.skipped {
            skipped.update(|times| times + 1);
            return Ok(is_safe);
        }
        let arguments = [key!("safecss_filter_attr_allow_css").into(), is_safe.into(), rest.into()];
        Ok(call_function("apply_filters", &arguments).or(Err(Declined))?.is_truthy())
    }
}
