//! The names that a visitor may give to an element.

use crate::rewriter::error::EditError;
use crate::rewriter::kinds::holds_text;
use crate::tag::Tag;
use crate::tree::{Node, is_void};

/// Elements of one role can stand for each other without a change in how the rest is parsed.
#[derive(PartialEq, Eq)]
pub enum Role {
    Container,
    Void,
    Cell,
    RowGroup,
}

/// An element with rules of its own has none.
pub fn role_of(tag: Tag) -> Option<Role> {
    use Tag::*;
    match tag {
        Html | Head | Body | Frameset | Frame | Table | Caption | Colgroup | Col | Tr | Select
        | Template | Noscript | Svg | Math | Image => None,
        Td | Th => Some(Role::Cell),
        Thead | Tbody | Tfoot => Some(Role::RowGroup),
        _ if holds_text(Node::html(0, tag)) => None,
        _ if is_void(tag) => Some(Role::Void),
        _ => Some(Role::Container),
    }
}

/// The tag of a name that a visitor has given.
pub fn checked_tag(name: &[u8]) -> Result<Tag, EditError> {
    let is_allowed =
        |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.:".contains(byte) || !byte.is_ascii();
    match name.first().is_some_and(u8::is_ascii_alphabetic) && name.iter().all(is_allowed) {
        true => Ok(Tag::from_name(name)),
        false => Err(EditError::TagName(name.to_vec())),
    }
}
