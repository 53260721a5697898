//! What `esc_html()` shares with `esc_attr()`, and `sanitize_title()` with its default callback.

use wp_html::bytes::{among, any, is_ascii, is_utf8};
use wp_html::wordpress::content::escaping::{self as kernel, Attempt, Declined, decline_if};
use wp_html::wordpress::profile::Profile;
use zend::{Function, Str, Value, call_function, literal};

use super::arguments::{Answer, result, scalar, text};
use super::charset;
use super::lists::SiteEntities;
use crate::takeover::Cause;

const ENT_QUOTES: isize = 3;

/// `esc_html()` and `esc_attr()` without their filters. They are often given an ID or null.
#[inline]
pub fn html(argument: &Value, profile: &Profile) -> Answer {
    let text = if argument.is_null() { Str::default() } else { scalar(argument)? };
    if text.is_empty() {
        return Ok(text);
    }
    if kernel::is_plain_ascii(&text) {
        charset::remember()?;
        return Ok(text);
    }
    decline_if(!is_utf8(&text))?;
    let was_utf8 = charset::remember()?;
    if kernel::has_special_characters(&text) {
        return special_html(&text, was_utf8, profile);
    }
    Ok(text)
}

#[inline(never)]
fn special_html(text: &Str, was_utf8: bool, profile: &Profile) -> Answer {
    if !zend::has_ascii_ctype() {
        return Err(Cause::Locale);
    }
    let escape = || kernel::escape_html(text, &SiteEntities, profile).map(|it| result(text, it));
    // ASCII is escaped alike in every charset.
    if was_utf8 && is_ascii(text) && charset::is_unwatched() {
        return Ok(escape()?);
    }
    let option = charset::option()?;
    if charset::is_utf8(&option)
        && let Ok(escaped) = escape()
    {
        return Ok(escaped);
    }
    // The option's filters have run, so it is too late to decline. These are the remaining steps.
    let charset = call_function("_canonical_charset", &[option])?;
    let normalized = call_function("wp_kses_normalize_entities", &[text.clone().into()])?;
    let arguments = [normalized, ENT_QUOTES.into(), charset, false.into()];
    Ok(call_function("htmlspecialchars", &arguments)?.cast_to_str()?)
}

pub fn slug(title: &Value, context: &Value, profile: &Profile) -> Answer {
    let title = &strip_tags(text(title)?)?;
    Ok(result(title, kernel::slug(title, context.is_text("save"), lower_case, profile)?))
}

/// The titles of wp-admin's menus have markup, such as a count of updates.
fn strip_tags(text: Str) -> Attempt<Str> {
    if !any(&text, |lane| among(lane, b"<\0")) {
        return Ok(text);
    }
    call_built_in(Function::named("strip_tags").ok_or(Declined)?, &[text.into()])
}

fn lower_case(text: &str) -> Attempt<Vec<u8>> {
    let Some(function) = Function::named("mb_strtolower") else { return Ok(text.into()) };
    Ok(call_built_in(function, &[text.as_bytes().into(), literal!("UTF-8").into()])?.to_vec())
}

/// A polyfill could do anything, and would run twice if the call were declined after it.
fn call_built_in(function: Function, arguments: &[Value]) -> Attempt<Str> {
    decline_if(function.is_written_in_php())?;
    function.call(arguments).or(Err(Declined))?.as_str().cloned().ok_or(Declined)
}
