//! Short ways for a caller that has no use for text. They make no lexemes, and tell no sink.

use super::Parser;
use crate::token::Token;
use crate::tokenizer::{has_self_closing_flag, markup_start, scan_end_tag, scan_tag};
use crate::tree::{Mode, Node, NodeId};

impl Parser {
    /// Passes a whole run of text at `at`, if the rules would do nothing but place it.
    /// Returns where the next lexeme starts.
    #[inline]
    pub fn pass_inert_text(&mut self, html: &[u8], at: usize) -> usize {
        if self.is_text_inert() { self.pass_text(html, at) } else { at }
    }

    #[inline(always)]
    fn is_text_inert(&self) -> bool {
        let builder = &self.builder;
        matches!(builder.mode, Mode::InBody | Mode::InCell)
            && !(builder.frameset_ok || builder.drops_newline || self.only_text.is_some())
            && !builder.has_formatting_to_reopen()
    }

    #[inline(always)]
    fn pass_text(&mut self, html: &[u8], at: usize) -> usize {
        if html.get(at) == Some(&b'<') {
            return at;
        }
        let end = markup_start(html, at);
        if end == html.len() {
            return at;
        }
        self.bytes_seen += (end - at) as u64;
        end
    }

    /// Whether the methods below may be tried. Only closing an element can end that, and
    /// [`Builder::is_in_everyday_content`](crate::tree::Builder::is_in_everyday_content) then tells.
    #[inline(always)]
    pub fn is_in_everyday_content(&self) -> bool {
        self.is_text_inert() && self.builder.is_in_everyday_content()
    }

    /// Moves `at` over any text. Gives the start tag there, or the current element's end tag.
    #[inline(always)]
    pub fn next_tag(&mut self, html: &[u8], at: &mut usize) -> Option<Token> {
        *at = self.pass_text(html, *at);
        match html.get(*at..)? {
            [b'<', b'/', ..] => scan_end_tag(html, *at, self.builder.stack.current()?.tag),
            [b'<', ..] => scan_tag(html, *at),
            _ => None,
        }
    }

    /// If the start tag does nothing but open its element, gives that and its parent.
    /// A void one is closed again. Otherwise nothing changes, and no id is asked for.
    #[inline(always)]
    pub fn open_everyday_element(
        &mut self,
        html: &[u8],
        token: &Token,
        id: impl FnOnce() -> NodeId,
    ) -> Option<(Node, Node)> {
        let has_room = (self.builder.stack.top() as usize) < self.max_depth;
        if !has_room || !self.builder.is_everyday_start_tag(token) {
            return None;
        }
        let (parent, self_closing) =
            (self.builder.stack.current()?, has_self_closing_flag(html, token));
        let node = Node { self_closing, ..Node::html(id(), token.tag) };
        self.builder.open_everyday_element(node);
        self.count_tag(token);
        Some((node, parent))
    }

    /// If the end tag does nothing but close the current element, gives that.
    #[inline(always)]
    pub fn close_everyday_element(&mut self, token: &Token) -> Option<Node> {
        let node = self.builder.close_everyday_element(token.tag)?;
        self.count_tag(token);
        Some(node)
    }

    #[inline(always)]
    fn count_tag(&mut self, token: &Token) {
        self.bytes_seen += token.span.len() as u64;
        self.text_run = None;
    }
}
