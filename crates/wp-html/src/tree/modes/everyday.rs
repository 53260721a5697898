//! What the rules of BODY come to for everyday markup: text, a start tag that closes nothing, and
//! the end tag of the current element. That is nine tokens in ten.
//!
//! These short ways tell no sink. One that declines has changed nothing. One that succeeds has
//! first popped the childless node that WordPress's policy leaves open after a token.

use super::body::{block, formatting};
use std::option::Option;

use crate::tag::Tag::{self, *};
use crate::token::{Namespace, TextClass, Token};
use crate::tree::category::HEADINGS;
use crate::tree::formatting::{Listed, digest};
use crate::tree::{Builder, Mode, Node};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Its start tag closes a P.
    Block,
    Heading,
    ListItem,
    /// It has no rule of its own.
    Phrase,
    Formatting,
    Void,
    Unusual,
}

static ROLES: [Role; Tag::COUNT] = {
    let (mut roles, mut index) = ([Role::Unusual; Tag::COUNT], 0);
    while index < Tag::COUNT {
        roles[index] = match Tag::ALL[index] {
            block!() | P => Role::Block,
            H1 | H2 | H3 | H4 | H5 | H6 => Role::Heading,
            Li => Role::ListItem,
            Abbr | Cite | Label | Mark | Span | Sub | Sup | Time => Role::Phrase,
            A | formatting!() => Role::Formatting,
            Br | Img | Link | Meta | Source => Role::Void,
            _ => Role::Unusual,
        };
        index += 1;
    }
    roles
};

impl Builder {
    /// Whether the next token takes the rules of BODY, so that the methods below may be tried.
    #[inline(always)]
    pub fn is_in_everyday_content(&self) -> bool {
        matches!(self.mode, Mode::InBody | Mode::InCell)
            && !self.paragraph_forgotten
            && self.adjusted_current().is_some_and(Node::is_html)
            && !self.has_formatting_to_reopen()
    }

    /// Under WordPress's policy, adds text of that class, or without one a comment.
    #[inline]
    pub fn add_everyday_leaf(&mut self, node: Node, text: Option<TextClass>) -> bool {
        if text == Some(TextClass::Nul) {
            return false;
        }
        self.frameset_ok &= text != Some(TextClass::Generic);
        (self.leaf, self.namespace) = (Some(node), Namespace::Html);
        true
    }

    /// Whether the start tag would do nothing but open its element.
    #[inline(always)]
    pub fn is_everyday_start_tag(&self, token: &Token) -> bool {
        let (tag, is_bare) = (token.tag, token.name.end + 1 == token.span.end);
        match ROLES[tag as usize] {
            Role::Block => !self.has_p_in_button_scope(),
            Role::Heading => {
                !self.has_p_in_button_scope() && !HEADINGS.contains(&self.current_tag())
            }
            Role::ListItem => !self.has_p_in_button_scope() && self.nearest_list_part() != Li,
            Role::Phrase => true,
            Role::Formatting if self.policy.is_wordpress && tag != A => true,
            // An A would end its namesake. The standard compares others with theirs, by attributes.
            Role::Formatting => {
                (tag == A || is_bare) && self.formatting.named(tag).next().is_none()
            }
            // WordPress pushes it, and some of them rule out a FRAMESET.
            Role::Void => !self.policy.is_wordpress && !self.frameset_ok,
            Role::Unusual => false,
        }
    }

    /// Call it only if [`Builder::is_everyday_start_tag`] says so.
    #[inline(always)]
    pub fn open_everyday_element(&mut self, node: Node) {
        match ROLES[node.tag as usize] {
            Role::Void => return,
            Role::ListItem => self.frameset_ok = false,
            Role::Formatting => {
                let level = self.stack.top() + 1;
                let is_compared = !self.policy.is_wordpress && node.tag != A;
                let digest = is_compared.then(|| digest(node.tag, 0));
                self.formatting.push(Some(Listed { node, level, digest }));
            }
            _ => {}
        }
        self.stack.push(node);
        (self.leaf, self.namespace) = (None, Namespace::Html);
    }

    /// Gives the element that it has closed.
    #[inline(always)]
    pub fn close_everyday_element(&mut self, tag: Tag) -> Option<Node> {
        let current = self.stack.current().filter(|current| current.is(tag))?;
        match ROLES[tag as usize] {
            Role::Void | Role::Unusual => return None,
            Role::Formatting => {
                self.formatting.last().filter(|last| last.node.id == current.id)?;
                self.formatting.truncate(self.formatting.len() - 1);
            }
            _ => {}
        }
        self.leaf = None;
        self.stack.pop();
        self.follow_namespace();
        Some(current)
    }
}
