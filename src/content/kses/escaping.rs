//! `esc_html()`, `esc_url()` and the `sanitize_` functions. Their guards apply their filters.

use wp_html::bytes::{is_ascii, is_utf8};
use wp_html::wordpress::content::escaping::{
    self as kernel, Attempt, Declined, Release, UrlContext, decline_if,
};
use zend::{Call, Function, Outcome, Str, Value, View, call_function, key, literal};

use super::hooks::Hooks;
use super::lists::{GivenProtocols, SiteEntities, SiteProtocols};
use super::{charset, release, text};
use crate::content::strings::result;

const ENT_QUOTES: isize = 3;

/// `esc_html()` and `esc_attr()`, which are often given an ID or null.
#[inline]
pub fn html(argument: &Value, function: usize) -> Outcome<Value> {
    let text = match argument.view() {
        View::Str(text) => text.clone(),
        View::Null | View::Bool(_) | View::Int(_) => argument.cast_to_str()?,
        _ => return Ok(Value::NULL),
    };
    if text.is_empty() {
        return Ok(text.into());
    }
    if !is_utf8(&text) {
        return Ok(Value::NULL);
    }
    let was_utf8 = charset::remember()?;
    if kernel::has_special_characters(&text) {
        return special_html(&text, was_utf8, release(function));
    }
    Ok(text.into())
}

#[inline(never)]
fn special_html(text: &Str, was_utf8: bool, release: Release) -> Outcome<Value> {
    if !zend::has_ascii_ctype() {
        return Ok(Value::NULL);
    }
    let escape = || kernel::escape_html(text, &SiteEntities, release).map(|it| result(text, it));
    // ASCII is escaped alike in every charset.
    if was_utf8 && is_ascii(text) && Hooks::current().is_ok_and(|it| charset::is_unwatched(&it)) {
        return Ok(escape().ok().into());
    }
    let option = charset::option()?;
    if charset::is_utf8(&option)
        && let Ok(escaped) = escape()
    {
        return Ok(escaped.into());
    }
    // The option's filters have run, so it is too late to decline. These are the remaining steps.
    let charset = call_function("_canonical_charset", &[option])?;
    let normalized = call_function("wp_kses_normalize_entities", &[text.clone().into()])?;
    call_function("htmlspecialchars", &[normalized, ENT_QUOTES.into(), charset, false.into()])
}

pub fn url(call: Call, release: Release) -> Attempt<Str> {
    let url = text(call.value(0))?;
    let mut context =
        UrlContext { is_display: call.value(2).is_text("display"), lists_https_first: false };
    let escaped = match call.value(1).as_array() {
        Some(protocols) => {
            context.lists_https_first =
                protocols.values().next().is_some_and(|it| it.is_text("https"));
            kernel::escape_url(url, context, &SiteEntities, &GivenProtocols(protocols), release)
        }
        None => {
            SiteProtocols::ensure_settled(&Hooks::current()?)?;
            kernel::escape_url(url, context, &SiteEntities, &SiteProtocols, release)
        }
    };
    Ok(result(url, escaped?))
}

pub fn slug(call: Call, release: Release) -> Attempt<Str> {
    let title = text(call.value(0))?;
    Ok(result(title, kernel::slug(title, call.value(1).is_text("save"), lower_case, release)?))
}

/// The `sanitize_title` filter, if WordPress's own callback is all that is on it.
pub fn filtered_slug(call: Call, release: Release) -> Attempt<Str> {
    let default = [("sanitize_title_with_dashes", 3)];
    decline_if(!Hooks::unwatched()?.has_exactly(key!("sanitize_title"), &default))?;
    slug(call, release)
}

fn lower_case(text: &str) -> Attempt<Vec<u8>> {
    let Some(function) = Function::named("mb_strtolower") else { return Ok(text.into()) };
    decline_if(function.is_written_in_php())?;
    let lower = function.call(&[text.as_bytes().into(), literal!("UTF-8").into()]);
    Ok(lower.or(Err(Declined))?.as_str().ok_or(Declined)?.to_vec())
}

#[inline]
pub fn class(name: &Value) -> Attempt<Str> {
    let name = text(name)?;
    Ok(result(name, kernel::sanitize_class(name)))
}

#[inline]
pub fn key(key: &Value) -> Attempt<Str> {
    let key = text(key)?;
    Ok(result(key, kernel::sanitize_key(key)))
}

pub fn text_field(field: &Value) -> Attempt<Str> {
    let field = text(field)?;
    decline_if(!is_utf8(field))?;
    let clean = result(field, kernel::sanitize_text(field)?);
    if !field.is_empty() {
        charset::remember().or(Err(Declined))?;
    }
    Ok(clean)
}
