//! Steps through the events of each token, and stops wherever a visitor has work.

use super::content::holds_prose;
use super::edits::LeafEdits;
use super::outline::Event;
use super::pass::Subject;
use super::visitors::Offer;
use super::{EditError, Element, Leaf, Pass, ReadError, VisitorId};
use crate::token::{CommentKind, Kind};
use crate::tree::Lexeme;

/// A visitor whose turn it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    /// One of the [`Visitors`].
    Match(VisitorId),
    /// The number that was given to [`Element::on_end`].
    End(VisitorId),
}

impl Pass {
    /// Goes on to the next visit. `None` means that all input so far has been dealt with.
    pub fn next_visit(&mut self) -> Result<Option<Visit>, ReadError> {
        loop {
            if self.subject != Subject::Nothing {
                if let Some(visit) = self.next_visitor() {
                    return Ok(Some(visit));
                }
                if self.subject == Subject::Opening
                    && self.may_hide_late_class()
                    && !self.can_look_ahead()
                {
                    self.catch_up();
                    return Ok(None);
                }
                self.conclude()?;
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
                _ => match self.frames[self.leaf.parent].node {
                    parent if holds_prose(parent) => (Offer::Text, self.leaf.parent),
                    parent => (Offer::RawText(parent.tag), self.leaf.parent),
                },
            },
            _ => return self.element.end_visitors.pop_front().map(Visit::End),
        };
        let (progress, waiting) =
            (self.frames.progress(slot), &self.visitors.interests[self.next_visitor..]);
        self.next_visitor += waiting.iter().position(|it| it.accepts(offer, progress))? + 1;
        Some(Visit::Match(self.next_visitor - 1))
    }

    /// Prepares an event for its visitors. If there is nothing to visit, the event is done.
    #[inline]
    fn begin(&mut self, event: Event) -> Result<Subject, ReadError> {
        self.effort.check(self.input.offset(self.current.here), self.output.end())?;
        Ok(match event {
            Event::LateTag(slot) => {
                self.pass_late_tag(slot);
                Subject::Nothing
            }
            Event::Open(slot) | Event::Reopen(slot) => self.begin_opening(slot),
            Event::Close(slot) | Event::CloseEarly(slot) => self.begin_closing(slot)?,
            Event::Leaf(parent, _)
                if self.dropping.is_some() || self.frames[parent].hides_children =>
            {
                Subject::Nothing
            }
            Event::Leaf(parent, namespace) => {
                self.leaf = LeafEdits { parent, namespace, ..LeafEdits::default() };
                Subject::Leaf
            }
        })
    }

    /// Applies what the visitors have asked for.
    #[inline]
    fn conclude(&mut self) -> Result<(), EditError> {
        if self.element.classes.is_some() {
            Element(self).store_classes();
        }
        match self.subject {
            Subject::Opening => self.conclude_opening(),
            Subject::Closing => self.conclude_closing()?,
            Subject::Leaf => self.conclude_leaf()?,
            Subject::Nothing => {}
        }
        Ok(())
    }
}
