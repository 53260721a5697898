//! What each visitor wants to see.

use super::matcher::{Progress, Selector, SelectorSet, States};
use crate::selector::SelectorError;
use crate::tag::Tag;
use crate::wordpress::blocks::BlockComment;

/// Visitors are numbered from 0, in the order in which they were added.
pub type VisitorId = usize;

#[derive(Clone)]
pub(super) enum Interest {
    Elements(Selector),
    Text(Scope),
    Comments(Scope),
    /// Of any type, or of the one with this full name.
    Delimiters(Option<Vec<u8>>),
    /// The same for whole blocks.
    Blocks(Option<Vec<u8>>),
}

/// Anywhere, or inside the elements that match. An empty `except` matches nothing.
#[derive(Clone)]
pub(super) struct Scope {
    within: Option<Selector>,
    except: Selector,
}

/// What a visitor is offered. The progress is an element's own, or that of a leaf's parent.
#[derive(Clone, Copy)]
pub(super) enum Offer<'a> {
    Element,
    /// The BODY around a post's content. It has no tags, so only a visitor that names it gets it.
    Context,
    Text,
    /// The content of SCRIPT, TITLE and the like, which only a visitor that names it gets.
    RawText(Tag),
    /// With the text between its delimiters, unless those are malformed.
    Comment(Option<&'a [u8]>),
    /// With the full name of its type.
    Block(&'a [u8]),
}

impl Interest {
    pub fn accepts(&self, offer: Offer, progress: &[Progress]) -> bool {
        match (self, offer) {
            (Interest::Elements(selector), Offer::Element) => selector.matches(progress),
            (Interest::Elements(selector), Offer::Context) => {
                selector.matches_by_name(Tag::Body, progress)
            }
            (Interest::Blocks(wanted), Offer::Block(name)) => {
                wanted.as_ref().is_none_or(|wanted| wanted == name)
            }
            (Interest::Text(Scope { within: Some(within), except }), Offer::RawText(tag)) => {
                within.matches_by_name(tag, progress) && !except.encloses(progress)
            }
            (Interest::Text(Scope { within, except }), Offer::Text)
            | (Interest::Comments(Scope { within, except }), Offer::Comment(_)) => {
                within.as_ref().is_none_or(|it| it.encloses(progress)) && !except.encloses(progress)
            }
            (Interest::Delimiters(name), Offer::Comment(Some(text))) => {
                BlockComment::parse_text(text).is_some_and(|block| {
                    name.as_ref().is_none_or(|name| *name == block.full_name())
                })
            }
            _ => false,
        }
    }
}

/// The visitors of a rewriter, without their code. Any number of passes can share one list.
#[derive(Clone, Default)]
pub struct Visitors {
    pub(super) selectors: SelectorSet,
    pub(super) interests: Vec<Interest>,
    /// For each automaton, the states in which an element has a visitor.
    pub(super) visited_states: Vec<States>,
    pub(super) want_text: bool,
    pub(super) want_comments: bool,
    pub(super) want_blocks: bool,
}

impl Visitors {
    pub fn elements(&mut self, selector: &str) -> Result<VisitorId, SelectorError> {
        let selector = self.selectors.add(selector)?;
        self.visited_states.resize(self.selectors.automata.len(), 0);
        for (automaton, states) in selector.states() {
            self.visited_states[automaton] |= states;
        }
        Ok(self.push(Interest::Elements(selector)))
    }

    pub fn text(&mut self, within: Option<&str>) -> Result<VisitorId, SelectorError> {
        self.text_except(within, None)
    }

    pub fn text_except(
        &mut self,
        within: Option<&str>,
        except: Option<&str>,
    ) -> Result<VisitorId, SelectorError> {
        let scope = self.scope(within, except)?;
        self.want_text = true;
        Ok(self.push(Interest::Text(scope)))
    }

    pub fn comments(&mut self, within: Option<&str>) -> Result<VisitorId, SelectorError> {
        let scope = self.scope(within, None)?;
        self.want_comments = true;
        Ok(self.push(Interest::Comments(scope)))
    }

    fn scope(
        &mut self,
        within: Option<&str>,
        except: Option<&str>,
    ) -> Result<Scope, SelectorError> {
        let mut add =
            |selector: Option<&str>| selector.map(|it| self.selectors.add(it)).transpose();
        Ok(Scope { within: add(within)?, except: add(except)?.unwrap_or_default() })
    }

    /// Returns `None` if no block can have that type. The `core/` may be left out.
    pub fn delimiters(&mut self, block_type: Option<&[u8]>) -> Option<VisitorId> {
        let interest = Interest::Delimiters(full_name(block_type)?);
        self.want_comments = true;
        Some(self.push(interest))
    }

    /// The same for whole blocks, which are visited at their ends.
    pub fn blocks(&mut self, block_type: Option<&[u8]>) -> Option<VisitorId> {
        let interest = Interest::Blocks(full_name(block_type)?);
        (self.want_comments, self.want_blocks) = (true, true);
        Some(self.push(interest))
    }

    /// Whether any visitor wants whole blocks with this full name.
    pub(super) fn want_block(&self, name: &[u8]) -> bool {
        self.interests.iter().any(|interest| interest.accepts(Offer::Block(name), &[]))
    }

    /// Whether any visitor asks for elements by that name.
    pub(super) fn names(&self, tag: Tag) -> bool {
        self.interests.iter().any(|it| matches!(it, Interest::Elements(its) if its.names(tag)))
    }

    /// Whether any visitor wants an element with this progress.
    #[inline]
    pub(super) fn want_element(&self, progress: &[Progress]) -> bool {
        let mut automata = progress.iter().zip(&self.visited_states);
        automata.any(|(progress, visited)| progress.reached & visited != 0)
    }

    fn push(&mut self, interest: Interest) -> VisitorId {
        self.interests.push(interest);
        self.interests.len() - 1
    }
}

/// With its namespace, if a type is given. `None` if no block can have that type.
fn full_name(block_type: Option<&[u8]>) -> Option<Option<Vec<u8>>> {
    let Some(name) = block_type else { return Some(None) };
    let text = [b" wp:", name, b" "].concat();
    BlockComment::parse_text(&text).filter(|it| it.name == name).map(|it| Some(it.full_name()))
}
