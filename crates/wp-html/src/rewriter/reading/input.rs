//! Input that arrives in pieces, cut into lexemes that have the same effect however it is split.

use memchr::memchr;

use super::buffer::Buffer;
use crate::bytes;
use crate::dialect::STANDARD;
use crate::edit::inline;
use crate::encoding::ascii_compatible;
use crate::rewriter::error::ReadError;
use crate::tag::Tag;
use crate::token::{Kind, Namespace};
use crate::tokenizer::{self, markup_start};
use crate::tree::{Lexeme, Mode, Parser, Shape};
use crate::work;

/// What could complete an unfinished token.
#[derive(Clone, Copy, Debug)]
enum Awaited {
    Anything,
    TagEnd,
    CommentEnd,
    Markup,
    EndTag(Tag),
}

/// An unfinished token is scanned again from its start. To keep that linear, a long one is
/// scanned only when its end may have come, and only while the work stays in proportion.
#[derive(Clone, Copy, Debug)]
struct Stall {
    awaited: Awaited,
    may_have_come: bool,
    /// The token's offset in the whole input.
    start: u64,
    /// How much of it there was at the last scan, and at all scans together.
    scanned: usize,
    spent: usize,
}

/// A token this short is always scanned again. It is also longer than anything awaited.
const SHORT: usize = 64;
/// How many times over a token may be scanned in vain before scans become rarer.
const PATIENCE: usize = 8;
/// How far past `</body>` to look for content that would go back into BODY.
const LOOK_AHEAD: usize = 64 << 10;

#[derive(Default)]
pub struct Input {
    pub buffer: Buffer,
    /// How many bytes came before the buffer.
    base: u64,
    /// Where the next lexeme starts.
    pub at: usize,
    pub has_ended: bool,
    /// Whether it ended in a tag, a comment, or raw text that lacks its end tag.
    pub ended_inside_token: bool,
    /// Whether text waits until all of its run is there.
    keeps_text_whole: bool,
    /// An offset in the whole input at which markup is known to start.
    known_markup: u64,
    /// What the last look past a closer found: see [`Input::is_trailing`].
    known_content: u64,
    stall: Option<Stall>,
}

impl Input {
    pub fn new(keeps_text_whole: bool) -> Input {
        Input { keeps_text_whole, ..Input::default() }
    }

    pub fn push(&mut self, chunk: &[u8]) {
        self.buffer.to_mut().extend_from_slice(chunk);
        let Some(stall) = self.stall.as_mut().filter(|stall| !stall.may_have_come) else { return };
        let from = (self.buffer.len() - chunk.len()).saturating_sub(SHORT).max(self.at + 1);
        let recent = self.buffer.get(from..).unwrap_or_default();
        let has_bracket = memchr(b'>', chunk).is_some();
        stall.may_have_come = match stall.awaited {
            Awaited::Anything => true,
            Awaited::TagEnd => has_bracket,
            Awaited::CommentEnd => has_bracket && inline::has_comment_closer(recent),
            Awaited::Markup => markup_start(recent, 0) < recent.len(),
            Awaited::EndTag(tag) => {
                has_bracket && inline::has_closer(recent, tag.name().as_bytes())
            }
        };
    }

    /// The offset in the whole input of an offset in the buffer.
    pub fn offset(&self, at: usize) -> u64 {
        self.base + at as u64
    }

    /// The bytes that have arrived and are not yet part of a lexeme.
    pub fn unread(&self) -> &[u8] {
        &self.buffer[self.at..]
    }

    /// Drops the bytes that have been read.
    pub fn forget_read(&mut self) {
        work::count(self.unread().len());
        self.buffer.to_mut().drain(..self.at);
        self.base += self.at as u64;
        self.at = 0;
    }

    /// Whether reading could get any further than last time.
    pub fn is_worth_reading(&self) -> bool {
        let Some(stall) = self.stall.filter(|it| it.start == self.offset(self.at)) else {
            return true;
        };
        let unread = self.unread().len();
        self.has_ended
            || unread <= SHORT
            || unread / 2 >= stall.scanned
            || (stall.may_have_come && stall.spent / PATIENCE <= unread)
    }

    #[cold]
    fn wait<T>(&mut self, awaited: Awaited) -> Option<T> {
        let (start, scanned) = (self.offset(self.at), self.unread().len());
        work::count(scanned);
        let before = self.stall.filter(|stall| stall.start == start).map_or(0, |stall| stall.spent);
        let spent = before.saturating_add(scanned);
        self.stall = Some(Stall { awaited, may_have_come: false, start, scanned, spent });
        None
    }

    /// Steps over UTF-8's byte order mark and refuses any other. Returns false to wait for more.
    pub fn pass_byte_order_mark(&mut self) -> Result<bool, ReadError> {
        const LONGEST: usize = 4;
        if !matches!(self.buffer.first(), None | Some(0 | 0xEF | 0xFE | 0xFF)) {
            return Ok(true);
        }
        let start = &self.buffer[..self.buffer.len().min(LONGEST)];
        if start.len() < LONGEST && !self.has_ended {
            return Ok(false);
        }
        self.at = start.len() - ascii_compatible(start).map_err(ReadError::Encoding)?.len();
        Ok(true)
    }

    /// What the input is, going by no more than that many bytes. `None` means to wait for more.
    pub fn shape(&mut self, limit: usize) -> Option<Shape> {
        let start = &self.unread()[..self.unread().len().min(limit)];
        if self.has_ended || start.len() == limit {
            return Some(Shape::of(start));
        }
        Shape::of_start(start).or_else(|| self.wait(Awaited::TagEnd))
    }

    /// The next lexeme, not yet consumed.
    ///
    /// Markup that the end of the input cuts off is none. It stays unread, so that whatever is
    /// appended to the open elements comes before it and is not swallowed.
    #[inline(always)]
    pub fn peek(&mut self, parser: &Parser) -> Option<Lexeme> {
        let html = &*self.buffer;
        match parser.next(html, self.at, self.has_ended) {
            Some(lexeme) if lexeme.token.span.end + SHORT < html.len() => {
                let is_whole = self.has_ended
                    || !self.keeps_text_whole
                    || lexeme.token.kind != Kind::Text
                    || self.is_text_complete(&lexeme, parser);
                if is_whole { Some(lexeme) } else { self.wait(Awaited::Markup) }
            }
            _ => self.peek_near_the_end(parser),
        }
    }

    #[cold]
    fn peek_near_the_end(&mut self, parser: &Parser) -> Option<Lexeme> {
        let builder = parser.builder();
        let raw_text_of = builder.current().filter(|_| builder.mode() == Mode::Text);
        let Some(lexeme) = parser.next(&self.buffer, self.at, self.has_ended) else {
            self.ended_inside_token |= self.has_ended && raw_text_of.is_some();
            return self.wait(match (raw_text_of, self.unread()) {
                (Some(element), _) => Awaited::EndTag(element.tag),
                (None, [b'<', b'!', b'-', b'-', ..]) => Awaited::CommentEnd,
                (None, [b'<', ..]) => Awaited::TagEnd,
                _ => Awaited::Anything,
            });
        };
        let bytes = lexeme.token.span.of(&self.buffer);
        if self.has_ended {
            let starts_markup = markup_start(bytes, 0) == 0 && !parser.expects_only_text();
            let is_cut_off = starts_markup
                && (raw_text_of.is_none() || lexeme.is_nothing())
                && parser.next(&self.buffer, self.at, false).is_none();
            self.ended_inside_token |= is_cut_off;
            return (!is_cut_off).then_some(lexeme);
        }
        if lexeme.token.kind != Kind::Text || lexeme.is_nothing() {
            return Some(lexeme);
        }
        // Text reopens formatting elements at its start, but NULs alone do not.
        let is_undecided = builder.formatting_len() > 0 && bytes.iter().all(|&byte| byte == 0);
        if (self.keeps_text_whole || is_undecided) && !self.is_text_complete(&lexeme, parser) {
            return self.wait(if is_undecided { Awaited::Anything } else { Awaited::Markup });
        }
        Some(lexeme)
    }

    fn is_text_complete(&mut self, text: &Lexeme, parser: &Parser) -> bool {
        let end = text.token.span.end;
        if parser.expects_only_text() {
            return false;
        }
        let is_delimited = parser.builder().mode() == Mode::Text || text.token.text.end < end;
        if is_delimited || text.is_nothing() || self.offset(end) <= self.known_markup {
            return true;
        }
        let markup = markup_start(&self.buffer, end);
        let is_complete = markup < self.buffer.len();
        if is_complete {
            self.known_markup = self.offset(markup);
        }
        is_complete
    }

    /// Moves on to the end tag of a NOSCRIPT that has just opened. Returns false to wait for it.
    pub fn pass_noscript_content(&mut self) -> bool {
        match tokenizer::raw_text(&self.buffer, self.at, Tag::Noscript, STANDARD) {
            Some(content) => self.at = content.text.end,
            None if self.has_ended => {
                (self.at, self.ended_inside_token) = (self.buffer.len(), true)
            }
            None => return self.wait::<()>(Awaited::EndTag(Tag::Noscript)).is_some(),
        }
        true
    }

    /// Whether only blank space, comments, `</body>` and `</html>` are left, as far as it looks.
    /// `None` means that it is too early to tell.
    pub fn is_trailing(&mut self) -> Option<bool> {
        if self.offset(self.at) >= self.known_content {
            self.known_content = self.first_content()?;
        }
        Some(self.known_content == u64::MAX)
    }

    fn first_content(&mut self) -> Option<u64> {
        let window = &self.buffer[..self.buffer.len().min(self.at + LOOK_AHEAD)];
        let is_all = self.has_ended || window.len() == self.at + LOOK_AHEAD;
        let mut at = self.at;
        loop {
            at = bytes::skip_blank(window, at);
            let Some(token) = tokenizer::scan(window, at, Namespace::Html, STANDARD) else {
                return if is_all { Some(u64::MAX) } else { self.wait(Awaited::Anything) };
            };
            match (token.kind, token.tag) {
                (Kind::Comment(_), _) | (Kind::EndTag, Tag::Body | Tag::Html) => {
                    at = token.span.end
                }
                _ => return Some(self.offset(at)),
            }
        }
    }
}
