//! An allow-list, read in place from WordPress's arrays.

use wp_html::wordpress::content::escaping::{Attempt, Declined, decline_if};
use wp_html::wordpress::content::kses::{AttributeRules, Element, Rule};
use zend::{Array, Key, Value, View, call_function, key};

use crate::content::hooks::{Hooks, global_array, is_watched};

/// The array that an `$allowed_html` argument stands for, unless a plugin has a say in that.
pub fn resolve(allowed_html: &Value) -> Attempt<Array> {
    match allowed_html.view() {
        View::Array(list) => return Ok(list.clone()),
        View::Str(_) | View::Bool(false) => {}
        _ => return Err(Declined),
    }
    let default = [("_wp_kses_allow_note_mention_span", 2)];
    decline_if(!Hooks::unwatched()?.has_at_most(key!("wp_kses_allowed_html"), &default))?;
    if allowed_html.is_text("post") {
        let list = global_array(key!("allowedposttags"))?;
        // WordPress adds FORM to a list that has controls.
        if list.field(key!("input")).is_none() && list.field(key!("select")).is_none() {
            return Ok(list);
        }
    }
    let list = call_function("wp_kses_allowed_html", std::slice::from_ref(allowed_html));
    list.or(Err(Declined))?.into_array().or(Err(Declined))
}

#[inline]
pub fn element(list: &Array, name: &[u8]) -> Element<Rules> {
    list.element(Key::of(name)).map_or(Element::Refused, read_entry)
}

#[inline]
fn read_entry(entry: &Value) -> Element<Rules> {
    match entry.view() {
        View::Array(rules) if !rules.is_empty() => Element::With(Rules(rules.clone())),
        View::Array(_) | View::Bool(_) => Element::WithoutAttributes,
        View::Null => Element::Refused,
        View::Other => read_reference(&entry.resolved()),
        _ => Element::Unusual,
    }
}

/// A plugin's `foreach ( $tags as &$rules )` leaves references behind. Through those, a callback
/// could change the rules in the middle of a tag.
#[cold]
fn read_reference(entry: &Value) -> Element<Rules> {
    let filters = [
        key!("wp_kses_uri_attributes"),
        key!("safe_style_css"),
        key!("safecss_filter_attr_allow_css"),
    ];
    match entry.view() {
        View::Array(_) if filters.into_iter().any(is_watched) => Element::Unusual,
        View::Other => Element::Unusual,
        _ => read_entry(entry),
    }
}

pub struct Rules(Array);

impl AttributeRules for Rules {
    #[inline]
    fn rule(&self, name: &[u8]) -> Attempt<Rule> {
        self.0.element(Key::Bytes(name)).map_or(Ok(Rule::Unlisted), rule)
    }

    fn has_required(&self) -> Attempt<bool> {
        for (_, entry) in self.0.iter() {
            match entry.view() {
                View::Array(checks) if checks.field(key!("required")).is_some() => return Ok(true),
                View::Object(_) | View::Other => return Err(Declined),
                _ => {}
            }
        }
        Ok(false)
    }

    fn restricts_values(&self) -> bool {
        self.0.values().any(|entry| match entry.as_array() {
            Some(checks) => !checks.is_empty() && valueless(checks).is_none(),
            None => rule(&entry).is_err(),
        })
    }
}

#[inline]
fn rule(entry: &Value) -> Attempt<Rule> {
    match entry.view() {
        View::Bool(is_truthy) => Ok(Rule::Listed { is_truthy }),
        // A list names no check. A plugin's `array_merge_recursive()` leaves `array( true, true )`.
        View::Array(checks) if checks.iter().any(|(key, _)| !matches!(key, Key::Int(_))) => {
            valueless(checks).map(Rule::Valueless).ok_or(Declined)
        }
        View::Object(_) | View::Other => Err(Declined),
        _ if entry.is_null() || entry.is_text("") => Ok(Rule::Unlisted),
        _ => Ok(Rule::Listed { is_truthy: entry.is_truthy() }),
    }
}

/// What `valueless` asks for, if that is the only check.
fn valueless(checks: &Array) -> Option<bool> {
    match &checks.field(key!("valueless")).filter(|_| checks.len() == 1)?.as_str()?[..] {
        b"y" | b"Y" => Some(true),
        b"n" | b"N" => Some(false),
        _ => None,
    }
}
