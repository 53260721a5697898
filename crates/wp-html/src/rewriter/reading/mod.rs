//! Parses the input, and stops at each token that matters to a visitor or to the output.
//!
//! The other rooms see the reader through this file: the [`Event`]s of the token at which it has
//! stopped, and a [`Frame`] for each element that those name. It knows nothing of edits.
//!
//! - `start` finds out whether the input is a document or a fragment.
//! - `input` cuts the stream into lexemes, and `tokens` feeds them to the tree rules.
//! - `outline` hears what they do. It keeps `frames` for the open elements, and matches those as
//!   they open. Selectors that look ahead are first matched on the `whole_tree`.
//! - `late_tags` looks ahead for `<html>` and `<body>` tags that are out of place.

mod buffer;
mod frames;
mod input;
mod late_tags;
mod outline;
mod start;
mod tokens;
mod whole_tree;

use std::mem::{replace, take};
use std::ops::{Deref, Index};
use std::rc::Rc;

pub use frames::{Frame, Origin, ROOT, Slot, Source, Turn, slot_of};
pub use outline::Event;

use super::effort::Effort;
use super::error::ReadError;
use super::matcher::Progress;
use super::options::Options;
use super::start_tag::StartTag;
use super::visitors::Visitors;
use crate::tree::{Builder, Lexeme, NodeId, Parser, Shape};
use frames::Frames;
use input::Input;
use outline::Log;

/// How far the reading has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start,
    Reading,
    /// Right after the start tag of a NOSCRIPT whose content is not parsed.
    InNoscript,
    /// Before a token that implies HTML or BODY, whose own tags may follow.
    LookingAhead,
    Finished,
}

/// The token at which the reader has stopped.
#[derive(Default)]
struct Current {
    /// There is none at the end of the input.
    lexeme: Option<Lexeme>,
    /// Its offset in the buffer.
    start: usize,
    /// The index of the present event.
    position: usize,
    /// The element whose end tag it is.
    ends: Option<Slot>,
    /// The elements that it makes have this id or a greater one.
    first_id: NodeId,
}

/// Where to stop, besides at the nodes that visitors want and at the ends of watched elements.
#[derive(Clone, Copy)]
pub struct Attention {
    pub every_token: bool,
    /// At a `</body>` or `</html>` that really ends the page.
    pub end_of_body: bool,
}

pub struct Reader {
    visitors: Rc<Visitors>,
    options: Options,
    stage: Stage,
    /// What the start of an input without a context has shown.
    shape: Option<Shape>,
    /// Whether the BODY around a post's content is yet to be visited.
    opens_context: bool,
    input: Input,
    parser: Parser,
    frames: Frames,
    log: Log,
    current: Current,
    /// For each selector that needs the whole tree, whether each frame matches, by its serial number.
    tree_matches: Vec<Vec<bool>>,
    /// Whether a selector could match HTML or BODY, and one of them may yet be implied.
    expects_late_tags: bool,
    /// For an implied HTML and BODY, a start tag with the attributes of all its late tags.
    merged_late_tags: [Source; 2],
    /// The NOSCRIPT elements that their own end tags have not closed. A browser that runs scripts
    /// knows no other way for one to end.
    open_noscripts: usize,
    effort: Effort,
}

/// Getting input in, and rid of it.
impl Reader {
    pub fn new(visitors: Rc<Visitors>, options: &Options) -> Reader {
        Reader {
            options: options.clone(),
            stage: Stage::Start,
            shape: None,
            opens_context: false,
            input: Input::new(visitors.want_text),
            parser: Parser::document(),
            frames: Frames::new(visitors.selectors.automata.len()),
            log: Log::default(),
            current: Current::default(),
            tree_matches: Vec::new(),
            expects_late_tags: false,
            merged_late_tags: Default::default(),
            open_noscripts: 0,
            effort: Effort::default(),
            visitors,
        }
    }

    pub fn push(&mut self, chunk: &[u8]) {
        self.input.push(chunk);
    }

    pub fn push_last(&mut self, chunk: impl Deref<Target = [u8]> + 'static) {
        self.input.buffer.append(chunk);
        self.end();
    }

    pub fn end(&mut self) {
        self.input.has_ended = true;
    }

    pub fn is_finished(&self) -> bool {
        self.stage == Stage::Finished
    }

    pub fn ended_inside_token(&self) -> bool {
        self.input.ended_inside_token
    }

    /// The bytes that have arrived, and are not yet part of a token.
    pub fn unread(&self) -> &[u8] {
        self.input.unread()
    }

    pub fn discard_unread(&mut self) {
        self.input.buffer.truncate(self.input.at);
    }

    /// Reads no further. The buffer counts as unread from that offset on.
    pub fn stop_at(&mut self, at: usize) {
        self.log.events.clear();
        (self.stage, self.input.at) = (Stage::Finished, at);
    }

    /// Drops what has been read from the buffer, if that is worth it. Then it tells how many bytes
    /// the start tags of the open elements take, which it has saved.
    pub fn forget_read(&mut self) -> Option<usize> {
        // Saving takes a step for each frame, so it waits for as many bytes.
        let is_due = self.input.at > self.frames.len() * 16 && self.input.at >= self.unread().len();
        is_due.then(|| {
            let saved = self.frames.collect(self.parser.builder(), Some(&self.input.buffer));
            self.input.forget_read();
            saved
        })
    }

    pub fn check_buffered(&self, bytes: usize) -> Result<(), ReadError> {
        let limit = self.options.max_buffered_bytes;
        if bytes > limit { Err(ReadError::Buffer(limit)) } else { Ok(()) }
    }

    pub fn effort(&self) -> &Effort {
        &self.effort
    }
}

/// The token at which the reader has stopped.
impl Reader {
    /// The input that is at hand. Tokens and start tags are ranges in it.
    #[inline]
    pub fn buffer(&self) -> &[u8] {
        &self.input.buffer
    }

    /// The offset in the whole input of an offset in the buffer.
    #[inline]
    pub fn offset(&self, at: usize) -> u64 {
        self.input.offset(at)
    }

    /// There is none at the end of the input, which has events too.
    #[inline]
    pub fn lexeme(&self) -> Option<&Lexeme> {
        self.current.lexeme.as_ref()
    }

    #[inline]
    pub fn token_start(&self) -> usize {
        self.current.start
    }

    #[inline]
    pub fn token_end(&self) -> usize {
        self.input.at
    }

    /// A number that no other token has, if this one makes an element.
    pub fn token_id(&self) -> NodeId {
        self.current.first_id
    }

    /// The element whose end tag the token is.
    #[inline]
    pub fn ended_element(&self) -> Option<Slot> {
        self.current.ends
    }

    #[inline]
    pub fn events(&self) -> &[Event] {
        &self.log.events
    }

    /// The index of the present event.
    #[inline]
    pub fn position(&self) -> usize {
        self.current.position
    }

    #[inline]
    pub fn event(&self) -> Option<Event> {
        self.log.events.get(self.current.position).copied()
    }

    #[inline]
    pub fn next_event(&mut self) {
        self.current.position += 1;
    }

    /// Whether the present event opens the element, and the token is its start tag.
    #[inline]
    pub fn is_at_start_tag(&self, slot: Slot) -> bool {
        self[slot].origin == Origin::StartTag && self.event() == Some(Event::Open(slot))
    }

    /// The token's copies of [`Origin::Repair`], each with its original.
    #[inline]
    pub fn repairs(&self) -> &[(Slot, Slot)] {
        &self.log.repairs
    }
}

/// The elements around it.
impl Reader {
    /// The state of the tree rules, after the token.
    #[inline]
    pub fn builder(&self) -> &Builder {
        self.parser.builder()
    }

    #[inline(always)]
    pub fn start_tag(&self, slot: Slot) -> StartTag<'_> {
        self[slot].start_tag(&self.input.buffer)
    }

    /// How far the element has come in each automaton of the selectors.
    #[inline]
    pub fn progress(&self, slot: Slot) -> &[Progress] {
        self.frames.progress(slot)
    }

    /// The element, then its ancestors, short of the root.
    pub fn lineage(&self, slot: Slot) -> impl Iterator<Item = &Frame> {
        self.frames.lineage(slot)
    }

    /// The turn of the last element that has opened.
    pub fn last_turn(&self) -> Turn {
        self.log.turns
    }

    /// Gives out a turn of its own to a block, which opens between elements.
    pub fn take_turn(&mut self) -> Turn {
        self.log.turns += 1;
        self.log.turns
    }

    /// That is known from the first token on.
    #[inline]
    pub fn is_in_fragment(&self) -> bool {
        self.options.context.is_some()
    }

    pub fn is_in_noscript(&self) -> bool {
        self.open_noscripts > 0
    }

    /// Makes the reader stop at the element's end.
    pub fn watch(&mut self, slot: Slot) {
        self.frames[slot].is_watched = true;
    }

    /// Says whether it was watched.
    #[inline]
    pub fn unwatch(&mut self, slot: Slot) -> bool {
        take(&mut self.frames[slot].is_watched)
    }

    /// Notes that the element's end has been dealt with, and says whether that is news. BODY
    /// closes twice: at `</body>`, and for the tree rules at the end of the input.
    #[inline]
    pub fn note_end(&mut self, slot: Slot) -> bool {
        let frame = &mut self.frames[slot];
        (slot != ROOT || frame.is_watched) && !replace(&mut frame.has_ended, true)
    }

    /// Adds an [`Event::Reopen`] to the token. From there on the element can be edited.
    pub fn reopen(&mut self, slot: Slot) {
        let origin = &mut self.frames[slot].origin;
        if *origin == Origin::Repair {
            *origin = Origin::Copy(slot);
        }
        self.log.events.push(Event::Reopen(slot));
    }
}

impl Index<Slot> for Reader {
    type Output = Frame;

    #[inline]
    fn index(&self, slot: Slot) -> &Frame {
        &self.frames[slot]
    }
}
