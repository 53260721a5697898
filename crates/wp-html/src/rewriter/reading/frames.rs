//! The elements that still matter: the open ones, their ancestors, and those that may be copied.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use crate::edit::NameList;
use crate::rewriter::matcher::Progress;
use crate::rewriter::options::ROOT_ID;
use crate::rewriter::start_tag::StartTag;
use crate::tag::Tag;
use crate::token::Token;
use crate::tree::{Builder, Node, NodeId};
use crate::work;

/// A frame's place. It is the low bits of its node's id, and a serial number is the high ones.
pub type Slot = u32;
const SLOT_BITS: u32 = 24;

/// Counts elements as they open. Ids do not: a tag has its id before the parents that it implies.
pub type Turn = u64;

/// The document, or a fragment's context.
pub const ROOT: Slot = ROOT_ID as Slot;

pub fn slot_of(node: Node) -> Slot {
    (node.id & ((1 << SLOT_BITS) - 1)) as Slot
}

/// How many frames there were before the node's, the root included.
pub fn serial_of(node: Node) -> usize {
    (node.id >> SLOT_BITS) as usize
}

/// Why an element exists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    StartTag,
    /// The rules supplied it, like a TBODY for a bare TR.
    #[default]
    Implied,
    /// It carries on that formatting element, like the second B of `<p><b>one<p>two`.
    Copy(Slot),
    /// A copy around content that came before: at the `</a>` of `<a><div>x</a>`, an A around `x`.
    Repair,
}

/// Where a start tag is.
#[derive(Clone, Default)]
pub struct Source {
    /// The offset in the input's buffer, unless it is `saved`.
    start: usize,
    /// This is 0 if there is no tag.
    pub len: usize,
    name_len: usize,
    saved: Option<Rc<[u8]>>,
}

impl Source {
    #[inline]
    pub fn of(token: &Token) -> Source {
        let (start, len, name_len) = (token.span.start, token.span.len(), token.name.len());
        Source { start, len, name_len, saved: None }
    }

    /// For a tag that is not in the buffer.
    pub fn saved(tag: Rc<[u8]>, name_len: usize) -> Source {
        Source { start: 0, len: tag.len(), name_len, saved: Some(tag) }
    }

    pub fn start_tag<'a>(&'a self, tag: Tag, buffer: &'a [u8]) -> StartTag<'a> {
        let html = match &self.saved {
            _ if self.len == 0 => return StartTag::implied(tag),
            Some(saved) => saved,
            None => &buffer[self.start..],
        };
        StartTag { tag, html, name_end: 1 + self.name_len, len: self.len }
    }

    /// Copies the tag out of the buffer.
    pub fn save(&mut self, buffer: &[u8]) {
        if self.saved.is_none() && self.len > 0 {
            self.saved = Some(buffer[self.start..][..self.len].into());
        }
    }
}

/// How many children of each name an element has had.
#[derive(Default)]
pub struct TypeCounts {
    names: NameList,
    counts: Vec<u32>,
    bytes: usize,
}

impl TypeCounts {
    pub fn count(&mut self, name: &[u8]) -> u32 {
        let at = self.names.insert(name).unwrap_or_else(|| {
            self.bytes += name.len() + size_of::<(usize, usize, u32)>();
            self.counts.push(0);
            self.counts.len() - 1
        });
        self.counts[at] = self.counts[at].saturating_add(1);
        self.counts[at]
    }
}

#[derive(Default)]
pub struct Frame {
    pub node: Node,
    pub origin: Origin,
    pub source: Source,
    pub turn: Turn,
    pub parent: Slot,
    /// A child that was put in before this element had a place itself, or else [`ROOT`].
    pub(super) early_child: Slot,
    /// Its place among its parent's elements, from 1. It is 0 until the element has a place.
    pub index: u32,
    pub(super) children: u32,
    pub(super) child_types: Option<Box<TypeCounts>>,
    /// Whether its children are a template's contents, which nobody visits.
    pub hides_children: bool,
    /// Whether the reader stops at its end.
    pub is_watched: bool,
    /// Whether its end has been dealt with before the rules closed it, as at `</body>`.
    pub has_ended: bool,
    is_live: bool,
}

impl Frame {
    pub fn start_tag<'a>(&'a self, buffer: &'a [u8]) -> StartTag<'a> {
        self.source.start_tag(self.node.tag, buffer)
    }
}

/// Frames are not freed as elements close, since the rules may still name them. When the free
/// ones run out, [`Frames::collect`] finds those that nothing refers to.
pub struct Frames {
    frames: Vec<Frame>,
    /// For each frame, its progress in each automaton.
    progress: Vec<Progress>,
    automata: usize,
    free: Vec<Slot>,
    serial: NodeId,
    /// How many more frames are handed out before it is time to collect.
    allowance: isize,
}

const MIN_ALLOWANCE: usize = 128;

impl Frames {
    pub fn new(automata: usize) -> Frames {
        Frames {
            frames: vec![Frame { index: 1, ..Frame::default() }],
            progress: vec![Progress::default(); automata],
            automata,
            free: Vec::new(),
            serial: 0,
            allowance: MIN_ALLOWANCE as isize,
        }
    }

    /// A number above all ids so far, and not above any later one.
    pub fn next_id(&self) -> NodeId {
        (self.serial + 1) << SLOT_BITS
    }

    pub fn len(&self) -> usize {
        self.frames.len()
    }

    /// The id of a new frame. Later ones are greater.
    #[inline(always)]
    pub fn allocate(&mut self, origin: Origin, source: Source) -> NodeId {
        let slot = self.free.pop().unwrap_or_else(|| self.grow());
        // An assignment would build the frame on the stack, and copy it after the old one's drop.
        drop(std::mem::replace(&mut self[slot], Frame { origin, source, ..Frame::default() }));
        self.allowance -= 1;
        self.serial += 1;
        self.serial << SLOT_BITS | NodeId::from(slot)
    }

    #[cold]
    fn grow(&mut self) -> Slot {
        self.frames.push(Frame::default());
        self.progress.resize(self.frames.len() * self.automata, Progress::default());
        assert!(self.frames.len() <= 1 << SLOT_BITS, "the limit on depth keeps frames few");
        (self.frames.len() - 1) as Slot
    }

    pub fn progress(&self, slot: Slot) -> &[Progress] {
        &self.progress[slot as usize * self.automata..][..self.automata]
    }

    pub fn progress_mut(&mut self, slot: Slot, automaton: usize) -> &mut Progress {
        &mut self.progress[slot as usize * self.automata + automaton]
    }

    /// The element, then its ancestors, short of the root.
    pub fn lineage(&self, slot: Slot) -> impl Iterator<Item = &Frame> {
        let slots = std::iter::successors(Some(slot), |&slot| Some(self[slot].parent));
        slots.take_while(|&slot| slot != ROOT).map(|slot| &self[slot])
    }

    pub fn is_due_for_collection(&self) -> bool {
        self.allowance <= 0
    }

    /// Frees the frames that the rules no longer know, and saves the tags of the others if the
    /// buffer is about to go. Returns how many bytes those take.
    pub fn collect(&mut self, builder: &Builder, departing_buffer: Option<&[u8]>) -> usize {
        self[ROOT].is_live = true;
        for node in builder.open_nodes().chain(builder.head_element()) {
            let mut slot = slot_of(node);
            while !std::mem::replace(&mut self[slot].is_live, true) {
                slot = self[slot].parent;
            }
        }
        for node in builder.formatting_elements().flatten() {
            self[slot_of(node)].is_live = true;
        }

        work::count(self.frames.len());
        self.free.clear();
        let mut bytes = 0_usize;
        for (slot, frame) in self.frames.iter_mut().enumerate().rev() {
            if !std::mem::take(&mut frame.is_live) {
                (frame.source.saved, frame.child_types) = (None, None);
                self.free.push(slot as Slot);
                continue;
            }
            if let Some(buffer) = departing_buffer {
                frame.source.save(buffer);
            }
            let sharers = frame.source.saved.as_ref().map_or(1, Rc::strong_count);
            let counts = frame.child_types.as_ref().map_or(0, |types| types.bytes);
            bytes = bytes.saturating_add(frame.source.len / sharers + counts);
        }
        let live = self.frames.len() - self.free.len();
        self.allowance = self.free.len().max(live).max(MIN_ALLOWANCE) as isize;
        bytes
    }
}

impl Index<Slot> for Frames {
    type Output = Frame;

    fn index(&self, slot: Slot) -> &Frame {
        &self.frames[slot as usize]
    }
}

impl IndexMut<Slot> for Frames {
    fn index_mut(&mut self, slot: Slot) -> &mut Frame {
        &mut self.frames[slot as usize]
    }
}
