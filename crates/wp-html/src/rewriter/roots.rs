//! What a pass remembers about HTML and BODY, for tags of theirs that come late.

use super::StartTag;
use super::attribute_edits::AttributeEdits;
use super::frames::Source;
use crate::edit::NameList;
use crate::tag::Tag;
use crate::tree::Node;

pub(super) const ROOTS: [Tag; 2] = [Tag::Html, Tag::Body];

/// The index of HTML or BODY in [`ROOTS`].
pub(super) fn root_index(node: Node) -> Option<usize> {
    ROOTS.iter().position(|&tag| node.is(tag))
}

#[derive(Default)]
pub(super) struct LateTags {
    /// Whether a selector could match HTML or BODY, and one of them may yet be implied.
    pub is_wary: bool,
    /// For each, a start tag with the attributes of all its late tags.
    pub merged: [Source; 2],
    pub edits: [RootEdits; 2],
}

/// What is left to do to the late tags of one element.
#[derive(Default)]
pub(super) struct RootEdits {
    /// For an implied element, the first late tag gets all edits. With scripting on, it may be
    /// the only tag that a browser sees.
    pub for_first: Option<AttributeEdits>,
    pub removed: NameList,
}

impl RootEdits {
    /// The edited tag, if it changes.
    pub fn apply(&mut self, tag: &StartTag) -> Option<Vec<u8>> {
        let mut edits = self.for_first.take().unwrap_or_default();
        edits.load_another(tag);
        for (name, _) in tag.entries().filter(|(name, _)| self.removed.position(name).is_some()) {
            edits.remove(tag, &name);
        }
        let mut out = Vec::new();
        (!edits.is_empty()).then(|| edits.write(tag, &mut out)).map(|()| out)
    }
}
