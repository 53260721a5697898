//! Reading and replacing a token's text.

use std::borrow::Cow;

use wp_html::bytes::{skip_blank, substr};
use wp_html::edit::inline::{self, ScriptLanguage};
use wp_html::reference::{self, Context};
use wp_html::tag::Tag;
use wp_html::text::{Decoding, escape, is_surely_plain};
use wp_html::token::{CommentKind, Namespace, Span};
use wp_html::wordpress::inline::{escape_closers, escape_script, escape_style, has_script_tag};
use zend::{Outcome, Str, call_function, literal};

use super::TagProcessor;
use super::queue::TEXT_KEY;
use crate::html_api::dispatch::{Method, MethodSet};
use crate::html_api::names;
use crate::html_api::properties::{ParserState, Property, comment_kind};
use crate::html_api::wordpress::doing_it_wrong;

/// New text as it goes into the document, or why it is refused.
type Replacement<'a> = Result<Cow<'a, [u8]>, &'static str>;

const NO_TEXT: &str = "The text of this kind of token cannot be set.";

impl TagProcessor<'_> {
    #[inline]
    pub fn get_modifiable_text(self) -> Outcome<Str> {
        self.with_plain_text(
            #[inline(always)]
            |bytes, len| self.short_text.start_of(bytes, len),
        )
        .map_or_else(|| self.text_of_any_kind(), Ok)
    }

    /// The short way, for a text node in HTML that no edit, override or PRE has a say in.
    /// `read` gets bytes that start with the text, and its length. It must not call PHP.
    #[inline(always)]
    pub fn with_plain_text<T>(self, read: impl FnOnce(&[u8], usize) -> T) -> Option<T> {
        const GETTERS: MethodSet = MethodSet::of(&[Method::GetTokenName, Method::GetNamespace]);
        self.own_state_among(ParserState::Text, ParserState::Text)?;
        let (scanned, text) = (self.cursor.scanned.borrow(), self.cursor.token.get()?.text);
        let is_plain = !(self.edits.need_settling.get() || self.overrides_any(GETTERS))
            && self.own_namespace() == Namespace::Html
            && self.cursor.skip_newline_at.get() != Some(text.start)
            && self.tree.virtual_event().is_none();
        let html = self.unchanged_document(&scanned).filter(|_| is_plain)?;
        if is_surely_plain(html, text) {
            return Some(read(&html[text.start..], text.len()));
        }
        Some(self.with_decoded(text.of(html), read))
    }

    #[inline(never)]
    fn with_decoded<T>(self, raw: &[u8], read: impl FnOnce(&[u8], usize) -> T) -> T {
        let decoded = Decoding::TEXT.apply(raw, self.profile);
        read(&decoded, decoded.len())
    }

    #[inline(never)]
    fn text_of_any_kind(self) -> Outcome<Str> {
        if let Some(text) = self.queued_text(TEXT_KEY)? {
            let is_instruction = self.parser_state() == ParserState::Instruction;
            let data = || substr(&text, skip_blank(&text, 0) as isize, -2);
            return self.decode_text(if is_instruction { data() } else { &text });
        }
        match self.text_span() {
            text if text.is_empty() => Ok(Str::default()),
            text => self.decode_text(text.of(&self.document()?)),
        }
    }

    #[inline(always)]
    fn text_span(self) -> Span {
        self.cursor.token.get().map_or(Span::default(), |token| token.text)
    }

    #[inline(always)]
    fn decode_text(self, raw: &[u8]) -> Outcome<Str> {
        let (decoding, may_drop_newline) = self.text_decoding()?;
        let text = decoding.apply(raw, self.profile);
        let drops_newline = may_drop_newline && self.starts_with_newline(raw);
        Ok(Str::new(&text[usize::from(drops_newline)..]))
    }

    /// How the token's text is decoded, and whether a newline at its start is dropped.
    #[inline(always)]
    fn text_decoding(self) -> Outcome<(Decoding, bool)> {
        use ParserState::{Cdata, Comment, Doctype, FunkyComment, Instruction};
        if matches!(self.parser_state(), Cdata | Comment | Doctype | FunkyComment | Instruction) {
            return Ok((Decoding::RAW, false));
        }
        let name = self.this().get_token_name()?.unwrap_or_default();
        if *name == *b"#text" {
            let follows_pre = self.cursor.skip_newline_at.get()
                == self.cursor.token.get().map(|token| token.span.start);
            let in_html = self.namespace()? == Some(Namespace::Html);
            return Ok((if in_html { Decoding::TEXT } else { Decoding::ESCAPABLE }, follows_pre));
        }
        Ok(match names::tag_named(&name) {
            Tag::Iframe | Tag::Noembed | Tag::Noframes | Tag::Script | Tag::Style | Tag::Xmp => {
                (Decoding::RAW, false)
            }
            tag => (Decoding::ESCAPABLE, tag == Tag::Textarea),
        })
    }

    #[cold]
    fn starts_with_newline(self, raw: &[u8]) -> bool {
        matches!(raw.first(), Some(b'\n' | b'\r'))
            || reference::read(raw, Context::Text, self.profile)
                .is_some_and(|found| found.text() == b"\n")
    }

    pub fn get_full_comment_text(self) -> Outcome<Option<Str>> {
        let this = self.this();
        let kind = match self.parser_state() {
            ParserState::FunkyComment => Some(CommentKind::Normal),
            ParserState::Comment => self.comment_kind()?,
            _ => None,
        };
        let Some(kind) = kind else { return Ok(None) };
        Ok(Some(match kind {
            CommentKind::Normal | CommentKind::AbruptlyClosed => this.get_modifiable_text()?,
            CommentKind::CdataLookalike => {
                Str::concat(&[b"[CDATA[", &this.get_modifiable_text()?, b"]]"])
            }
            CommentKind::InstructionLookalike => Str::concat(&[
                b"?",
                &this.get_tag()?.unwrap_or_default(),
                &this.get_modifiable_text()?,
                b"?",
            ]),
            CommentKind::Invalid => {
                let follows_mark =
                    Span::new(0, self.text_span().start).of(&self.document()?).ends_with(b"?");
                Str::concat(&[if follows_mark { b"?" } else { b"" }, &this.get_modifiable_text()?])
            }
        }))
    }

    pub fn set_modifiable_text(self, text: &Str) -> Outcome<bool> {
        let state = self.parser_state();
        let replacement = match state {
            ParserState::Text => Ok(self.escape_text(text)?.into()),
            ParserState::Comment => self.comment_text(text),
            ParserState::Instruction => instruction_text(text),
            ParserState::Tag => self.element_text(text)?,
            _ => Err(NO_TEXT),
        };
        let token = self.cursor.token.get().unwrap_or_default();
        let replaced = match state {
            ParserState::Instruction => Span::new(token.name.end, token.span.end),
            _ => token.text,
        };
        match replacement {
            Ok(text) => self
                .queue_edit(TEXT_KEY, replaced, |out| out.extend_from_slice(&text))
                .map(|()| true),
            Err(reason) if self.profile.reports_refused_text => {
                doing_it_wrong("WP_HTML_Tag_Processor::set_modifiable_text", reason, "7.1.0")
            }
            Err(_) => Ok(false),
        }
    }

    fn escape_text(self, text: &Str) -> Outcome<Vec<u8>> {
        if !self.profile.escapes_plainly && !text.is_ascii() {
            // What happens to other bytes depends on PHP's `default_charset`.
            const QUOTES_AND_HTML5: isize = 3 | 48;
            let escaped =
                call_function("htmlspecialchars", &[text.clone().into(), QUOTES_AND_HTML5.into()])?;
            return Ok(escaped.cast_to_str()?.to_vec());
        }
        let mut escaped = Vec::with_capacity(text.len());
        escape(text, &mut escaped);
        Ok(escaped)
    }

    fn comment_text<'t>(self, text: &'t [u8]) -> Replacement<'t> {
        if comment_kind(&self.slot(Property::CommentType).get()) != Some(CommentKind::Normal) {
            return Err(NO_TEXT);
        }
        let is_abrupt =
            self.profile.refuses_abrupt_comment_text && inline::closes_comment_abruptly(text);
        if is_abrupt || inline::has_comment_closer(text) {
            return Err("This text would end the comment early.");
        }
        Ok(text.into())
    }

    fn element_text<'t>(self, text: &'t [u8]) -> Outcome<Replacement<'t>> {
        if self.profile.text_edits_check_namespace && self.namespace()? != Some(Namespace::Html) {
            return Ok(Err(NO_TEXT));
        }
        // WordPress asks for the tag's name again at each step, and an override sees that.
        Ok(match self.tag()? {
            Tag::Script => self.script_text(text)?,
            Tag::Style => Ok(escape_style(text).into()),
            Tag::Textarea | Tag::Title => {
                let mut text = escape_closers(text, self.tag()?.name().as_bytes());
                let drops_newline =
                    self.profile.protects_textarea_newline && self.tag()? == Tag::Textarea;
                if drops_newline && matches!(text.first(), Some(b'\n' | b'\r')) {
                    text.insert(0, b'\n');
                }
                Ok(text.into())
            }
            Tag::Iframe | Tag::Noembed | Tag::Noframes | Tag::Xmp
                if self.profile.edits_all_raw_text =>
            {
                match inline::has_closer(text, self.tag()?.name().as_bytes()) {
                    true => {
                        Err("This text holds the element's own end tag, which nothing can escape.")
                    }
                    false => Ok(text.into()),
                }
            }
            _ => Err(NO_TEXT),
        })
    }

    fn script_text<'t>(self, code: &'t [u8]) -> Outcome<Replacement<'t>> {
        if self.profile.escapes_script_text && self.script_language()?.is_some() {
            return Ok(Ok(escape_script(code).into()));
        }
        let is_unsafe = match self.profile.refuses_script_opener {
            true => has_script_tag(code),
            false => inline::has_closer(code, b"script"),
        };
        Ok(if is_unsafe {
            Err("A SCRIPT tag cannot be escaped in this type of script.")
        } else {
            Ok(code.into())
        })
    }

    pub(super) fn script_language(self) -> Outcome<Option<ScriptLanguage>> {
        if self.tag()? != Tag::Script || self.namespace()? != Some(Namespace::Html) {
            return Ok(None);
        }
        let attribute = |name: Str| -> Outcome<_> {
            let value = self.this().get_attribute(&name.into())?;
            Ok((!value.is_null()).then(|| value.as_str().cloned().unwrap_or_default()))
        };
        let (type_attribute, language) =
            (attribute(literal!("type"))?, attribute(literal!("language"))?);
        Ok(ScriptLanguage::of(type_attribute.as_deref(), language.as_deref()))
    }
}

/// All that follows the instruction's target.
fn instruction_text(data: &[u8]) -> Replacement<'static> {
    if data.contains(&b'>') {
        return Err("A greater-than sign would end the processing instruction early.");
    }
    if data.first().is_some_and(u8::is_ascii_whitespace) {
        return Err("Blank space at the start of a processing instruction's data would be lost.");
    }
    Ok([b" ", data, b"?>"].concat().into())
}
