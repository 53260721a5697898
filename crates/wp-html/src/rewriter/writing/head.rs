//! Where HEAD is in the output, and adding to it after it has been passed.

use std::mem::take;

use super::Writer;
use super::held::Hold;
use super::output::Mark;
use crate::edit::classes;
use crate::rewriter::edits::{ElementEdits, Fate};
use crate::rewriter::error::EditError;
use crate::rewriter::options::Options;
use crate::rewriter::reading::{Reader, Slot};
use crate::tag::Tag;
use crate::tree::{Node, NodeId};

#[derive(Default)]
pub struct Head {
    /// Whether the output is to stop at its end.
    is_held: bool,
    /// Whether it is open or still to come.
    is_open: bool,
    /// If it is held: where its content ends, and where it first loads a module.
    end: Option<Mark>,
    first_module: Option<Mark>,
    /// Where the open NOSCRIPT in a watched or held HEAD starts.
    ///
    /// With scripting off, the IMG of `<head><noscript><img>` ends HEAD. Most browsers run scripts
    /// and go on to `</head>`. Only markup that comes before the NOSCRIPT is in HEAD for both.
    noscript: Option<Mark>,
    /// The token that ended HEAD in that way.
    cut_short_by: Option<NodeId>,
    /// The tags that must come before anything is added at the end.
    preamble: Vec<u8>,
    late: Vec<u8>,
    late_import_maps: Vec<u8>,
}

impl Head {
    pub fn new(options: &Options) -> Head {
        Head { is_held: options.hold_head, is_open: true, ..Head::default() }
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// The input has turned out to be a fragment.
    pub fn rule_out(&mut self) {
        self.is_open = false;
    }

    pub fn is_cut_short_by(&self, token_id: NodeId) -> bool {
        self.cut_short_by == Some(token_id)
    }

    /// How many bytes are being kept for it.
    pub fn late_len(&self) -> usize {
        self.late.len() + self.late_import_maps.len()
    }

    pub fn held_from(&self) -> Option<Mark> {
        self.first_module.into_iter().chain(self.noscript).chain(self.end).min()
    }

    pub fn marks(&mut self) -> impl Iterator<Item = &mut Mark> {
        [&mut self.first_module, &mut self.noscript, &mut self.end].into_iter().flatten()
    }
}

impl Writer {
    /// Whether the document has a HEAD that markup can still go into.
    pub fn can_add_to_head(&self) -> Result<bool, EditError> {
        let Head { is_held, is_open, end, .. } = self.head;
        if is_held { Ok(is_open || end.is_some()) } else { Err(EditError::HeadNotHeld) }
    }

    pub fn is_past_head(&self) -> bool {
        !self.head.is_open
    }

    pub fn append_to_head(&mut self, markup: &[u8]) {
        self.head.late.extend_from_slice(markup);
    }

    pub(super) fn note_opening_in_head(&mut self, reader: &Reader, slot: Slot) {
        let (node, parent) = (reader[slot].node, &reader[reader[slot].parent]);
        if !parent.node.is(Tag::Head) || !(self.head.is_held || parent.is_watched) {
            return;
        }
        let tag = reader.start_tag(slot);
        let has =
            |name, word| tag.raw_value(name).is_some_and(|it| classes::contains(it, word, true));
        let loads_module = match node.tag {
            Tag::Script => has(b"type", b"module"),
            Tag::Link => has(b"rel", b"modulepreload"),
            _ => false,
        };
        if node.tag == Tag::Noscript {
            self.catch_up(reader);
            self.head.noscript = Some(self.output.end());
        } else if loads_module && self.head.is_held && self.head.first_module.is_none() {
            self.catch_up(reader);
            self.head.first_module = Some(self.output.end());
        }
    }

    #[inline]
    pub(super) fn note_closing_in_head(&mut self, reader: &Reader, slot: Slot) {
        if !self.head.is_open {
            return;
        }
        let frame = &reader[slot];
        if frame.node.is(Tag::Noscript) && reader[frame.parent].node.is(Tag::Head) {
            match reader.ended_element() == Some(slot) {
                true => self.head.noscript = None,
                false => self.head.cut_short_by = reader.lexeme().map(|_| reader.token_id()),
            }
        } else if frame.node.is(Tag::Head) {
            self.head.is_open = false;
            let noscript = self.head.noscript.take();
            if self.head.is_held {
                self.catch_up(reader);
                // If the input ends with `<title>Tea`, what is added must follow a `</title>`.
                if reader.lexeme().is_none() {
                    self.head.preamble = self.tags_to_spell_later(reader, slot);
                }
                self.head.end = noscript.or(Some(self.output.end()));
            }
        }
    }

    /// Appends to a HEAD that has ended inside a NOSCRIPT, and says whether the element is one.
    pub(super) fn append_before_noscript(&mut self, node: Node, markup: &[u8]) -> bool {
        if !node.is(Tag::Head) {
            return false;
        }
        self.apply_all_patches();
        let Some(mark) = &mut self.head.noscript else { return false };
        self.output.splice(*mark, markup);
        // A block may have opened in the NOSCRIPT.
        let later = self.holds.iter_mut().rev().take_while(|hold| hold.start() > *mark);
        later.flat_map(Hold::marks).for_each(|later| *later += markup.len() as Mark);
        *mark += markup.len() as Mark;
        true
    }

    /// Takes the held element that is closing out of its place, and keeps it for HEAD.
    pub(super) fn queue_for_head(
        &mut self,
        reader: &Reader,
        edits: &mut ElementEdits,
    ) -> Result<(), EditError> {
        let mime = edits.attributes.get(&reader.start_tag(edits.slot), b"type");
        let is_import_map = reader[edits.slot].node.is(Tag::Script)
            && mime.is_some_and(|mime| mime.text().trim_ascii().eq_ignore_ascii_case(b"importmap"));
        let markup = self.held_element(reader, edits)?;
        let queue =
            if is_import_map { &mut self.head.late_import_maps } else { &mut self.head.late };
        queue.extend(markup);
        edits.around.fate = Fate::Replaced(Vec::new());
        Ok(())
    }

    /// Writes what has been kept for HEAD, and stops holding it.
    pub(super) fn settle_head(&mut self) {
        self.apply_all_patches();
        let head = take(&mut self.head);
        let Some(end) = head.end.filter(|_| head.late_len() > 0) else { return };
        let (first, last) = match head.first_module.filter(|&mark| mark < end) {
            Some(_) => (head.late_import_maps, [head.preamble, head.late].concat()),
            None => (Vec::new(), [head.preamble, head.late_import_maps, head.late].concat()),
        };
        self.output.splice(end, &last);
        // An import map has no effect on modules that began to load before it.
        self.output.splice(head.first_module.map_or(end, |mark| mark.min(end)), &first);
    }
}
