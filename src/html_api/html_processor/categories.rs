//! The static methods that classify names.

use wp_html::tag::Tag;
use wp_html::token::Namespace;
use wp_html::tree;
use wp_html::wordpress::decoder::is_utf8_label;
use zend::{Level, Outcome, Str, Value, View, diagnose, literal};

use crate::html_api::{arguments, names};

pub fn is_void(name: &Value) -> Outcome<bool> {
    Ok(tree::is_void(Tag::from_name(&arguments::text(name)?)))
}

/// Takes the name of an HTML element, or a `WP_HTML_Token`.
pub fn is_special(element: &Value) -> Outcome<bool> {
    let token = match element.view() {
        View::Str(name) => return Ok(tree::is_special(Tag::from_name(name), Namespace::Html)),
        View::Object(token) => token,
        _ => return diagnose(Level::Warning, "Expected a tag name or a token").map(|()| false),
    };
    let text = |field: Str| token.property(&field)?.cast_to_str();
    let (namespace, name) = (text(literal!("namespace"))?, text(literal!("node_name"))?);
    Ok(match names::namespace_named(&namespace) {
        Some(Namespace::Html) => tree::is_special(Tag::from_name(&name), Namespace::Html),
        Some(foreign) => tree::is_special(names::tag_named(&name), foreign),
        None => false,
    })
}

pub fn encoding_labelled(label: &[u8]) -> Option<Str> {
    is_utf8_label(label).then(|| literal!("UTF-8"))
}
