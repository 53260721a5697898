//! Calls out to WordPress's functions. Each can run filters, and so any code at all.
//! Where a function is not defined, a stand-in takes its place.

use std::cell::OnceCell;

use wp_html::bytes::is_ascii;
use wp_html::edit::has_noncharacter;
use wp_html::wordpress::content::kses::holds_uri;
use wp_html::wordpress::edit::attribute::survives_esc_attr;
use zend::{Function, Level, Literal, Outcome, Str, Value, diagnose, global_array_lacks, key};

use super::arguments;
use crate::catalog::functions::listed;
use crate::content::esc_url_without_wordpress;
use crate::takeover;

/// Reports misuse of a method, and returns what that method then returns: false or null.
#[cold]
pub fn doing_it_wrong<T: Default>(method: &str, message: &str, version: &str) -> Outcome<T> {
    match Function::named("_doing_it_wrong") {
        Some(function) => drop(function.call(&[method.into(), message.into(), version.into()])?),
        None => diagnose(Level::UserNotice, &format!("{method}(): {message}"))?,
    }
    Ok(T::default())
}

#[cold]
pub fn warn(method: &str, message: &str) -> Outcome<()> {
    let level = Value::from(Level::UserWarning as isize);
    match Function::named("wp_trigger_error") {
        Some(function) => function.call(&[method.into(), message.into(), level]).map(drop),
        None => diagnose(Level::UserWarning, &format!("{method}(): {message}")),
    }
}

/// Whether WordPress's hooks are there, and none would see this filter run.
#[inline]
fn is_unfiltered(hook: &'static Literal) -> bool {
    global_array_lacks(key!("wp_filter"), [hook, key!("all")])
}

/// Whether the attribute of that lower-case name holds a URL. `known` keeps the unfiltered list.
#[inline]
pub fn is_uri_attribute(name: &[u8], known: &OnceCell<UriAttributes>) -> Outcome<bool> {
    known_as_uri_attribute(name, known).map_or_else(|| ask_for_uri_attribute(name, known), Ok)
}

/// As [`is_uri_attribute`], if that takes no call.
#[inline(always)]
pub fn known_as_uri_attribute(name: &[u8], known: &OnceCell<UriAttributes>) -> Option<bool> {
    let names = known.get()?;
    is_unfiltered(key!("wp_kses_uri_attributes")).then(|| names.contains(name))
}

#[inline(never)]
fn ask_for_uri_attribute(name: &[u8], known: &OnceCell<UriAttributes>) -> Outcome<bool> {
    let cache = is_unfiltered(key!("wp_kses_uri_attributes")).then_some(known);
    let Some(function) = Function::named("wp_kses_uri_attributes") else {
        return Ok(holds_uri(name));
    };
    let list = function.call(&[])?;
    let list = list.as_array().ok_or_else(|| arguments::wrong_type("array", &list))?;
    let names: UriAttributes =
        list.values().filter_map(|listed| listed.as_str().cloned()).collect();
    let is_listed = names.contains(name);
    cache.map(|known| known.set(names));
    Ok(is_listed)
}

/// A list of names that is quick to say no.
pub struct UriAttributes {
    names: Vec<Str>,
    /// A bit for each name's first letter, by the name's length.
    initials: [u32; 16],
}

impl UriAttributes {
    fn bit(name: &[u8]) -> (usize, u32) {
        (name.len() % 16, 1 << (name.first().unwrap_or(&0) % 32))
    }

    #[inline(always)]
    fn contains(&self, name: &[u8]) -> bool {
        let (word, bit) = Self::bit(name);
        self.initials[word] & bit != 0 && self.names.iter().any(|listed| **listed == *name)
    }
}

impl FromIterator<Str> for UriAttributes {
    fn from_iter<I: IntoIterator<Item = Str>>(names: I) -> UriAttributes {
        let (names, mut initials) = (Vec::from_iter(names), [0; 16]);
        names.iter().map(|name| Self::bit(name)).for_each(|(word, bit)| initials[word] |= bit);
        UriAttributes { names, initials }
    }
}

/// Whether `esc_attr()` is certain to return this very text. Unknown code may do anything.
pub fn esc_attr_keeps(text: &[u8]) -> bool {
    survives_esc_attr(text)
        && is_unfiltered(key!("attribute_escape"))
        && (takeover::is_native(const { listed("esc_attr") })
            || Function::named("esc_attr").is_none())
}

pub fn esc_url(url: &Value) -> Outcome<Value> {
    match Function::named("esc_url") {
        Some(function) => function.call(std::slice::from_ref(url)),
        None => Ok(esc_url_without_wordpress(&arguments::text(url)?)?.as_slice().into()),
    }
}

#[inline]
pub fn has_noncharacters(name: &Str) -> Outcome<bool> {
    if is_ascii(name) {
        return Ok(false);
    }
    match Function::named("wp_has_noncharacters") {
        Some(function) => Ok(function.call(&[name.clone().into()])?.is_truthy()),
        None => Ok(has_noncharacter(name)),
    }
}

#[cold]
pub fn scrub_utf8(text: &[u8]) -> Outcome<Str> {
    match Function::named("wp_scrub_utf8") {
        Some(function) => function.call(&[text.into()])?.cast_to_str(),
        None => Ok(Str::new(String::from_utf8_lossy(text).as_bytes())),
    }
}
