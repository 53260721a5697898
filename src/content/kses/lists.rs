//! WordPress's lists of entity names and of protocols, read in place.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use wp_html::wordpress::content::escaping::{
    Attempt, Declined, EntityNames, Protocols, decline_if,
};
use zend::{Array, Key, Str, Value, call_function, key, request_local};

use super::hooks::{Hooks, global_array};

/// `$allowedentitynames`
pub struct SiteEntities;

/// Where in that list a name with this hash was last found. It is only ever a first guess.
static GUESSES: [AtomicU8; 64] = [const { AtomicU8::new(0) }; _];

impl EntityNames for SiteEntities {
    fn has_entity(&self, name: &[u8]) -> Attempt<bool> {
        let names = global_array(key!("allowedentitynames"))?;
        let is_name = |value: &Value| value.resolved().as_str().is_some_and(|it| **it == *name);
        let hash = name.iter().fold(0_u8, |hash, &byte| hash.wrapping_mul(33).wrapping_add(byte));
        let guess = &GUESSES[usize::from(hash) % GUESSES.len()];
        if names.get(Key::Int(guess.load(Relaxed).into())).is_some_and(|it| is_name(&it)) {
            return Ok(true);
        }
        let position = names.iter().position(|(_, value)| is_name(value));
        Ok(position.inspect(|&position| guess.store(position as u8, Relaxed)).is_some())
    }
}

/// A list of protocols that the caller has passed.
pub struct GivenProtocols<'a>(pub &'a Array);

impl Protocols for GivenProtocols<'_> {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        for (_, protocol) in self.0.iter() {
            if test(protocol.as_str().ok_or(Declined)?) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// `wp_allowed_protocols()`
pub struct SiteProtocols;

/// That function's last result. It can only change when its filter is applied, which is counted.
struct KnownProtocols {
    names: Vec<Str>,
    times_filtered: Option<isize>,
}

request_local!(static KNOWN: RefCell<Option<KnownProtocols>>);

impl SiteProtocols {
    /// Declines if a call would run callbacks, as it does until WordPress has loaded.
    #[inline]
    pub fn ensure_settled(hooks: &Hooks) -> Attempt<()> {
        if !hooks.has(key!("kses_allowed_protocols")) && !hooks.has(key!("all")) {
            return Ok(());
        }
        let actions = global_array(key!("wp_actions"))?;
        decline_if(!actions.field(key!("wp_loaded")).is_some_and(Value::is_truthy))
    }

    #[inline]
    fn times_filtered() -> Attempt<Option<isize>> {
        let counts = global_array(key!("wp_filters"))?;
        Ok(counts.field(key!("kses_allowed_protocols")).and_then(Value::as_int))
    }

    #[cold]
    fn ask_wordpress() -> Attempt<KnownProtocols> {
        let list = call_function("wp_allowed_protocols", &[]).or(Err(Declined))?;
        let names = list.as_array().ok_or(Declined)?.values().map(|it| it.as_str().cloned());
        let names = names.collect::<Option<_>>().ok_or(Declined)?;
        Ok(KnownProtocols { names, times_filtered: Self::times_filtered()? })
    }
}

impl Protocols for SiteProtocols {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        let (known, times_filtered) = (KNOWN.get(), Self::times_filtered()?);
        let last = known.take().filter(|last| last.times_filtered == times_filtered);
        let current = last.map_or_else(Self::ask_wordpress, Ok)?;
        let is_found = current.names.iter().any(|name| test(name));
        known.replace(Some(current));
        Ok(is_found)
    }
}
