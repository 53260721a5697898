//! Moving from one token to the next.

use wp_html::bytes::read_ahead;
use wp_html::tag::Tag;
use wp_html::token::{Kind, Namespace, Span, TextClass, Token};
use wp_html::tokenizer::{self, RawText, holds_raw_text};
use wp_html::wordpress::edit::Extent;
use wp_html::wordpress::token::affects_tokenizing;
use zend::{Outcome, Value};

use super::TagProcessor;
use crate::html_api::method::Method;
use crate::html_api::properties::{ParserState, Property};
use crate::html_api::{arguments, names};

impl TagProcessor<'_> {
    #[inline(always)]
    pub fn next_token(self) -> Outcome<bool> {
        if !self.tag_may_differ()
            && self
                .next_plain_token(
                    #[inline(always)]
                    |_, token| self.note_mismatch(Some(token)),
                )
                .is_some()
        {
            return Ok(true);
        }
        self.next_token_of_any_kind()
    }

    /// The short way, for a tag, text or a comment with nothing else to do. If it is not, nothing changes.
    /// `then` gets the document and the token, and must not call PHP.
    #[inline(always)]
    pub fn next_plain_token<T>(self, mut then: impl FnMut(&[u8], Token) -> T) -> Option<T> {
        let scanned = self.cursor.scanned.borrow();
        let html = self.unchanged_document(&scanned)?;
        if self.edits.need_settling.get() || !self.is_on_token() {
            return None;
        }
        // Each kind of token has its own call of `then`, which is compiled for that kind alone.
        let at = self.cursor.at.get();
        read_ahead(html, at);
        if *html.get(at)? != b'<' {
            let text = match self.cursor.rest_of_text.get() {
                rest if rest.start == at && !rest.is_empty() => Token::of_text(rest),
                _ => tokenizer::scan_text(html, at),
            };
            self.enter(text);
            return Some(then(html, text));
        }
        if let Some(tag) = tokenizer::scan_tag(html, at) {
            if affects_tokenizing(tag.tag) {
                return None;
            }
            self.enter(tag);
            return Some(then(html, tag));
        }
        let comment = tokenizer::scan_comment(html, at)?;
        self.enter(comment);
        Some(then(html, comment))
    }

    #[inline(never)]
    fn next_token_of_any_kind(self) -> Outcome<bool> {
        self.advance(|html, at| {
            tokenizer::scan(html, at, self.cursor.namespace.get(), self.profile).ok_or(at)
        })
    }

    /// Moves to the token that `find` gives, or else stops at the offset that it gives.
    pub(super) fn advance(
        self,
        find: impl FnOnce(&[u8], usize) -> Result<Token, usize>,
    ) -> Outcome<bool> {
        self.note_mismatch(None);
        // A flush moves the cursor, but WordPress goes on using the offset from before it.
        let mut was_at = self.cursor.at.get();
        if self.edits.need_settling.get() {
            if !self.settle_before_moving()? {
                return Ok(false);
            }
        } else if self.parser_state().is_finished() {
            self.clear_token();
            return Ok(false);
        }

        let html = self.document_to_scan()?;
        self.cursor.rest_of_text.take();
        let found = find(&html, self.cursor.at.get());
        let at = found.map_or_else(|at| at, |token| token.span.start);
        if at != self.cursor.at.get() {
            was_at = at;
        }
        let Ok(token) = found else {
            if at < html.len() {
                self.pause(at, was_at)
            } else {
                self.complete(at)
            }
            return Ok(false);
        };
        self.enter(token);
        if token.kind == Kind::StartTag && (affects_tokenizing(token.tag) || self.tag_may_differ())
        {
            return self.read_element_content(&html, was_at);
        }
        Ok(true)
    }

    /// Returns whether there is anything left to scan.
    #[inline(never)]
    fn settle_before_moving(self) -> Outcome<bool> {
        self.settle_edits()?;
        if self.parser_state().is_finished() {
            self.clear_token();
            return Ok(false);
        }
        // WordPress leaves each token twice, which only an override can tell.
        if self.edits.need_settling.get() && self.overrides(Method::GetUpdatedHtml) {
            self.clear_token();
            self.set_parser_state(ParserState::Ready);
            if self.cursor.at.get() < self.document()?.len() {
                self.settle_edits()?;
            }
        }
        Ok(true)
    }

    #[inline(always)]
    pub(super) fn enter(self, token: Token) {
        self.cursor.token.set(Some(token));
        self.cursor.at.set(token.span.end);
        self.cursor.has_attributes.set(false);
        self.set_parser_state(ParserState::of(token.kind));
        self.set_comment_kind(if let Kind::Comment(kind) = token.kind { Some(kind) } else { None });
        self.set_text_class(TextClass::Generic);
    }

    #[inline(never)]
    fn clear_token(self) {
        self.cursor.token.set(None);
        self.cursor.unfinished_at.set(None);
        self.cursor.has_attributes.set(false);
        self.set_comment_kind(None);
        self.set_text_class(TextClass::Generic);
    }

    #[inline(never)]
    fn complete(self, at: usize) {
        self.clear_token();
        self.cursor.at.set(at);
        self.set_parser_state(ParserState::Complete);
        self.forget_scanned_document();
    }

    #[cold]
    fn pause(self, token_start: usize, resume_at: usize) {
        self.close_gap();
        self.complete(resume_at);
        self.cursor.unfinished_at.set(Some(token_start));
        self.set_parser_state(ParserState::Incomplete);
    }

    /// Whether `$this->get_tag()`, which decides on raw text, may name another than the token.
    pub(super) fn tag_may_differ(self) -> bool {
        self.overrides(Method::GetTag) || (self.has_tree && self.tree.hides_token())
    }

    /// Extends a start tag such as SCRIPT over its content and end tag.
    #[cold]
    fn read_element_content(self, html: &[u8], was_at: usize) -> Outcome<bool> {
        let Some(mut token) = self.cursor.token.get() else { return Ok(true) };
        let initial = html[token.name.start].to_ascii_uppercase();
        if self.cursor.namespace.get() != Namespace::Html || !b"ILNPSTX".contains(&initial) {
            return Ok(true);
        }
        let tag = if self.tag_may_differ() { self.tag()? } else { token.tag };
        if matches!(tag, Tag::Listing | Tag::Pre) {
            self.cursor.skip_newline_at.set(Some(token.span.end));
        }
        if !holds_raw_text(tag) {
            return Ok(true);
        }
        let Some(RawText { text, end: Some(end) }) =
            tokenizer::raw_text(html, token.span.end, tag, self.profile)
        else {
            self.pause(token.span.start, was_at);
            // A subclass that resumes can still put a bookmark on the start tag.
            self.cursor.token.set(Some(token));
            return Ok(false);
        };
        (token.span.start, token.span.end, token.text) = (was_at, end, text);
        self.cursor.token.set(Some(token));
        self.cursor.at.set(end);
        Ok(true)
    }

    /// Overlapping edits can make an offset negative. PHP then counts from the end.
    #[inline]
    pub(super) fn cursor_offset(self, offset: isize) -> Outcome<usize> {
        match usize::try_from(offset) {
            Ok(offset) => Ok(offset),
            Err(_) => Ok(self.document()?.len().saturating_add_signed(offset)),
        }
    }

    /// The current token's range, as a bookmark would hold it.
    pub fn token_extent(self) -> Option<Extent> {
        let span = self.cursor.token.get()?.span;
        Some(Extent {
            start: span.start as isize,
            length: span.end.wrapping_sub(span.start) as isize,
        })
    }

    pub fn subdivide_text_appropriately(self) -> Outcome<bool> {
        let Some(token) =
            self.cursor.token.get().filter(|_| self.parser_state() == ParserState::Text)
        else {
            return Ok(false);
        };
        // Before 6.9 the document can be an object, on which WordPress fails here.
        let html = self.slot(Property::Html).get();
        if html.as_object().is_some() {
            return Err(arguments::not_an_array(&html));
        }
        Ok(self.subdivide_text(&self.document()?, token) != TextClass::Generic)
    }

    /// Cuts the current text token short after its leading run of NUL or blank space, if any.
    #[inline(always)]
    pub fn subdivide_text(self, html: &[u8], token: Token) -> TextClass {
        let (class, end) = tokenizer::classify_text(html, token.text, self.profile);
        self.set_text_class(class);
        if end < token.text.end {
            let part = Span::new(token.text.start, end);
            self.cursor.token.set(Some(Token { span: part, text: part, ..token }));
            self.cursor.at.set(end);
            self.cursor.rest_of_text.set(Span::new(end, token.text.end));
        }
        class
    }

    pub fn change_parsing_namespace(self, name: &Value) -> Outcome<bool> {
        let namespace = name.as_str().and_then(|name| names::namespace_named(name));
        Ok(namespace.inspect(|&namespace| self.cursor.namespace.set(namespace)).is_some())
    }
}
