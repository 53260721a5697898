//! `wp_encode_emoji()` and `wp_staticize_emoji()`.

use wp_html::wordpress::content::display::{self, Image};
use zend::{Array, Call, Outcome, Str, Value};

use crate::catalog::functions::Flag;
use crate::content::strings::{result, strings};
use crate::takeover::has_flag;

pub fn encode(call: Call) -> Outcome<Str> {
    Ok(encoded(&call.string(0)?, &call.array(1)?))
}

fn encoded(text: &Str, partials: &Array) -> Str {
    result(text, display::encode_emoji(text, || strings(partials)))
}

/// The text with its emoji encoded, and together with a list of them if it has any.
pub fn find(call: Call) -> Outcome<Value> {
    let (mut text, entities) = (call.string(0)?, call.array(2)?);
    // WordPress takes a text with one hexadecimal reference to be encoded already.
    if !display::has_hexadecimal_reference(&text) {
        let encoded = encoded(&text, &call.array(1)?);
        if encoded.is(&text) {
            return Ok(text.into());
        }
        text = encoded;
    }
    let emoji: Array = display::emoji_in(&text, strings(&entities)).into_iter().collect();
    Ok(if emoji.is_empty() {
        text.into()
    } else {
        Array::from_iter([Value::from(text), emoji.into()]).into()
    })
}

/// Where this release has its images.
pub fn url() -> Str {
    let version = if has_flag(const { Flag::named("wp_staticize_emoji", "emoji_17") }) {
        "17.0.2"
    } else if has_flag(const { Flag::named("wp_staticize_emoji", "emoji_16") }) {
        "16.0.1"
    } else {
        "15.1.0"
    };
    Str::concat(&[b"https://s.w.org/images/core/emoji/", version.as_bytes(), b"/72x72/"])
}

pub fn staticize(call: Call) -> Outcome<Str> {
    let (html, emoji) = (call.string(0)?, call.array(1)?);
    let image = || {
        Ok(Image { folder: call.value(2).cast_to_str()?, extension: call.value(3).cast_to_str()? })
    };
    display::staticize_emoji(&html, &Vec::from_iter(strings(&emoji)), image)
        .map(|it| result(&html, it))
}
