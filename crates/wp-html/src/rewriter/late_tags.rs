//! `<html>` and `<body>` tags that come when their elements are already open.
//!
//! A PHP notice or a tracking pixel opens BODY early, and the page's own tag then only adds the
//! attributes that BODY lacks. So the pass looks ahead for such tags, and edits them too.

use std::mem::take;

use super::edits::Fate;
use super::frames::{Origin, Slot, Source};
use super::roots::{ROOTS, RootEdits, root_index};
use super::{Element, Pass, StartTag};
use crate::dialect::STANDARD;
use crate::edit::NameList;
use crate::edit::inline::TagInText;
use crate::tag::Tag;
use crate::token::{Kind, TextClass, Token};
use crate::tokenizer::{classify_text, raw_text};
use crate::tree::{Mode, Node, NodeId, Parser, Sink};

/// How far to look ahead, unless the limit on buffering is lower.
const LOOK_AHEAD: usize = 1 << 20;

impl Pass {
    fn look_ahead_len(&self) -> usize {
        LOOK_AHEAD.min(self.options.max_buffered_bytes)
    }

    pub(super) fn can_look_ahead(&self) -> bool {
        self.input.has_ended || self.input.unread().len() >= self.look_ahead_len()
    }

    /// The late tags of one element in the unread input, merged into one.
    fn look_ahead(&self, root: Tag) -> Source {
        let unread = self.input.unread();
        let window = &unread[..unread.len().min(self.look_ahead_len())];
        merge(root, window, &self.find_late_tags(root, window, self.parser.clone()))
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
                self.late.is_wary = false;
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
            self.late.merged = ROOTS.map(|root| self.look_ahead(root));
            self.late.is_wary = false;
            return true;
        }
        !implies
    }

    /// Whether the element that is opening was given a first class, which would hide a late one.
    pub(super) fn may_hide_late_class(&self) -> bool {
        self.element.has_only_added_classes && self.element.end_visitors.is_empty()
    }

    /// Completes the attribute edits of an HTML or BODY that is opening and is not held.
    #[cold]
    pub(super) fn conclude_root(&mut self, index: usize) {
        if self.may_hide_late_class() {
            self.keep_late_classes(&self.look_ahead(ROOTS[index]));
        }
        self.late.edits[index] = self.edits_for_late_tags();
    }

    /// The same for one that was held. Its late tags are in the output.
    #[cold]
    pub(super) fn conclude_held_root(&mut self, index: usize, hold: usize) {
        const OPENER: &[u8] = b"<body>";
        self.apply_patches(hold);
        let inner = self.holds[hold].inner;
        let html = [OPENER, self.output.since(inner)].concat();
        let tags = self.find_late_tags(ROOTS[index], &html, Parser::document());
        if self.element.has_only_added_classes {
            self.keep_late_classes(&merge(ROOTS[index], &html, &tags));
        }
        let mut edits = self.edits_for_late_tags();
        let mark = |at: usize| inner + (at - OPENER.len()) as u64;
        for token in tags {
            if let Some(edited) = edits.apply(&StartTag::of(&token, &html)) {
                self.output.patch(mark(token.span.start)..mark(token.span.end), edited.into());
            }
        }
        self.apply_patches(hold);
    }

    fn keep_late_classes(&mut self, late: &Source) {
        let tag = late.start_tag(Tag::Other, b"");
        let Some((_, own)) = tag.entries().find(|(name, _)| **name == *b"class") else { return };
        let mut element = Element(self);
        let added = element.attribute(b"class").map(|it| it.text().to_vec()).unwrap_or_default();
        element.set_valid_attribute(b"class", Some(own.text()));
        element.add_class(&added);
        element.store_classes();
    }

    fn edits_for_late_tags(&self) -> RootEdits {
        let (frame, attributes) = (&self.frames[self.element.slot], &self.element.attributes);
        if self.element.around.fate != Fate::Kept {
            return RootEdits::default();
        }
        let has_only_late_tags = frame.origin == Origin::Implied && frame.source.len > 0;
        RootEdits {
            for_first: has_only_late_tags.then(|| attributes.clone()),
            removed: attributes.removed(&frame.start_tag(&self.input.buffer)),
        }
    }

    /// The token is a late tag for that element.
    #[cold]
    pub(super) fn pass_late_tag(&mut self, slot: Slot) {
        let Some(index) = root_index(self.frames[slot].node) else { return };
        let Some(lexeme) = self.current.lexeme.filter(|_| self.dropping.is_none()) else { return };
        let tag = StartTag::of(&lexeme.token, &self.input.buffer);
        if let Some(edited) = self.late.edits[index].apply(&tag) {
            self.catch_up();
            self.skip_token();
            self.output.verbatim().extend(edited);
        }
    }

    /// The late tags that `parser` finds in `html`.
    fn find_late_tags(&self, root: Tag, html: &[u8], mut parser: Parser) -> Vec<Token> {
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

/// One start tag with the attributes of all these, in their order.
fn merge(root: Tag, html: &[u8], tags: &[Token]) -> Source {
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
    Source { start: 0, len: merged.len(), name_len: root.name().len(), saved: Some(merged.into()) }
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
