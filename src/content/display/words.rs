//! The functions that work on a text's words.

use wp_html::wordpress::content::display;
use zend::{Call, Outcome, Str};

use crate::content::strings::{result, text_in_ascii_locale};

pub fn capital_p(call: Call) -> Option<Str> {
    let text = call.value(0).as_str()?;
    Some(result(text, display::capital_p(text, call.value(1).as_str()?)?))
}

pub fn first(call: Call) -> Option<Str> {
    // WordPress adds one to the count.
    let count = call.value(1).as_int().filter(|count| (1..isize::MAX).contains(count))?;
    display::first_words(text_in_ascii_locale(call)?, count.unsigned_abs()).map(Str::from_vec)
}

pub fn cut(call: Call) -> Outcome<Str> {
    let (words, more) = (call.string(0)?, call.string(3)?);
    let kept = display::cut_words(&words, call.int(1)?.unsigned_abs(), call.bool(2)?);
    Ok(kept.map_or_else(|| words.clone(), |kept| Str::concat(&[kept, &more])))
}
