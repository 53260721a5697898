//! Gives an element another name.

use super::content::holds_text;
use super::{EditError, Element};
use crate::tag::Tag;
use crate::tree::{Node, is_void};

/// Elements of one role can stand for each other without a change in how the rest is parsed.
#[derive(PartialEq, Eq)]
pub(super) enum Role {
    Container,
    Void,
    Cell,
    RowGroup,
}

/// An element with rules of its own has none.
pub(super) fn role_of(tag: Tag) -> Option<Role> {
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
pub(super) fn checked_tag(name: &[u8]) -> Result<Tag, EditError> {
    let is_allowed =
        |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.:".contains(byte) || !byte.is_ascii();
    match name.first().is_some_and(u8::is_ascii_alphabetic) && name.iter().all(is_allowed) {
        true => Ok(Tag::from_name(name)),
        false => Err(EditError::TagName(name.to_vec())),
    }
}

impl Element<'_> {
    /// Keeps the attributes and the content. It takes only a name of the same [`Role`].
    pub fn set_tag(&mut self, name: &[u8]) -> Result<bool, EditError> {
        let (role, node) = (role_of(checked_tag(name)?), self.frame().node);
        if self.name().eq_ignore_ascii_case(name) {
            return Ok(self.is_editable());
        }
        let is_possible = node.is_html() && role.is_some() && role == role_of(node.tag);
        Ok(self.edit(is_possible, |pass| pass.element.name = Some(name.to_ascii_lowercase())))
    }
}
