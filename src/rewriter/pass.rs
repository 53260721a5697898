//! One document on its way through: reads tokens, and stops wherever a visitor has work.

use std::rc::Rc;

use super::content::holds_text;
use super::edits::{ElementEdits, Hold};
use super::frames::{Frames, Origin, ROOT, Slot, Source, Turn, slot_of};
use super::head::Head;
use super::input::Input;
use super::leaf::LeafEdits;
use super::outline::{Event, Log, Outline};
use super::output::Output;
use super::visitors::Offer;
use super::{Element, Leaf, Options, ReadError, VisitorId, Visitors};
use crate::tag::Tag;
use crate::token::{CommentKind, Kind};
use crate::tree::{Lexeme, Mode, NodeId, Parser};

/// A visitor whose turn it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    /// One of the [`Visitors`].
    Match(VisitorId),
    /// The number that was given to [`Element::on_end`].
    End(VisitorId),
}

/// What is being visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Nothing,
    Opening,
    Closing,
    Leaf,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start,
    Reading,
    /// Right after the start tag of a NOSCRIPT whose content is not parsed.
    InNoscript,
    Finished,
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
    /// The element whose end tag the token is.
    pub ends: Option<Slot>,
    /// The elements that the token makes have this id or a greater one.
    pub first_id: NodeId,
}

/// Call [`Pass::write`] or [`Pass::end`], then [`Pass::next_visit`] until it gives `None`, and
/// then [`Pass::take_output`].
pub struct Pass {
    visitors: Rc<Visitors>,
    pub(super) options: Options,
    stage: Stage,
    pub(super) parser: Parser,
    pub(super) input: Input,
    pub(super) output: Output,
    pub(super) frames: Frames,
    pub(super) log: Log,
    pub(super) current: Current,
    pub(super) subject: Subject,
    next_visitor: VisitorId,
    pub(super) element: ElementEdits,
    pub(super) leaf: LeafEdits,
    /// The open elements at whose end there is work to do, oldest first.
    pub(super) watched: Vec<ElementEdits>,
    pub(super) holds: Vec<Hold>,
    /// The element whose content is being left out.
    pub(super) dropping: Option<Turn>,
    pub(super) head: Head,
}

impl Pass {
    pub fn new(visitors: Rc<Visitors>, options: &Options) -> Pass {
        let parser = options.context.as_ref().map(|context| context.parser.clone());
        let mut input = Input::default();
        input.keeps_text_whole = visitors.want_text;
        let mut pass = Pass {
            options: Options { context: None, ..*options },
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
            visitors,
        };
        pass.parser.max_depth = options.max_depth.min(Options::DEEPEST);
        if let (Some(context), Some(node)) = (&options.context, pass.parser.builder().context()) {
            let (len, saved) = (context.start_tag.len(), Some(context.start_tag.clone()));
            pass.frames[ROOT].node = node;
            pass.frames[ROOT].source = Source { start: 0, len, name_len: context.name_len, saved };
            pass.with_outline(|outline, _| outline.match_context());
        }
        pass
    }

    pub fn write(&mut self, chunk: &[u8]) {
        self.input.push(chunk);
        self.output.reserve(chunk.len() + chunk.len() / 8);
    }

    /// Says that no more input follows.
    pub fn end(&mut self) {
        self.input.has_ended = true;
    }

    /// Whether the input ended in a tag, a comment, or a SCRIPT or the like that has no end tag.
    pub fn ended_inside_token(&self) -> bool {
        self.input.ended_inside_token
    }

    /// Goes on to the next visit. `None` means that all input so far has been dealt with.
    pub fn next_visit(&mut self) -> Result<Option<Visit>, ReadError> {
        loop {
            if self.subject != Subject::Nothing {
                if let Some(visit) = self.next_visitor() {
                    return Ok(Some(visit));
                }
                self.conclude();
                self.subject = Subject::Nothing;
                self.current.event += 1;
            }
            while let Some(&event) = self.log.events.get(self.current.event) {
                self.subject = self.begin(event)?;
                if self.subject != Subject::Nothing {
                    self.next_visitor = 0;
                    break;
                }
                self.current.event += 1;
            }
            if self.subject == Subject::Nothing && !self.read()? {
                return self.pause().map(|()| None);
            }
        }
    }

    /// The element that is being visited.
    #[inline]
    pub fn element(&mut self) -> Option<Element<'_>> {
        matches!(self.subject, Subject::Opening | Subject::Closing).then_some(Element(self))
    }

    /// The text or comment that is being visited.
    pub fn leaf(&mut self) -> Option<Leaf<'_>> {
        (self.subject == Subject::Leaf).then_some(Leaf(self))
    }

    /// Hands out the output that no edit can change any more.
    pub fn take_output<T>(&mut self, take: impl FnOnce(&[u8]) -> T) -> T {
        self.output.release(self.held_from(), take)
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

    fn write_remainder(&mut self) {
        self.settle_head();
        self.output.verbatim().extend_from_slice(self.input.unread());
        self.input.buffer.truncate(self.input.at);
    }

    #[inline]
    fn next_visitor(&mut self) -> Option<Visit> {
        let (offer, slot) = match (self.subject, self.current.lexeme.as_ref()) {
            (Subject::Opening, _) => (Offer::Element, self.element.slot),
            (Subject::Leaf, Some(Lexeme { token, .. })) => match token.kind {
                Kind::Comment(kind) => {
                    let text = token.text.of(&self.input.buffer);
                    (
                        Offer::Comment((kind == CommentKind::Normal).then_some(text)),
                        self.leaf.parent,
                    )
                }
                _ if holds_text(self.frames[self.leaf.parent].node) => {
                    (Offer::RawText, self.leaf.parent)
                }
                _ => (Offer::Text, self.leaf.parent),
            },
            _ => return self.element.end_visitors.pop_front().map(Visit::End),
        };
        let (progress, waiting) =
            (self.frames.progress(slot), &self.visitors.interests[self.next_visitor..]);
        self.next_visitor += waiting.iter().position(|it| it.accepts(offer, progress))? + 1;
        Some(Visit::Match(self.next_visitor - 1))
    }

    #[inline(always)]
    fn with_outline<T>(&mut self, body: impl FnOnce(&mut Outline, &mut Parser) -> T) -> T {
        let mut outline = Outline {
            frames: &mut self.frames,
            log: &mut self.log,
            visitors: &self.visitors,
            buffer: &self.input.buffer,
            quirks: self.parser.builder().quirks || self.parser.builder().mode() == Mode::Initial,
            visit_templates: self.options.visit_templates,
        };
        body(&mut outline, &mut self.parser)
    }

    /// Reads up to a token whose events need a closer look. Returns false if there is none yet.
    fn read(&mut self) -> Result<bool, ReadError> {
        self.log.events.clear();
        self.current.here = self.input.at;
        if !self.is_ready_to_read()? {
            return Ok(false);
        }
        let outcome = self.read_tokens();
        if !matches!(outcome, Ok(true)) {
            self.log.events.clear();
            self.current.here = self.input.at;
        }
        outcome
    }

    #[inline]
    fn is_ready_to_read(&mut self) -> Result<bool, ReadError> {
        let is_too_long = self.input.unread().len() > self.options.max_buffered_bytes;
        let is_ready = match self.stage {
            _ if !self.input.is_worth_reading() && !is_too_long => false,
            Stage::Reading => true,
            Stage::Start => self.input.pass_byte_order_mark()?,
            Stage::InNoscript => self.input.pass_noscript_content(),
            Stage::Finished => false,
        };
        if is_ready {
            self.stage = Stage::Reading;
        }
        Ok(is_ready)
    }

    #[inline(never)]
    fn read_tokens(&mut self) -> Result<bool, ReadError> {
        let is_attentive = self.head.is_open();
        loop {
            if self.frames.is_due_for_collection() {
                self.frames.collect(self.parser.builder(), None);
                self.parser.forget_closed_names();
            }
            self.log.events.clear();
            self.log.is_noteworthy = is_attentive;
            let first_id = self.frames.next_id();
            let Some(lexeme) = self.input.peek(&self.parser) else { return self.finish(first_id) };
            let token = &lexeme.token;

            let (mut id, mut is_trailing_closer) = (0, false);
            if token.kind == Kind::StartTag {
                let (start, len, name_len) = (token.span.start, token.span.len(), token.name.len());
                id = self
                    .frames
                    .allocate(Origin::StartTag, Source { start, len, name_len, saved: None });
            } else if matches!(token.tag, Tag::Body | Tag::Html) && self.may_need_end_of_body() {
                let Some(is_trailing) = self.input.is_trailing() else { return Ok(false) };
                is_trailing_closer = is_trailing;
            } else if lexeme.is_nothing() {
                self.pass_dropped_bytes(token.span);
            }
            self.with_outline(|outline, parser| {
                parser.process(outline.buffer, &lexeme, id, outline)
            })?;
            self.input.at = token.span.end;

            if self.log.is_noteworthy || is_trailing_closer {
                self.enter_token(lexeme, first_id, is_trailing_closer);
                return Ok(true);
            }
        }
    }

    fn enter_token(&mut self, lexeme: Lexeme, first_id: NodeId, is_trailing_closer: bool) {
        let here = lexeme.token.span.start;
        self.current = Current { lexeme: Some(lexeme), here, first_id, ..Current::default() };
        if is_trailing_closer {
            self.end_body_early(lexeme.token.tag);
        }
        if lexeme.token.kind == Kind::EndTag {
            self.find_ended_element(&lexeme.token);
        } else if lexeme.token.tag == Tag::Noscript && self.options.scripting {
            let opened = self.parser.builder().current().filter(|node| node.id >= first_id);
            if opened.is_some_and(|node| node.is(Tag::Noscript)) {
                self.stage = Stage::InNoscript;
            }
        }
    }

    /// Closes all elements, if the input has ended.
    #[cold]
    fn finish(&mut self, first_id: NodeId) -> Result<bool, ReadError> {
        if !self.input.has_ended {
            return Ok(false);
        }
        self.with_outline(|outline, parser| parser.finish(outline))?;
        self.current = Current { here: self.input.at, first_id, ..Current::default() };
        self.stage = Stage::Finished;
        if self.dropping.is_some() {
            self.input.buffer.truncate(self.input.at);
        }
        Ok(true)
    }

    /// Before waiting for more input: frees what is done with, and checks what is left.
    fn pause(&mut self) -> Result<(), ReadError> {
        self.current.here = self.input.at;
        self.catch_up();
        if self.stage == Stage::Finished {
            self.write_remainder();
            return Ok(());
        }
        // Saving the open tags takes a step for each frame, so it waits for as many bytes.
        if self.input.at > self.frames.len() * 16 && self.input.at >= self.input.unread().len() {
            let tags = self.frames.collect(self.parser.builder(), Some(&self.input.buffer));
            self.input.forget_read();
            (self.current.here, self.output.consumed) = (0, 0);
            self.check_buffered(tags)?;
        }
        self.check_buffered(self.input.unread().len())?;
        self.check_held()
    }

    pub(super) fn check_held(&self) -> Result<(), ReadError> {
        self.check_buffered((self.output.end() - self.held_from()) as usize)
    }

    fn check_buffered(&self, bytes: usize) -> Result<(), ReadError> {
        let limit = self.options.max_buffered_bytes;
        if bytes > limit { Err(ReadError::Buffer(limit)) } else { Ok(()) }
    }

    fn held_from(&self) -> u64 {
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

    /// Whether some element is watched, or may come to be as the next token opens it.
    fn may_need_end_of_body(&self) -> bool {
        !self.watched.is_empty()
            || self.head.is_open()
            || self.parser.builder().mode() == Mode::AfterHead
    }

    /// The rules keep BODY open after `</body>`, in case content follows. None does, so it ends here.
    fn end_body_early(&mut self, closer: Tag) {
        let builder = self.parser.builder();
        let depth = match (builder.mode(), closer) {
            (Mode::AfterBody, Tag::Body) => 1,
            (Mode::AfterAfterBody | Mode::AfterAfterFrameset, Tag::Html) => 0,
            _ => return,
        };
        let open = builder.open_nodes().rev().take(builder.depth() - depth).map(slot_of);
        self.log.events.extend(open.filter(|&slot| !self.frames[slot].has_ended).map(Event::Close));
    }
}
