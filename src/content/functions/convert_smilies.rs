//! `convert_smilies()`

use std::cell::RefCell;

use wp_html::wordpress::content::display::Smilies;
use zend::{Call, Declared, Key, Str, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, scalar, string};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\convert_smilies(mixed $text, mixed $wp_smiliessearch, mixed $wpsmiliestrans): ?string" => |call| {
        attempt(const { listed("convert_smilies") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer {
    let (html, pattern) = (&scalar(call.value(0))?, string(call.value(1))?);
    let last = LAST.get();
    if !last.borrow().0.is(pattern) {
        last.replace((pattern.clone(), Smilies::from_pattern(pattern)));
    }
    // A name with a dot may be that of an image, whose address goes through filters.
    let translate = |smiley: &[u8]| {
        let translation = call.value(2).as_array()?.get(Key::of(smiley))?;
        translation.as_str().filter(|text| !text.contains(&b'.')).cloned()
    };
    let converted = last.borrow().1.as_ref().and_then(|smilies| smilies.convert(html, translate));
    Ok(result(html, converted.ok_or(Cause::Input)?))
}

zend::request_local!(
    /// The last pattern, and the smilies in it.
    static LAST: RefCell<(Str, Option<Smilies>)>
);
