//! What the rules of BODY come to for everyday markup: text, a start tag that closes nothing, and
//! the end tag of the current element. That is nine tokens in ten.
//!
//! These short ways are for WordPress's policy, and tell no sink. One that declines has changed
//! nothing. One that succeeds has first popped the last token's childless node.

use super::body::{block, formatting};
use std::option::Option;

use crate::tag::Tag::{self, *};
use crate::token::{Namespace, TextClass};
use crate::tree::formatting::Listed;
use crate::tree::{Builder, Mode, Node};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Its start tag closes a P.
    Block,
    ListItem,
    /// It has no rule of its own.
    Phrase,
    Formatting,
    Unusual,
}

static ROLES: [Role; Tag::COUNT] = {
    let (mut roles, mut index) = ([Role::Unusual; Tag::COUNT], 0);
    while index < Tag::COUNT {
        roles[index] = match Tag::ALL[index] {
            block!() | P => Role::Block,
            Li => Role::ListItem,
            Abbr | Cite | Label | Mark | Span | Sub | Sup | Time => Role::Phrase,
            A | formatting!() => Role::Formatting,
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

    /// Adds text of that class, or without one a comment.
    #[inline]
    pub fn add_everyday_leaf(&mut self, node: Node, text: Option<TextClass>) -> bool {
        if text == Some(TextClass::Nul) {
            return false;
        }
        self.frameset_ok &= text != Some(TextClass::Generic);
        (self.leaf, self.namespace) = (Some(node), Namespace::Html);
        true
    }

    #[inline(always)]
    pub fn open_everyday_element(&mut self, node: Node) -> bool {
        match ROLES[node.tag as usize] {
            Role::Block if !self.has_p_in_button_scope() => {}
            Role::ListItem if !self.has_p_in_button_scope() && self.nearest_list_part() != Li => {
                self.frameset_ok = false;
            }
            Role::Phrase => {}
            Role::Formatting if node.tag != A || self.formatting.named(A).next().is_none() => {
                let level = self.stack.top() + 1;
                self.formatting.push(Some(Listed { node, level, digest: None }));
            }
            _ => return false,
        }
        self.stack.push(node);
        (self.leaf, self.namespace) = (None, Namespace::Html);
        true
    }

    /// Gives the element that it has closed.
    #[inline(always)]
    pub fn close_everyday_element(&mut self, tag: Tag) -> Option<Node> {
        let current = self.stack.current().filter(|current| current.is(tag))?;
        match ROLES[tag as usize] {
            Role::Unusual => return None,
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
