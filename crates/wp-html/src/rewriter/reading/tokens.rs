//! Feeds the input to the tree rules. Most tokens need nothing more, and pass in one tight loop.

use super::frames::{Origin, Slot, Source, slot_of};
use super::outline::{Event, Outline};
use super::{Attention, Current, Reader, Stage};
use crate::deadline;
use crate::rewriter::error::ReadError;
use crate::tag::Tag;
use crate::token::{Kind, Token};
use crate::tree::{Lexeme, Mode, NodeId, Parser, Sink};

impl Reader {
    #[inline(always)]
    pub(super) fn with_outline<T>(
        &mut self,
        body: impl FnOnce(&mut Outline, &mut Parser) -> T,
    ) -> T {
        let mut outline = Outline {
            frames: &mut self.frames,
            log: &mut self.log,
            visitors: &self.visitors,
            buffer: &self.input.buffer,
            quirks: self.parser.builder().quirks || self.parser.builder().mode() == Mode::Initial,
            options: &self.options,
            effort: &self.effort,
            merged_late_tags: &self.merged_late_tags,
            tree_matches: &self.tree_matches,
        };
        body(&mut outline, &mut self.parser)
    }

    /// Reads up to a token whose events need a closer look. Returns false if there is none yet.
    #[inline]
    pub fn read(&mut self, attention: Attention) -> Result<bool, ReadError> {
        self.log.repairs.clear();
        let outcome = match self.is_ready_to_read() {
            Ok(true) if self.opens_context => {
                self.open_context();
                Ok(true)
            }
            Ok(true) => self.read_tokens(attention),
            not_ready => not_ready,
        };
        if !matches!(outcome, Ok(true)) {
            self.log.events.clear();
            self.log.repairs.clear();
            self.current = Current { start: self.input.at, ..Current::default() };
        }
        outcome
    }

    #[inline]
    fn is_ready_to_read(&mut self) -> Result<bool, ReadError> {
        let is_too_long = self.input.unread().len() > self.options.max_buffered_bytes;
        let is_ready = match self.stage {
            Stage::LookingAhead => self.can_look_ahead(),
            _ if !self.input.is_worth_reading() && !is_too_long => false,
            Stage::Reading => true,
            Stage::Start => self.start()?,
            Stage::InNoscript => self.input.pass_noscript_content(),
            Stage::Finished => false,
        };
        if is_ready {
            self.stage = Stage::Reading;
        }
        Ok(is_ready)
    }

    #[inline(never)]
    fn read_tokens(&mut self, attention: Attention) -> Result<bool, ReadError> {
        loop {
            if self.frames.is_due_for_collection() {
                self.frames.collect(self.parser.builder(), None);
                self.parser.forget_closed_names();
                deadline::check();
            }
            self.log.is_noteworthy = attention.every_token;
            if !self.visitors.want_text {
                let is_relaxed = !attention.every_token && !self.expects_late_tags;
                if is_relaxed && self.parser.is_in_everyday_content() && self.read_everyday_tags() {
                    return Ok(true);
                }
                self.input.at = self.parser.pass_inert_text(&self.input.buffer, self.input.at);
            }
            self.log.events.clear();
            let first_id = self.frames.next_id();
            let Some(lexeme) = self.input.peek(&self.parser) else { return self.finish(first_id) };
            let token = &lexeme.token;
            if self.expects_late_tags && !self.prepare_roots(token) {
                self.stage = Stage::LookingAhead;
                return Ok(false);
            }

            let (mut id, mut is_trailing_closer) = (0, false);
            if token.kind == Kind::StartTag {
                id = self.frames.allocate(Origin::StartTag, Source::of(token));
            } else if matches!(token.tag, Tag::Body | Tag::Html)
                // With `<head></head></body>`, BODY opens at its own end tag.
                && (attention.end_of_body || self.builder().mode() == Mode::AfterHead)
            {
                let Some(is_trailing) = self.input.is_trailing() else { return Ok(false) };
                is_trailing_closer = is_trailing;
            } else if lexeme.is_nothing() && self.input.buffer[token.span.start] != b'<' {
                self.log.events.push(Event::DroppedNewline);
                self.log.is_noteworthy = true;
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

    /// The same for as long as tags just open and close their own elements, as most do.
    /// Returns true if it has stopped at one that needs a closer look.
    #[inline(never)]
    fn read_everyday_tags(&mut self) -> bool {
        let mut at = self.input.at;
        let found = self.with_outline(|outline, parser| -> Option<(Token, NodeId)> {
            let (html, mut goes_on) = (outline.buffer, true);
            while goes_on {
                let (token, first_id) = (parser.next_tag(html, &mut at)?, outline.frames.next_id());
                outline.log.events.clear();
                if token.kind == Kind::StartTag {
                    let id = || outline.frames.allocate(Origin::StartTag, Source::of(&token));
                    let (node, parent) = parser.open_everyday_element(html, &token, id)?;
                    outline.place_everyday_element(node, parent);
                    goes_on = !outline.frames.is_due_for_collection();
                } else {
                    outline.pop(parser.close_everyday_element(&token)?);
                    goes_on = parser.builder().is_in_everyday_content();
                }
                at = token.span.end;
                if outline.log.is_noteworthy {
                    return Some((token, first_id));
                }
            }
            None
        });
        self.input.at = at;
        let Some((token, first_id)) = found else { return false };
        self.enter_token(Lexeme::markup(token), first_id, false);
        true
    }

    #[inline(always)]
    fn enter_token(&mut self, lexeme: Lexeme, first_id: NodeId, is_trailing_closer: bool) {
        let start = lexeme.token.span.start;
        self.current = Current { lexeme: Some(lexeme), start, first_id, ..Current::default() };
        if is_trailing_closer {
            self.end_body_early(lexeme.token.tag);
        }
        // A second `<select>` ends the first, and opens nothing.
        let opens = |event: &Event| matches!(event, Event::Open(_));
        let ends_select = lexeme.token.tag == Tag::Select && !self.log.events.iter().any(opens);
        if lexeme.token.kind == Kind::EndTag || ends_select {
            self.find_ended_element(&lexeme.token);
        }
        if lexeme.token.tag == Tag::Noscript {
            self.note_noscript_tag();
        }
    }

    /// Finds the element whose end tag the token is, and makes its closing the last event.
    ///
    /// In `<b><p></b>` that is the B, although copies of it open and close after it has closed.
    fn find_ended_element(&mut self, end_tag: &Token) {
        let is_heading =
            |tag| matches!(tag, Tag::H1 | Tag::H2 | Tag::H3 | Tag::H4 | Tag::H5 | Tag::H6);
        let is_named = |slot: Slot| match self.frames[slot].node.tag {
            Tag::Other => end_tag.tag == Tag::Other,
            tag => tag == end_tag.tag || (is_heading(tag) && is_heading(end_tag.tag)),
        };
        let events = &mut self.log.events;
        let early = events.iter().position(|event| {
            matches!(*event, Event::CloseEarly(slot) if is_named(slot) && end_tag.tag != Tag::Other)
        });
        let last =
            || events.iter().rposition(|it| matches!(*it, Event::Close(slot) if is_named(slot)));
        let Some(at) = early.or_else(last) else { return };
        if let Event::Close(slot) | Event::CloseEarly(slot) = events[at] {
            self.current.ends = Some(slot);
        }
        events[at..].rotate_left(1);
    }

    fn note_noscript_tag(&mut self) {
        let opened =
            self.parser.builder().current().filter(|node| node.id >= self.current.first_id);
        if self.current.ends.is_some_and(|slot| self.frames[slot].node.is(Tag::Noscript)) {
            self.open_noscripts -= 1;
        } else if opened.is_some_and(|node| node.is(Tag::Noscript)) {
            self.open_noscripts += 1;
            if self.options.scripting {
                self.stage = Stage::InNoscript;
            }
        }
    }

    /// The rules keep BODY open after `</body>`, in case content follows. None does, so it ends here.
    fn end_body_early(&mut self, closer: Tag) {
        let builder = self.parser.builder();
        let depth = match (builder.mode(), closer) {
            (Mode::AfterBody, Tag::Body) => 1,
            (Mode::AfterAfterBody | Mode::AfterAfterFrameset, Tag::Html) => 0,
            _ => return,
        };
        self.effort.revisit_elements(builder.depth());
        let open = builder.open_nodes().rev().take(builder.depth() - depth).map(slot_of);
        self.log.events.extend(open.filter(|&slot| !self.frames[slot].has_ended).map(Event::Close));
    }

    /// Closes all elements, if the input has ended.
    #[cold]
    fn finish(&mut self, first_id: NodeId) -> Result<bool, ReadError> {
        if !self.input.has_ended {
            return Ok(false);
        }
        self.with_outline(|outline, parser| parser.finish(outline))?;
        self.current = Current { start: self.input.at, first_id, ..Current::default() };
        self.stage = Stage::Finished;
        Ok(true)
    }
}
