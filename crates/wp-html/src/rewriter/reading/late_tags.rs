//! Finds `<html>` and `<body>` tags that come when their elements are already open.
//!
//! In `Warning<body class=home>`, BODY opens at the word, and the tag only adds the attributes that
//! it lacks. For `.home` to match it as it opens, the reader must look ahead.

use std::mem::take;

use super::Reader;
use super::frames::Source;
use crate::dialect::STANDARD;
use crate::edit::NameList;
use crate::edit::inline::TagInText;
use crate::rewriter::kinds::ROOTS;
use crate::rewriter::start_tag::StartTag;
use crate::tag::Tag;
use crate::token::{Kind, TextClass, Token};
use crate::tokenizer::{classify_text, raw_text};
use crate::tree::{Mode, Node, NodeId, Parser, Sink};

/// How far to look ahead, unless the limit on buffering is lower.
const LOOK_AHEAD: usize = 1 << 20;

impl Reader {
    fn look_ahead_len(&self) -> usize {
        LOOK_AHEAD.min(self.options.max_buffered_bytes)
    }

    pub fn can_look_ahead(&self) -> bool {
        self.input.has_ended || self.input.unread().len() >= self.look_ahead_len()
    }

    /// As much of the unread input as the reader looks ahead.
    pub(super) fn window(&self) -> &[u8] {
        let unread = self.input.unread();
        &unread[..unread.len().min(self.look_ahead_len())]
    }

    /// The late tags of one element in that, merged into one.
    pub fn look_ahead(&self, root: Tag) -> Source {
        let tags = self.find_late_tags(root, self.window(), self.parser.clone());
        Source::merged(root, self.window(), &tags)
    }

    /// Before a token that implies HTML or BODY, finds their attributes. Returns false to wait.
    #[cold]
    pub(super) fn prepare_roots(&mut self, token: &Token) -> bool {
        use Tag::*;
        let mode = self.parser.builder().mode();
        let is_before_html = matches!(mode, Mode::Initial | Mode::BeforeHtml);
        let is_before_body = matches!(
            mode,
            Mode::BeforeHead | Mode::InHead | Mode::InHeadNoscript | Mode::AfterHead
        );
        let implies = match (token.kind, token.tag) {
            _ if !is_before_html && !is_before_body => false,
            (Kind::Text, _) => {
                classify_text(&self.input.buffer, token.span, STANDARD).0 != TextClass::Blank
            }
            (Kind::EndTag, tag) => {
                matches!(tag, Body | Html | Br) || (tag == Head && is_before_html)
            }
            (Kind::StartTag, Html) => false,
            // A page that merely leaves out `<html>` is not held up for every selector.
            (Kind::StartTag, _) if is_before_html && self.visitors.selectors.names_html() => true,
            (Kind::StartTag, Body | Frameset) => {
                self.expects_late_tags = false;
                false
            }
            (Kind::StartTag, Noscript) => mode == Mode::AfterHead,
            (Kind::StartTag, tag) => !matches!(
                tag,
                Base | Basefont
                    | Bgsound
                    | Head
                    | Link
                    | Meta
                    | Noframes
                    | Script
                    | Style
                    | Template
                    | Title
            ),
            _ => false,
        };
        if implies && self.can_look_ahead() {
            self.merged_late_tags = ROOTS.map(|root| self.look_ahead(root));
            self.expects_late_tags = false;
            return true;
        }
        !implies
    }

    /// The late tags that `parser` finds in `html`.
    pub fn find_late_tags(&self, root: Tag, html: &[u8], mut parser: Parser) -> Vec<Token> {
        let candidates = TagInText::all(html, root.name().as_bytes()).filter(|it| !it.is_closer);
        let end = candidates.last().map_or(0, |last| last.name_at);
        let mut finder = Finder { last_id: self.frames.next_id(), is_late_tag: false };
        let (mut found, mut at) = (Vec::new(), 0);
        while at < end
            && let Some(lexeme) = parser.next(html, at, false)
        {
            finder.last_id += 1;
            let (token, id) = (lexeme.token, finder.last_id);
            if parser.process(html, &lexeme, id, &mut finder).is_err() {
                break;
            }
            found.extend((take(&mut finder.is_late_tag) && token.tag == root).then_some(token));
            at = token.span.end;
            let opened = parser.builder().current().filter(|node| node.id == id);
            if self.options.scripting && opened.is_some_and(|node| node.is(Tag::Noscript)) {
                at = raw_text(html, at, Tag::Noscript, STANDARD).map_or(end, |it| it.text.end);
            }
        }
        found
    }
}

impl Source {
    /// One start tag with the attributes of all these, in their order.
    pub fn merged(root: Tag, html: &[u8], tags: &[Token]) -> Source {
        if tags.is_empty() {
            return Source::default();
        }
        let mut merged = format!("<{}", root.name().to_ascii_lowercase()).into_bytes();
        let mut seen = NameList::default();
        for tag in tags.iter().map(|token| StartTag::of(token, html)) {
            for attribute in tag.attributes().filter(|it| seen.insert(&tag.name_of(it)).is_none()) {
                let name = attribute.name.of(tag.html);
                // Without the slash, a name that starts with `=` would be the value of the one before.
                merged.extend_from_slice(if name.starts_with(b"=") { b" /" } else { b" " });
                merged.extend_from_slice(name);
                if let Some(value) = attribute.value {
                    let parts: Vec<_> = value.of(tag.html).split(|&byte| byte == b'"').collect();
                    merged.extend([b"=\"", &parts.join(&b"&quot;"[..])[..], b"\""].concat());
                }
            }
        }
        merged.push(b'>');
        Source::saved(merged.into(), root.name().len())
    }
}

struct Finder {
    last_id: NodeId,
    is_late_tag: bool,
}

impl Sink for Finder {
    fn imply(&mut self, _: Option<Node>) -> Option<NodeId> {
        self.last_id += 1;
        Some(self.last_id)
    }

    fn push(&mut self, _: Node) {}

    fn pop(&mut self, _: Node) {}

    fn merge_attributes(&mut self, _: Node) {
        self.is_late_tag = true;
    }
}
