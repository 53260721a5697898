//! The site's charset, which `esc_html()` and `esc_attr()` ask for in two places.
//!
//! `wp_check_invalid_utf8()` asks once in a request and remembers the answer.
//! `_wp_specialchars()` asks for each text that has special characters.

use std::cell::Cell;

use zend::{Outcome, Value, call_function, key, literal, request_local};

use super::hooks::Hooks;

request_local!(static WAS_UTF8: Cell<Option<bool>>);

/// What `wp_check_invalid_utf8()` remembers, if we have seen that.
#[inline]
pub fn remembered() -> Option<bool> {
    WAS_UTF8.get().get()
}

/// Whether `wp_check_invalid_utf8()` takes the site for UTF-8. Like that function, this reads the
/// option if nothing has been checked yet.
#[inline]
pub fn remember() -> Outcome<bool> {
    remembered().map_or_else(ask_wordpress, Ok)
}

#[cold]
fn ask_wordpress() -> Outcome<bool> {
    let is_utf8 = call_function("wp_check_invalid_utf8", &[b"\xFF"[..].into()])?.is_text("");
    WAS_UTF8.get().set(Some(is_utf8));
    Ok(is_utf8)
}

pub fn option() -> Outcome<Value> {
    call_function("get_option", &[literal!("blog_charset").into()])
}

pub fn is_utf8(option: &Value) -> bool {
    let is_spelled =
        |it: &[u8]| it.eq_ignore_ascii_case(b"utf-8") || it.eq_ignore_ascii_case(b"utf8");
    option.as_str().is_some_and(|name| is_spelled(name))
}

/// Whether no plugin can tell if the option is read.
pub fn is_unwatched() -> bool {
    let Ok(hooks) = Hooks::current() else { return false };
    let filters = [
        key!("all"),
        key!("pre_option_blog_charset"),
        key!("pre_option"),
        key!("pre_wp_load_alloptions"),
        key!("alloptions"),
        key!("default_option_blog_charset"),
    ];
    let defaults = [("_wp_specialchars", 1), ("_canonical_charset", 1)];
    !filters.into_iter().any(|filter| hooks.has(filter))
        && hooks.has_at_most(key!("option_blog_charset"), &defaults)
}
