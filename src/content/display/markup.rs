//! Paragraphs, and the functions that tell markup from text.

use wp_html::wordpress::content::display::{self, SPACES_PATTERN};
use zend::{Call, Key, Str};

use crate::content::strings::{result, text_in_ascii_locale};

pub fn autop(call: Call) -> Option<Str> {
    display::autop(text_in_ascii_locale(call)?, call.value(1).is_truthy()).map(Str::from_vec)
}

pub fn unautop(call: Call) -> Option<Str> {
    let html = text_in_ascii_locale(call).filter(|_| call.value(2).is_text(SPACES_PATTERN))?;
    let names = call.value(1).as_array()?.iter().map(|(key, _)| match key {
        // A slash ends WordPress's pattern too soon.
        Key::Str(name) => Some(&**name).filter(|name| !name.contains(&b'/')),
        _ => None,
    });
    Some(result(html, display::unautop(html, &names.collect::<Option<Vec<_>>>()?)))
}

pub fn replace_in_tags(call: Call) -> Option<Str> {
    let html = call.value(0).as_str()?;
    let pairs = call.value(1).as_array().filter(|pairs| pairs.len() == 1)?;
    let (Key::Str(needle), replacement) = pairs.iter().next()? else { return None };
    Some(result(html, display::replace_in_tags(html, needle, replacement.as_str()?)))
}

pub fn has_nothing_to_embed(call: Call) -> bool {
    text_in_ascii_locale(call).is_some_and(|html| display::has_nothing_to_embed(html))
}

pub fn entities_to_numbers(call: Call) -> Option<Str> {
    let (text, numbers) = (call.value(0).as_str()?, call.value(1).as_array()?);
    let number_of = |name: &[u8]| numbers.get(Key::Bytes(name))?.as_str().cloned();
    Some(result(text, display::entities_to_numbers(text, number_of)))
}
