//! One document on its way through: its state, and how input and output get in and out.

use std::ops::Deref;
use std::rc::Rc;

use super::edits::{ElementEdits, Hold, LeafEdits};
use super::effort::Effort;
use super::frames::{Frames, ROOT, Slot, Source, Turn};
use super::head::Head;
use super::input::Input;
use super::outline::Log;
use super::output::Output;
use super::roots::LateTags;
use super::{Options, VisitorId, Visitors};
use crate::tree::{Lexeme, NodeId, Parser};

/// How far the reading has come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Start,
    Reading,
    /// Right after the start tag of a NOSCRIPT whose content is not parsed.
    InNoscript,
    /// Before a token that implies HTML or BODY, whose own tags may follow.
    LookingAhead,
    Finished,
}

/// What is being visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Nothing,
    Opening,
    Closing,
    Leaf,
}

/// The token whose events are being worked through.
#[derive(Default)]
pub(super) struct Current {
    /// There is none at the end of the input.
    pub lexeme: Option<Lexeme>,
    /// The offset in the buffer at which the present event takes place.
    pub here: usize,
    /// The index of the present event.
    pub event: usize,
    /// The events before this index need no tag written for them.
    pub spelled: usize,
    /// The copies that open before this index will not be made by a parser of the output.
    pub unlisted: usize,
    /// No event from the present one up to this index opens an element.
    pub next_opening: usize,
    /// The element whose end tag the token is.
    pub ends: Option<Slot>,
    /// The elements that the token makes have this id or a greater one.
    pub first_id: NodeId,
}

/// What `text_guard` remembers.
#[derive(Default)]
pub(super) struct TextGuard {
    /// The NOSCRIPT elements that their own end tags have not closed. A browser that runs scripts
    /// knows no other way for one to end.
    pub open_noscripts: usize,
    /// Whether an edit has changed how later tags are read.
    pub is_displaced: bool,
    /// How many elements had opened when text was last written that relies on its place.
    pub relied_on_at: Option<Turn>,
}

/// Call [`Pass::write`] or [`Pass::end`], then [`Pass::next_visit`] until it gives `None`, and
/// then [`Pass::take_output`].
pub struct Pass {
    pub(super) visitors: Rc<Visitors>,
    pub(super) options: Options,
    pub(super) context_chain: Option<Rc<[u8]>>,
    /// For each selector that needs the whole tree, whether each frame matches, by its serial number.
    pub(super) tree_matches: Vec<Vec<bool>>,
    pub(super) stage: Stage,
    pub(super) parser: Parser,
    pub(super) input: Input,
    pub(super) output: Output,
    pub(super) frames: Frames,
    pub(super) log: Log,
    pub(super) current: Current,
    pub(super) subject: Subject,
    pub(super) next_visitor: VisitorId,
    pub(super) element: ElementEdits,
    pub(super) leaf: LeafEdits,
    /// The open elements at whose end there is work to do, oldest first.
    pub(super) watched: Vec<ElementEdits>,
    pub(super) holds: Vec<Hold>,
    /// The element whose content is being left out.
    pub(super) dropping: Option<Turn>,
    pub(super) head: Head,
    pub(super) late: LateTags,
    pub(super) guard: TextGuard,
    pub(super) effort: Effort,
}

impl Pass {
    pub fn new(visitors: Rc<Visitors>, options: &Options) -> Pass {
        let parser = options.context.as_ref().map(|context| context.parser.clone());
        let mut input = Input::default();
        input.keeps_text_whole = visitors.want_text;
        let mut pass = Pass {
            options: Options { context: None, ..*options },
            context_chain: options.context.as_ref().map(|context| context.chain.clone()),
            tree_matches: Vec::new(),
            stage: Stage::Start,
            head: Head::new(parser.is_none()),
            parser: parser.unwrap_or_else(Parser::document),
            input,
            output: Output::default(),
            frames: Frames::new(visitors.selectors.automata.len()),
            log: Log::default(),
            current: Current::default(),
            subject: Subject::Nothing,
            next_visitor: 0,
            element: ElementEdits::default(),
            leaf: LeafEdits::default(),
            watched: Vec::new(),
            holds: Vec::new(),
            dropping: None,
            late: LateTags::default(),
            guard: TextGuard::default(),
            effort: Effort::default(),
            visitors,
        };
        pass.parser.max_depth = options.max_depth.min(Options::DEEPEST);
        pass.parser.set_scripting(options.scripting);
        pass.late.is_wary = options.context.is_none() && pass.visitors.selectors.may_match_root();
        if let (Some(context), Some(node)) = (&options.context, pass.parser.builder().context()) {
            let (len, saved) = (context.start_tag.len(), Some(context.start_tag.clone()));
            pass.guard.open_noscripts = usize::from(context.is_in_noscript);
            pass.frames[ROOT].node = node;
            pass.frames[ROOT].source = Source { start: 0, len, name_len: context.name_len, saved };
            pass.with_outline(|outline, _| outline.match_context());
        }
        pass
    }

    pub fn write(&mut self, chunk: &[u8]) {
        self.input.push(chunk);
        self.output.make_room_for_input(chunk.len());
    }

    /// [`Pass::write`] and [`Pass::end`]. If that is the whole document, it is not copied.
    pub fn write_last(&mut self, chunk: impl Deref<Target = [u8]> + 'static) {
        self.output.make_room_for_input(chunk.len());
        self.input.buffer.append(chunk);
        self.end();
    }

    /// Says that no more input follows.
    pub fn end(&mut self) {
        self.input.has_ended = true;
    }

    /// Whether the input ended in a tag, a comment, or a SCRIPT or the like that has no end tag.
    pub fn ended_inside_token(&self) -> bool {
        self.input.ended_inside_token
    }

    /// Hands out the output that no edit can change any more.
    pub fn take_output<T>(&mut self, take: impl FnOnce(&[u8]) -> T) -> T {
        if self.output.has_patch_before(self.held_from()) {
            self.apply_all_patches();
        }
        self.output.release(self.held_from(), take)
    }

    /// [`Pass::take_output`] without a copy, for when the input and the visits have ended.
    pub fn take_last_output(&mut self) -> Vec<u8> {
        assert!(self.stage == Stage::Finished, "edits can still change the output");
        self.apply_all_patches();
        self.output.release_all()
    }

    /// Gives up, also in the middle of a visit. Hands out the output that has not been taken, and
    /// after it the remaining input as it came. Edits that were not yet written are lost.
    pub fn abort<T>(&mut self, take: impl FnOnce(&[u8]) -> T) -> T {
        self.catch_up();
        self.log.events.clear();
        self.holds.clear();
        (self.stage, self.subject, self.input.at) =
            (Stage::Finished, Subject::Nothing, self.current.here);
        self.write_remainder();
        self.take_output(take)
    }

    pub(super) fn write_remainder(&mut self) {
        self.settle_head();
        self.output.verbatim().extend_from_slice(self.input.unread());
        self.input.buffer.truncate(self.input.at);
    }

    pub(super) fn held_from(&self) -> u64 {
        let marks =
            self.holds.first().map(|hold| hold.outer).into_iter().chain(self.head.held_from());
        marks.min().unwrap_or(self.output.end())
    }

    /// Whether a visitor wants the element.
    #[inline]
    pub(super) fn is_wanted(&self, slot: Slot) -> bool {
        let mut automata = self.frames.progress(slot).iter().zip(&self.visitors.visited_states);
        automata.any(|(progress, visited)| progress.reached & visited != 0)
    }

    /// Copies the input up to the present event, unless it is being left out.
    #[inline]
    pub(super) fn catch_up(&mut self) {
        match self.dropping {
            None => self.output.copy(&self.input.buffer, self.current.here),
            Some(_) => self.output.skip(self.current.here),
        }
    }

    /// Moves the present place to the end of the token.
    #[inline]
    pub(super) fn pass_token(&mut self) {
        (self.current.here, self.current.spelled) = (self.input.at, self.current.event + 1);
    }

    /// Leaves the token out. The output must have caught up.
    #[inline]
    pub(super) fn skip_token(&mut self) {
        self.pass_token();
        self.output.skip(self.current.here);
    }
}
