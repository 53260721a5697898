//! WordPress's lists of names, read in place.

use std::borrow::Cow;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use wp_html::wordpress::content::escaping::{self, Attempt, Declined, EntityNames, Protocols};
use zend::{Array, Key, Outcome, Value, call_function, key};

use super::hooks::{global_array, is_watched};

/// Where a name with this hash was last found, in whichever list. It is only ever a first guess.
static GUESSES: [AtomicU16; 2048] = [const { AtomicU16::new(0) }; _];

/// `in_array( $name, $list, true )`, for long lists that seldom change.
pub fn has_name(list: &Array, name: &[u8]) -> bool {
    let is_name = |value: &Value| value.resolved().as_str().is_some_and(|it| **it == *name);
    let hash =
        name.iter().fold(0_usize, |hash, &byte| hash.wrapping_mul(33).wrapping_add(byte.into()));
    let guess = &GUESSES[hash % GUESSES.len()];
    if list.element(Key::Int(guess.load(Relaxed) as isize)).is_some_and(is_name) {
        return true;
    }
    let found = list.iter().find(|(_, value)| is_name(value));
    if let Some((Key::Int(index), _)) = found {
        guess.store(index as u16, Relaxed);
    }
    found.is_some()
}

/// As [`has_name`], for what a filter has returned. If that is no array, PHP throws.
pub fn filtered_has_name(list: &Value, name: &[u8]) -> Attempt<bool> {
    let in_php = || call_function("in_array", &[name.into(), list.clone()]).or(Err(Declined));
    list.as_array().map_or_else(|| Ok(in_php()?.is_truthy()), |list| Ok(has_name(list, name)))
}

/// `$allowedentitynames`
pub struct SiteEntities;

impl EntityNames for SiteEntities {
    fn has_entity(&self, name: &[u8]) -> Attempt<bool> {
        Ok(has_name(&global_array(key!("allowedentitynames"))?, name))
    }
}

/// A list of protocols, as a caller or a filter has given it.
pub struct GivenProtocols<'a>(pub &'a Value);

impl GivenProtocols<'_> {
    /// `wp_kses_bad_protocol()`. It declines only if that throws.
    #[inline]
    pub fn strip<'u>(&self, url: &'u [u8]) -> Attempt<Cow<'u, [u8]>> {
        escaping::strip_bad_protocols(url, self).or_else(|_| {
            let stripped = call_function("wp_kses_bad_protocol", &[url.into(), self.0.clone()]);
            Ok(Cow::Owned(stripped.and_then(|it| it.cast_to_str()).or(Err(Declined))?.to_vec()))
        })
    }
}

impl Protocols for GivenProtocols<'_> {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        for (_, protocol) in self.0.as_array().ok_or(Declined)?.iter() {
            if test(protocol.as_str().ok_or(Declined)?) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// `wp_allowed_protocols()`, for code that has made sure that [`SiteProtocols::are_settled`].
pub struct SiteProtocols;

impl SiteProtocols {
    /// Whether a call would run no callbacks. Until WordPress has loaded, it applies a filter.
    #[inline]
    pub fn are_settled() -> bool {
        let has_loaded =
            |actions: Array| actions.field(key!("wp_loaded")).is_some_and(Value::is_truthy);
        !is_watched(key!("kses_allowed_protocols"))
            || global_array(key!("wp_actions")).is_ok_and(has_loaded)
    }

    /// Gives the list, and calls the function only if that could make a difference.
    #[inline]
    pub fn ask() -> Outcome<Value> {
        let kept = zend::static_variable(key!("wp_allowed_protocols"), key!("protocols"));
        let is_filled = kept.as_array().is_some_and(|list| !list.is_empty());
        if is_filled && Self::are_settled() {
            Ok(kept)
        } else {
            call_function("wp_allowed_protocols", &[])
        }
    }
}

impl Protocols for SiteProtocols {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        GivenProtocols(&Self::ask().or(Err(Declined))?).any_protocol(test)
    }
}
