//! The modes between the start of a document and its BODY, except those inside HEAD.

use super::head_content;
use crate::tag::Tag::*;
use crate::token::TextClass::Blank;
use crate::tree::doctype::{self, Compatibility};
use crate::tree::input::Case::*;
use crate::tree::verdict::{IGNORED, Ruling};
use crate::tree::{self, Builder, Mode, Sink, Stop};

impl Builder {
    /// <https://html.spec.whatwg.org/multipage/parsing.html#the-initial-insertion-mode>
    pub(super) fn initial(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Text(Blank) => IGNORED,
            Comment => self.add_leaf(input.node, sink),
            Doctype => {
                let content = input.token.text.of(input.html);
                let doctype = doctype::Doctype::from_content(content, self.policy.dialect);
                self.quirks |= doctype.compatibility == Compatibility::Quirks;
                self.mode = Mode::BeforeHtml;
                self.add_leaf(input.node, sink)
            }
            _ => {
                self.quirks = true;
                self.reprocess_in(Mode::BeforeHtml)
            }
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#the-before-html-insertion-mode>
    pub(super) fn before_html(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Doctype | Text(Blank) => IGNORED,
            Comment => self.add_leaf(input.node, sink),
            Start(Html) => self.open_in(Mode::BeforeHead, input.node, sink),
            End(tag) if !matches!(tag, Head | Body | Html | Br) => IGNORED,
            _ => {
                self.open_implied(Html, sink)?;
                self.reprocess_in(Mode::BeforeHead)
            }
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#the-before-head-insertion-mode>
    pub(super) fn before_head(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Doctype | Text(Blank) => IGNORED,
            Comment => self.add_leaf(input.node, sink),
            Start(Html) => self.as_in_body(input, sink),
            Start(Head) => {
                self.head = Some(input.node);
                self.open_in(Mode::InHead, input.node, sink)
            }
            End(tag) if !matches!(tag, Head | Body | Html | Br) => IGNORED,
            _ => {
                self.head = Some(self.open_implied(Head, sink)?);
                self.reprocess_in(Mode::InHead)
            }
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#the-after-head-insertion-mode>
    pub(super) fn after_head(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Text(Blank) | Comment => self.add_leaf(input.node, sink),
            Doctype | Start(Head) => IGNORED,
            Start(Html) => self.as_in_body(input, sink),
            Start(Body) => {
                self.frameset_ok = false;
                self.open_in(Mode::InBody, input.node, sink)
            }
            Start(Frameset) => self.open_in(Mode::InFrameset, input.node, sink),
            Start(head_content!()) => {
                self.rearrange_or(Stop::HeadReopened)?;
                self.push(self.head.ok_or(Stop::LostContext)?, sink);
                let level = self.stack.top();
                let ruling = self.in_head(input, sink);
                self.remove(level, sink);
                ruling
            }
            End(Template) => self.in_head(input, sink),
            End(tag) if !matches!(tag, Body | Html | Br) => IGNORED,
            _ => {
                self.open_implied(Body, sink)?;
                self.reprocess_in(Mode::InBody)
            }
        }
    }
}
