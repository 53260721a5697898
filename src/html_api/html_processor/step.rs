//! `step()`: feeds one token to the tree rules.

use wp_html::tag::Tag;
use wp_html::token::{TextClass, Token};
use wp_html::tree::{Integration, Node, Verdict};
use wp_html::wordpress::token::is_self_closing;
use wp_html::wordpress::walk::{Lexeme, MOST_NODES_PER_TOKEN};
use zend::{Array, Class, Object, Outcome, Value, literal, throw};

use super::HtmlProcessor;
use crate::html_api::method::Method;
use crate::html_api::names;

/// Which token a step is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    Next,
    /// The tokenizer's token, as a new node.
    Current,
    /// The last step's node.
    Again,
}

pub(super) enum Progress {
    /// What `step()` returns.
    Done(bool),
    /// It takes another step to get anywhere.
    Repeat(Subject),
}

impl HtmlProcessor<'_> {
    /// Takes a step through `$this`, unless one has begun.
    pub(super) fn finish_step(self, begun: Option<Progress>) -> Outcome<bool> {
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
            zend::enforce_limits();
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
        if subject != Subject::Again {
            if self.room_for_bookmarks(1)? == 0 {
                return self.run_out_of_bookmarks().map(Progress::Done);
            }
            self.tree.token_extent.set(Some(self.extent_for_bookmark()?));
            self.walk()?.start_node();
        }
        let room = self.room_for_bookmarks(MOST_NODES_PER_TOKEN)?;
        let token = self
            .cursor
            .token
            .get()
            .ok_or_else(|| throw("TypeError", "There is no token to process"))?;
        let html = self.document()?;
        let lexeme = self.lexeme(&html, &token, self.text_class());

        let mut walk = self.walk()?;
        let waiting = walk.waiting_events();
        let verdict = walk.process(self.cursor.namespace.get(), &lexeme, room);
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

    #[inline(always)]
    pub(super) fn lexeme<'t>(
        self,
        html: &'t [u8],
        token: &'t Token,
        class: TextClass,
    ) -> Lexeme<'t> {
        Lexeme {
            html,
            token,
            class,
            self_closing: token.is_tag() && is_self_closing(html, token, self.profile),
            quirks: token.tag == Tag::Table && self.is_quirks_mode(),
        }
    }

    pub(super) fn progress_from(self, verdict: Verdict) -> Outcome<Progress> {
        match verdict {
            Verdict::Done => Ok(Progress::Done(true)),
            Verdict::Ignored => Ok(Progress::Repeat(Subject::Next)),
            Verdict::Reprocess => Ok(Progress::Repeat(Subject::Again)),
            Verdict::Stop(stop) => self.give_up(stop).map(Progress::Done),
            Verdict::Refused => self.run_out_of_bookmarks().map(Progress::Done),
        }
    }

    fn pop_if_childless(self) -> Outcome<()> {
        let Some(node) = self.walk()?.builder().current() else { return Ok(()) };
        if !self.node_expects_closer(node)? {
            self.walk()?.pop();
            self.follow_namespace()?;
        }
        Ok(())
    }

    /// Has the tokenizer go on in the namespace that the tree calls for.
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

    pub(super) fn node_expects_closer(self, node: Node) -> Outcome<bool> {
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
}
