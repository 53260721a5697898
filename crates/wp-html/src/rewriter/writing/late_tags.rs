//! Edits `<html>` and `<body>` tags that come when their elements are already open.
//!
//! Such a tag adds the attributes that the element lacks. So if `id` is removed from the BODY of
//! `<body id=a><body id=b>`, the second tag must lose it too.

use super::Writer;
use crate::edit::NameList;
use crate::rewriter::edits::{ElementEdits, Fate, TagChanges};
use crate::rewriter::kinds::{ROOTS, root_index};
use crate::rewriter::reading::{Origin, Reader, Slot, Source};
use crate::rewriter::start_tag::StartTag;
use crate::tree::Parser;

/// What is left to do to the late tags of one element.
#[derive(Default)]
pub struct LateTagEdits {
    /// For an implied element, the first late tag gets all edits. With scripting on, it may be
    /// the only tag that a browser sees.
    for_first: Option<TagChanges>,
    removed: NameList,
}

impl LateTagEdits {
    fn new(reader: &Reader, edits: &mut ElementEdits) -> LateTagEdits {
        if edits.around.fate != Fate::Kept {
            return LateTagEdits::default();
        }
        let (frame, tag) = (&reader[edits.slot], reader.start_tag(edits.slot));
        let changes = edits.attributes.settled(&tag);
        let has_only_late_tags = frame.origin == Origin::Implied && frame.source.len > 0;
        LateTagEdits {
            for_first: has_only_late_tags.then(|| changes.clone()),
            removed: changes.removed(&tag),
        }
    }

    /// The edited tag, if it changes.
    fn apply(&mut self, tag: &StartTag) -> Option<Vec<u8>> {
        let mut changes = self.for_first.take().unwrap_or_default();
        changes.load_another(tag);
        for (name, _) in tag.entries().filter(|(name, _)| self.removed.position(name).is_some()) {
            changes.remove(tag, &name);
        }
        let mut out = Vec::new();
        (!changes.is_empty()).then(|| changes.write(tag, &mut out)).map(|()| out)
    }
}

impl Writer {
    /// Completes the attribute edits of an HTML or BODY that is opening and is not held.
    #[cold]
    pub(super) fn open_root(&mut self, reader: &Reader, edits: &mut ElementEdits, index: usize) {
        if edits.may_hide_late_class() {
            keep_late_classes(reader, edits, &reader.look_ahead(ROOTS[index]));
        }
        self.late_tags[index] = LateTagEdits::new(reader, edits);
    }

    /// The same for one that was held. Its late tags are in the output.
    #[cold]
    pub(super) fn close_held_root(
        &mut self,
        reader: &Reader,
        edits: &mut ElementEdits,
        index: usize,
        hold: usize,
    ) {
        const OPENER: &[u8] = b"<body>";
        self.apply_patches(reader, hold);
        let inner = self.holds[hold].content_start();
        let html = [OPENER, self.output.since(inner)].concat();
        let tags = reader.find_late_tags(ROOTS[index], &html, Parser::document());
        if edits.attributes.has_only_added_classes() {
            keep_late_classes(reader, edits, &Source::merged(ROOTS[index], &html, &tags));
        }
        let mut late_edits = LateTagEdits::new(reader, edits);
        let mark = |at: usize| inner + (at - OPENER.len()) as u64;
        for token in tags {
            if let Some(edited) = late_edits.apply(&StartTag::of(&token, &html)) {
                self.output.patch(mark(token.span.start)..mark(token.span.end), edited.into());
            }
        }
        self.apply_patches(reader, hold);
    }

    /// The token is a late tag for that element.
    #[cold]
    pub fn pass_late_tag(&mut self, reader: &Reader, slot: Slot) {
        let Some(index) = root_index(reader[slot].node) else { return };
        let Some(lexeme) = reader.lexeme().filter(|_| !self.is_dropping()) else { return };
        let tag = StartTag::of(&lexeme.token, reader.buffer());
        if let Some(edited) = self.late_tags[index].apply(&tag) {
            self.catch_up(reader);
            self.skip_token(reader);
            self.output.verbatim().extend(edited);
        }
    }
}

fn keep_late_classes(reader: &Reader, edits: &mut ElementEdits, late: &Source) {
    let tag = reader.start_tag(edits.slot);
    edits.attributes.keep_classes_of(&tag, &late.start_tag(tag.tag, b""), reader.builder().quirks);
}
