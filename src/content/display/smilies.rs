//! `convert_smilies()`.

use std::cell::RefCell;

use wp_html::wordpress::content::display::Smilies;
use zend::{Call, Key, Str, request_local};

use crate::content::strings::result;

request_local!(
    /// The last pattern, and the smilies in it.
    static KNOWN: RefCell<(Str, Option<Smilies>)>
);

pub fn convert(call: Call) -> Option<Str> {
    let (html, pattern) = (call.value(0).as_str()?, call.value(1).as_str()?);
    let known = KNOWN.get();
    if !known.borrow().0.is(pattern) {
        known.replace((pattern.clone(), Smilies::from_pattern(pattern)));
    }
    // A name with a dot may be that of an image, whose address goes through filters.
    let translate = |smiley: &[u8]| {
        let translation = call.value(2).as_array()?.get(Key::of(smiley))?;
        translation.as_str().filter(|text| !text.contains(&b'.')).cloned()
    };
    let converted = known.borrow().1.as_ref()?.convert(html, translate)?;
    Some(result(html, converted))
}
