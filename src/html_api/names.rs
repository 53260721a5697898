//! The fixed names that getters return, as PHP strings that cost nothing.

use wp_html::tag::Tag;
use wp_html::token::Namespace;
use wp_html::tree::Name;
use zend::{Literal, Str, literal};

static NODE_NAMES: [Literal; Name::FIXED] = {
    let mut names = [const { Literal::new("") }; Name::FIXED];
    let mut index = 0;
    while let Some(spelling) = Name::fixed_spelling(index) {
        names[index] = Literal::new(spelling);
        index += 1;
    }
    names
};

/// The spelling of a name that is the same in every document.
pub fn of_node(name: Name) -> Option<Str> {
    literal_of_node(name).map(Literal::get)
}

pub fn literal_of_node(name: Name) -> Option<&'static Literal> {
    NODE_NAMES.get(name.index())
}

/// The tag whose upper-case name is exactly this.
#[inline]
pub fn tag_named(name: &Str) -> Tag {
    if let Some(index) = name.position_in(&NODE_NAMES) {
        return Tag::ALL.get(index).copied().unwrap_or(Tag::Other);
    }
    let tag = Tag::from_name(name);
    if tag.name().as_bytes() == &**name { tag } else { Tag::Other }
}

pub fn of_namespace(namespace: Namespace) -> Str {
    match namespace {
        Namespace::Html => literal!("html"),
        Namespace::MathMl => literal!("math"),
        Namespace::Svg => literal!("svg"),
    }
}

pub fn namespace_named(name: &[u8]) -> Option<Namespace> {
    match name {
        b"html" => Some(Namespace::Html),
        b"math" => Some(Namespace::MathMl),
        b"svg" => Some(Namespace::Svg),
        _ => None,
    }
}
