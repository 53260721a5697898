//! `next_token()`: visits what the tree rules push and pop, and takes a step when nothing waits.

use wp_html::token::{Kind, TextClass};
use wp_html::tree::Verdict;
use wp_html::wordpress::edit::Extent;
use wp_html::wordpress::walk::{Lexeme, Walk};
use zend::Outcome;

use super::HtmlProcessor;
use crate::html_api::method::{Method, MethodSet};

/// How far a plain step has got.
enum Stepped {
    Visited,
    Ruled(Verdict),
}

impl HtmlProcessor<'_> {
    #[inline(always)]
    pub fn next_token(self) -> Outcome<bool> {
        match self.plain_step() {
            Some(Stepped::Visited) => Ok(true),
            Some(Stepped::Ruled(Verdict::Done)) if self.visit_shown_event() => Ok(true),
            Some(Stepped::Ruled(verdict)) => self.next_token_after(Some(verdict)),
            None => self.next_token_after(None),
        }
    }

    /// The short way through a step: for a plain token, far from any limit and with no override.
    #[inline(always)]
    fn plain_step(self) -> Option<Stepped> {
        const OBSERVERS: MethodSet = MethodSet::of(&[
            Method::Step,
            Method::ExpectsCloser,
            Method::ChangeParsingNamespace,
            Method::GetTag,
        ]);
        let mut walk = self.tree.walk.borrow_mut();
        let walk =
            walk.as_deref_mut().filter(|_| !self.overrides_any(OBSERVERS) && !self.has_failed())?;
        if !walk.leave_event() || !walk.is_ready_for_token(self.spare_bookmarks()?) {
            return None;
        }
        self.next_plain_token(
            #[inline(always)]
            |html, token| {
                let class = if token.kind == Kind::Text {
                    self.subdivide_text(html, token)
                } else {
                    TextClass::Generic
                };
                let length = self.cursor.at.get() - token.span.start;
                self.tree.token_extent.set(Some(Extent {
                    start: token.span.start as isize,
                    length: length as isize,
                }));
                let lexeme = self.lexeme(html, &token, class);
                let stepped = match walk.everyday_step(&lexeme) {
                    Some(event) => {
                        self.tree.visited.set(Some(event));
                        Stepped::Visited
                    }
                    // The copies are made only here, so that the token can stay in registers.
                    None => {
                        let lexeme = Lexeme { token: &{ token }, ..lexeme };
                        Stepped::Ruled(walk.step(self.cursor.namespace.get(), &lexeme))
                    }
                };
                self.cursor.namespace.set(walk.namespace());
                stepped
            },
        )
    }

    /// Takes the oldest event if the caller gets to see it.
    fn visit_shown_event(self) -> bool {
        let event = self.tree.walk.borrow_mut().as_deref_mut().and_then(Walk::next_shown_event);
        self.tree.visited.set(event);
        event.is_some()
    }

    /// The long way, which may have a plain step to finish first.
    #[inline(never)]
    fn next_token_after(self, verdict: Option<Verdict>) -> Outcome<bool> {
        self.tree.visited.set(None);
        let mut begun = verdict.map(|verdict| self.progress_from(verdict)).transpose()?;
        loop {
            zend::enforce_limits();
            self.tree.visited.set(None);
            let is_idle = self.walk()?.leave_event();
            if self.has_failed() && begun.is_none() {
                return Ok(false);
            }
            if is_idle || begun.is_some() {
                if self.finish_step(begun.take())? {
                    continue;
                }
                if self.has_failed() && self.profile.stops_before_queued_tokens {
                    return Ok(false);
                }
            }
            let Some(event) = self.walk()?.next_event() else {
                if self.close_open_elements()? {
                    continue;
                }
                return Ok(false);
            };
            self.tree.visited.set(Some(event));
            if !event.is_root() && (!event.is_pop() || self.node_expects_closer(event.node())?) {
                return Ok(true);
            }
        }
    }

    /// Returns whether any was open.
    #[inline(never)]
    fn close_open_elements(self) -> Outcome<bool> {
        let on_closer = self.parent().is_tag_closer()?;
        if !self.walk()?.close_all(on_closer) {
            return Ok(false);
        }
        self.follow_namespace().map(|()| true)
    }
}
