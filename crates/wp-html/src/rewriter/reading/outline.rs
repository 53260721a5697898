//! Follows the tree rules, keeps a frame for each open element, and matches elements as they open.

use super::frames::{Frames, Origin, ROOT, Slot, Source, Turn, serial_of, slot_of};
use crate::edit::lowercase;
use crate::rewriter::effort::Effort;
use crate::rewriter::kinds::{drops_newline, root_index};
use crate::rewriter::matcher::{Candidate, Progress, Siblings};
use crate::rewriter::options::Options;
use crate::rewriter::visitors::Visitors;
use crate::tag::Tag;
use crate::token::Namespace;
use crate::tree::{Name, Node, NodeId, Place, Sink};

/// What a token did to the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Open(Slot),
    Close(Slot),
    /// The element ends while some that began inside it stay open, like the A of `<a><div></a>`.
    CloseEarly(Slot),
    /// The token is text or a comment, with this parent and in this namespace.
    Leaf(Slot, Namespace),
    /// The element's start tag went with content that was removed, and the element is still open.
    Reopen(Slot),
    /// The token is an `<html>` or `<body>` for that element, which is already open.
    LateTag(Slot),
    /// The token is the line break after `<pre>`, which is no text.
    DroppedNewline,
}

#[derive(Default)]
pub struct Log {
    /// Those of the current token.
    pub events: Vec<Event>,
    /// The copies of [`Origin::Repair`] that it has made, each with its original.
    pub repairs: Vec<(Slot, Slot)>,
    /// Whether the other rooms have to look at it. For most tokens it does not.
    pub is_noteworthy: bool,
    pub turns: Turn,
}

/// The sink for one token.
pub(super) struct Outline<'a> {
    pub frames: &'a mut Frames,
    pub log: &'a mut Log,
    pub visitors: &'a Visitors,
    pub options: &'a Options,
    pub effort: &'a Effort,
    pub merged_late_tags: &'a [Source; 2],
    pub tree_matches: &'a [Vec<bool>],
    pub buffer: &'a [u8],
    pub quirks: bool,
}

impl Outline<'_> {
    /// Makes an element the last child of `parent`, or the one before `table`, and matches it.
    #[inline(always)]
    fn attach(&mut self, slot: Slot, parent: Slot, table: Option<Slot>) {
        let frames = &mut *self.frames;
        let mut index = frames[parent].children.saturating_add(1);
        frames[parent].children = index;
        if let Some(table) = table {
            index = frames[table].index;
            frames[table].index = index.saturating_add(1);
        }
        let is_hidden = frames[parent].hides_children;
        let frame = &mut frames[slot];
        let is_new = frame.index == 0;
        (frame.parent, frame.index) = (parent, index);
        frame.hides_children =
            is_hidden || (frame.node.is(Tag::Template) && !self.options.visit_templates);
        if is_new {
            self.log.turns += 1;
            frame.turn = self.log.turns;
            self.log.events.push(Event::Open(slot));
        }
        self.run_automata(slot, parent, table, is_new);
    }

    #[inline(always)]
    fn run_automata(&mut self, slot: Slot, parent: Slot, table: Option<Slot>, is_new: bool) {
        let tag = self.frames[slot].node.tag;
        let index_of_type = if self.visitors.selectors.counts_type(tag) {
            self.count_type(slot, parent)
        } else {
            1
        };
        for (number, automaton) in self.visitors.selectors.automata.iter().enumerate() {
            let above = *self.frames.progress_mut(parent, number);
            let before = table.map_or(above.children, |it| self.frames.progress(it)[number].before);
            let mut reached = automaton.candidates(tag, &above, before);
            if reached != 0 {
                if !is_new || self.frames[slot].origin != Origin::StartTag {
                    self.effort.copy(self.frames[slot].source.len);
                }
                reached = automaton.try_steps(reached, &self.candidate(slot, index_of_type));
                let visited = self.visitors.visited_states.get(number).unwrap_or(&0);
                self.log.is_noteworthy |= reached & visited != 0;
            }
            match table {
                None => self.frames.progress_mut(parent, number).children.push(reached),
                Some(table) => {
                    self.frames.progress_mut(table, number).before.push(reached);
                    self.frames.progress_mut(parent, number).children.insert(reached);
                }
            }
            let own = self.frames.progress_mut(slot, number);
            let children = if is_new { Siblings::default() } else { own.children };
            *own = Progress { reached, within: above.within | reached, before, children };
        }
    }

    fn candidate(&self, slot: Slot, index_of_type: u32) -> Candidate<'_> {
        let frame = &self.frames[slot];
        Candidate {
            start_tag: frame.start_tag(self.buffer),
            namespace: frame.node.namespace,
            index: frame.index,
            index_of_type,
            is_root: frame.parent == ROOT && frame.node.is(Tag::Html),
            quirks: self.quirks,
            serial: serial_of(frame.node),
            tree_matches: self.tree_matches,
        }
    }

    #[inline(never)]
    fn count_type(&mut self, slot: Slot, parent: Slot) -> u32 {
        let mut types = self.frames[parent].child_types.take().unwrap_or_default();
        let frame = &self.frames[slot];
        let count = match frame.node.tag {
            // No name starts with NUL.
            Tag::Other => types.count(&lowercase(&frame.start_tag(self.buffer).name())),
            tag => types.count(&[0, tag as u8]),
        };
        self.frames[parent].child_types = Some(types);
        count
    }

    /// Lets selectors see a fragment's context, as the parent of its top elements.
    pub fn match_context(&mut self) {
        for (number, automaton) in self.visitors.selectors.automata.iter().enumerate() {
            let tag = self.frames[ROOT].node.tag;
            let candidates = automaton.candidates(tag, &Progress::default(), Siblings::default());
            let reached = automaton.try_steps(candidates, &self.candidate(ROOT, 1));
            *self.frames.progress_mut(ROOT, number) =
                Progress { reached, within: reached, ..Progress::default() };
        }
    }

    /// The repair of misnested formatting builds a chain of elements from the inside out, so an
    /// element may have to wait until its parent has a place.
    #[cold]
    fn place_with_care(&mut self, mut slot: Slot, mut parent: Slot, mut table: Option<Slot>) {
        if self.frames[parent].index == 0 {
            self.frames[parent].early_child = slot;
            return;
        }
        while slot != ROOT {
            self.attach(slot, parent, table.take());
            (parent, slot) = (slot, std::mem::take(&mut self.frames[slot].early_child));
        }
    }
}

impl Sink for Outline<'_> {
    fn imply(&mut self, original: Option<Node>) -> Option<NodeId> {
        let Some(original) = original else {
            return Some(self.frames.allocate(Origin::Implied, Source::default()));
        };
        self.log.is_noteworthy = true;
        let source = &mut self.frames[slot_of(original)].source;
        source.save(self.buffer);
        let source = source.clone();
        Some(self.frames.allocate(Origin::Copy(slot_of(original)), source))
    }

    fn push(&mut self, _: Node) {}

    #[inline]
    fn pop(&mut self, node: Node) {
        let slot = slot_of(node);
        self.log.is_noteworthy |= self.frames[slot].is_watched || node.tag == Tag::Noscript;
        self.log.events.push(Event::Close(slot));
    }

    fn remove(&mut self, _: usize, node: Node) {
        self.log.is_noteworthy = true;
        self.log.events.push(Event::CloseEarly(slot_of(node)));
    }

    fn insert(&mut self, _: usize, copy: Node) {
        let slot = slot_of(copy);
        if let Origin::Copy(original) = self.frames[slot].origin {
            self.frames[slot].origin = Origin::Repair;
            self.log.repairs.push((slot, original));
        }
    }

    #[inline(always)]
    fn place(&mut self, node: Node, place: Place) {
        if node.is_element() {
            return self.place_element(node, place);
        }
        if self.visitors.want_text || self.visitors.want_comments {
            self.place_leaf(node, place);
        }
    }

    fn merge_attributes(&mut self, node: Node) {
        self.log.is_noteworthy = true;
        self.log.events.push(Event::LateTag(slot_of(node)));
    }

    fn move_children(&mut self, from: Node, _: Node) {
        let slot = slot_of(from);
        (self.frames[slot].children, self.frames[slot].child_types) = (0, None);
        for number in 0..self.visitors.selectors.automata.len() {
            self.frames.progress_mut(slot, number).children = Siblings::default();
        }
    }
}

impl Outline<'_> {
    /// The parent, and the table before which the node goes.
    fn resolve(&self, place: Place) -> (Slot, Option<Slot>) {
        match place {
            Place::Document => (ROOT, None),
            Place::In(parent) => (slot_of(parent), None),
            Place::Before(table) => (self.frames[slot_of(table)].parent, Some(slot_of(table))),
        }
    }

    /// What a sink would hear of a start tag that does nothing but open its element.
    #[inline(always)]
    pub fn place_everyday_element(&mut self, node: Node, parent: Node) {
        self.frames[slot_of(node)].node = node;
        self.attach(slot_of(node), slot_of(parent), None);
        if !node.expects_closer() {
            self.pop(node);
        }
    }

    #[inline(never)]
    fn place_element(&mut self, node: Node, place: Place) {
        let (slot, (parent, table)) = (slot_of(node), self.resolve(place));
        let frame = &mut self.frames[slot];
        frame.node = node;
        if frame.origin == Origin::Implied
            && let Some(index) = root_index(node)
        {
            frame.source = self.merged_late_tags[index].clone();
        }
        self.log.is_noteworthy |= drops_newline(node) || node.tag == Tag::Noscript;
        if table.is_none() && frame.early_child == ROOT && self.frames[parent].index != 0 {
            self.attach(slot, parent, None);
        } else {
            self.place_with_care(slot, parent, table);
        }
    }

    #[inline(never)]
    fn place_leaf(&mut self, node: Node, place: Place) {
        let is_wanted = match node.name {
            Name::TEXT | Name::CDATA => self.visitors.want_text,
            Name::COMMENT | Name::FUNKY_COMMENT => self.visitors.want_comments,
            _ => false,
        };
        if is_wanted {
            self.log.is_noteworthy = true;
            self.log.events.push(Event::Leaf(self.resolve(place).0, node.namespace));
        }
    }
}
