//! WordPress's lists of entity names and of protocols, read in place.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use wp_html::wordpress::content::escaping::{
    Attempt, Declined, EntityNames, Protocols, decline_if,
};
use zend::{Array, Key, Value, call_function, key};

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
}

impl Protocols for SiteProtocols {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        // The function keeps its list in this variable, and fills that if it is empty.
        let mut list = zend::static_variable(key!("wp_allowed_protocols"), key!("protocols"));
        if !list.is_truthy() {
            list = call_function("wp_allowed_protocols", &[]).or(Err(Declined))?;
        }
        GivenProtocols(list.as_array().ok_or(Declined)?).any_protocol(test)
    }
}
