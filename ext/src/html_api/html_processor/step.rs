//! Feeding tokens to the tree rules, and visiting what they push and pop.

use wp_html::bytes::substr;
use wp_html::edit::Place;
use wp_html::tag::Tag;
use wp_html::token::{Kind, TextClass, Token};
use wp_html::tree::{Integration, Node, Stop, Verdict};
use wp_html::walk::{Lexeme, MOST_NODES_PER_TOKEN, Walk};

use super::HtmlProcessor;
use crate::html_api::dispatch::{Method, MethodSet};
use crate::html_api::names;
use crate::zend::{Array, Class, Object, Outcome, Str, Value, literal, throw};

/// Why the processor has stopped for good.
#[derive(Clone, Copy)]
pub enum Failure {
    Unsupported,
    TooManyBookmarks,
}

/// Which token a step is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Next,
    /// The tokenizer's token, as a new node.
    Current,
    /// The last step's node.
    Again,
}

enum Progress {
    /// What `step()` returns.
    Done(bool),
    /// It takes another step to get anywhere.
    Repeat(Subject),
}

impl HtmlProcessor<'_> {
    #[inline(always)]
    pub fn next_token(self) -> Outcome<bool> {
        match self.plain_step() {
            Some(Verdict::Done) if self.visit_shown_event() => Ok(true),
            verdict => self.next_token_after(verdict),
        }
    }

    /// The short way through a step: for a plain token, far from any limit and with no override.
    #[inline(always)]
    fn plain_step(self) -> Option<Verdict> {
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
                self.tree
                    .token_place
                    .set(Some(Place { start: token.span.start as isize, length: length as isize }));
                let lexeme = self.lexeme(html, &token, class);
                let verdict = walk.step(self.cursor.namespace.get(), &lexeme);
                self.cursor.namespace.set(walk.namespace());
                verdict
            },
        )
    }

    #[inline(always)]
    fn lexeme<'t>(self, html: &'t [u8], token: &'t Token, class: TextClass) -> Lexeme<'t> {
        Lexeme {
            html,
            token,
            class,
            self_closing: token.is_tag() && self.is_self_closing(html, token),
            quirks: token.tag == Tag::Table && self.is_quirks_mode(),
        }
    }

    /// Takes the oldest event if the caller gets to see it.
    #[inline(always)]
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

    #[inline(always)]
    pub(super) fn has_failed(self) -> bool {
        self.tree.failure.get().is_some()
    }

    pub fn get_last_error(self) -> Outcome<Option<Str>> {
        Ok(self.tree.failure.get().map(|failure| match failure {
            Failure::Unsupported => literal!("unsupported"),
            Failure::TooManyBookmarks => literal!("exceeded-max-bookmarks"),
        }))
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

    /// Takes a step through `$this`, unless one has begun.
    fn finish_step(self, begun: Option<Progress>) -> Outcome<bool> {
        match begun {
            Some(Progress::Done(result)) => Ok(result),
            Some(Progress::Repeat(subject)) => self.step(subject),
            None if self.overrides(Method::Step) => {
                Ok(self.call_override(Method::Step, &[])?.is_truthy())
            }
            None => self.step(Subject::Next),
        }
    }

    fn step(self, mut subject: Subject) -> Outcome<bool> {
        loop {
            match self.single_step(subject)? {
                Progress::Done(result) => return Ok(result),
                Progress::Repeat(next) => subject = next,
            }
        }
    }

    /// The result of `step()`, or else the arguments with which PHP is to call an override next.
    /// That recursion is as deep as a run of ignored tokens is long, so native code stays out of it.
    pub(super) fn step_from_php(self, node: &Value) -> Outcome<Value> {
        let subject = match node.as_str().map(|name| &**name) {
            Some(b"process-next-node") => Subject::Next,
            Some(b"reprocess-current-node") => Subject::Again,
            _ => Subject::Current,
        };
        if !self.overrides(Method::Step) {
            return self.step(subject).map(Value::from);
        }
        Ok(match self.single_step(subject)? {
            Progress::Done(result) => result.into(),
            Progress::Repeat(Subject::Next) => Array::new().into(),
            Progress::Repeat(_) => Array::from_iter([literal!("reprocess-current-node")]).into(),
        })
    }

    fn single_step(self, subject: Subject) -> Outcome<Progress> {
        if self.has_failed() {
            return Ok(Progress::Done(false));
        }
        if subject != Subject::Again {
            self.pop_if_childless()?;
        }
        if subject == Subject::Next {
            self.parent().next_token()?;
            self.subdivide_text_appropriately()?;
        }
        if self.parser_state().is_finished() {
            return Ok(Progress::Done(false));
        }

        // WordPress gives each node a bookmark, so the limit on those bounds the depth.
        let mut room = self.room_for_bookmarks(MOST_NODES_PER_TOKEN)?;
        if subject != Subject::Again {
            if room == 0 {
                return self.run_out_of_bookmarks();
            }
            room -= 1;
            self.tree.token_place.set(Some(self.place_for_bookmark()?));
        }
        let token = self
            .cursor
            .token
            .get()
            .ok_or_else(|| throw("TypeError", "There is no token to process"))?;
        let html = self.document()?;
        let lexeme = self.lexeme(&html, &token, self.text_class());

        let mut walk = self.walk()?;
        let waiting = walk.waiting_events();
        let verdict =
            walk.process(self.cursor.namespace.get(), &lexeme, room, subject != Subject::Again);
        let (has_events, quirks) = (walk.waiting_events() > waiting, walk.builder().quirks);
        drop(walk);
        if quirks && !lexeme.quirks {
            self.enter_quirks_mode();
        }
        if has_events {
            self.follow_namespace()?;
        }
        self.progress_from(verdict)
    }

    fn progress_from(self, verdict: Verdict) -> Outcome<Progress> {
        match verdict {
            Verdict::Done => Ok(Progress::Done(true)),
            Verdict::Ignored => Ok(Progress::Repeat(Subject::Next)),
            Verdict::Reprocess => Ok(Progress::Repeat(Subject::Again)),
            Verdict::Stop(stop) => self.give_up(stop),
            Verdict::Refused => self.run_out_of_bookmarks(),
        }
    }

    #[inline(always)]
    fn pop_if_childless(self) -> Outcome<()> {
        let Some(node) = self.walk()?.builder().current() else { return Ok(()) };
        if !self.node_expects_closer(node)? {
            self.walk()?.pop();
            self.follow_namespace()?;
        }
        Ok(())
    }

    /// Has the tokenizer go on in the namespace that the tree calls for.
    #[inline(always)]
    pub(super) fn follow_namespace(self) -> Outcome<()> {
        let namespace = self.walk()?.namespace();
        if self.overrides(Method::ChangeParsingNamespace) {
            return self
                .this()
                .change_parsing_namespace(&names::of_namespace(namespace).into())
                .map(drop);
        }
        self.cursor.namespace.set(namespace);
        Ok(())
    }

    #[inline(always)]
    fn node_expects_closer(self, node: Node) -> Outcome<bool> {
        if !self.overrides(Method::ExpectsCloser) {
            return Ok(node.expects_closer());
        }
        Ok(self
            .call_override(Method::ExpectsCloser, &[self.token_object(node)?.into()])?
            .is_truthy())
    }

    #[cold]
    fn token_object(self, node: Node) -> Outcome<Object> {
        let arguments = [
            node.id.to_string().as_str().into(),
            self.spelling(node.name).into(),
            node.self_closing.into(),
        ];
        let token = Class::named("WP_HTML_Token")?.construct(&arguments)?;
        let integration = match node.integration {
            Integration::None => None,
            Integration::MathText => Some(literal!("math")),
            Integration::Html => Some(literal!("html")),
        };
        token.set_property(&literal!("namespace"), names::of_namespace(node.namespace))?;
        token.set_property(&literal!("integration_node_type"), integration)?;
        Ok(token)
    }

    #[cold]
    fn run_out_of_bookmarks(self) -> Outcome<Progress> {
        self.refuse_bookmark()?;
        self.tree.failure.set(Some(Failure::TooManyBookmarks));
        match self.profile.deep_documents {
            true => Ok(Progress::Done(false)),
            false => Err(throw(
                "Exception",
                "The document is nested too deeply: no bookmark is left for this token.",
            )),
        }
    }

    #[cold]
    fn give_up(self, stop: Stop) -> Outcome<Progress> {
        let (place, html) = (self.tree.token_place.get().unwrap_or_default(), self.document()?);
        let walk = self.walk()?;
        let spell = |node: Option<Node>| {
            Value::from(node.map_or(&b"marker"[..], |node| walk.builder().spelling(node.name)))
        };
        let arguments = [
            stop.to_string().as_str().into(),
            walk.builder().spelling(walk.token_name()).into(),
            place.start.into(),
            substr(&html, place.start, place.length).into(),
            walk.builder().open_nodes().map(Some).map(spell).collect::<Array>().into(),
            walk.builder().formatting_elements().map(spell).collect::<Array>().into(),
        ];
        drop(walk);
        self.tree.failure.set(Some(Failure::Unsupported));
        let exception = Class::named("WP_HTML_Unsupported_Exception")?.construct(&arguments)?;
        self.tree.exception.replace(Some(exception));
        Ok(Progress::Done(false))
    }
}
