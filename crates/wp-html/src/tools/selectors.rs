//! Selectors as the tools' callers give them.

use super::Error;
use crate::selector::Selector;

pub fn selector(source: &[u8]) -> Result<Selector, Error> {
    let source = str::from_utf8(source)
        .map_err(|_| Error::Selector("A selector must be valid UTF-8.".into()))?;
    Selector::parse(source)
        .map_err(|error| Error::Selector(format!("In the selector \"{source}\", {error}.")))
}
