//! Reading and replacing a token's text.

use wp_html::edit::inline::ScriptLanguage;
use wp_html::tag::Tag;
use wp_html::text::{Decoding, escape, is_surely_plain};
use wp_html::token::{CommentKind, Namespace, Span};
use wp_html::wordpress::edit::text::{self, Refusal, Replacement};
use wp_html::wordpress::token::{content_decoding, starts_with_newline};
use zend::{Outcome, Str, call_function, literal};

use super::TagProcessor;
use super::queue::TEXT_KEY;
use crate::html_api::method::{Method, MethodSet};
use crate::html_api::names;
use crate::html_api::properties::{ParserState, Property, comment_kind};
use crate::html_api::wordpress::doing_it_wrong;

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
            let raw = if is_instruction { text::instruction_data(&text) } else { &text };
            return self.decode_text(raw);
        }
        match self.text_span() {
            text if text.is_empty() => Ok(Str::default()),
            text => self.decode_text(text.of(&self.document()?)),
        }
    }

    fn text_span(self) -> Span {
        self.cursor.token.get().map_or(Span::default(), |token| token.text)
    }

    #[inline(always)]
    fn decode_text(self, raw: &[u8]) -> Outcome<Str> {
        let (decoding, may_drop_newline) = self.text_decoding()?;
        let text = decoding.apply(raw, self.profile);
        let drops_newline = may_drop_newline && starts_with_newline(raw, self.profile);
        Ok(Str::new(&text[usize::from(drops_newline)..]))
    }

    /// How the token's text is decoded, and whether a newline at its start is dropped.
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
        let tag = names::tag_named(&name);
        Ok((content_decoding(tag), tag == Tag::Textarea))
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
            ParserState::Comment if self.is_normal_comment() => {
                text::for_comment(text, self.profile)
            }
            ParserState::Instruction => text::for_instruction(text),
            ParserState::Tag => self.element_text(text)?,
            _ => Err(Refusal::NoText),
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
                let reason = reason.to_string();
                doing_it_wrong("WP_HTML_Tag_Processor::set_modifiable_text", &reason, "7.1.0")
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

    fn is_normal_comment(self) -> bool {
        comment_kind(&self.slot(Property::CommentType).get()) == Some(CommentKind::Normal)
    }

    fn element_text<'t>(self, text: &'t [u8]) -> Outcome<Replacement<'t>> {
        if self.profile.text_edits_check_namespace && self.namespace()? != Some(Namespace::Html) {
            return Ok(Err(Refusal::NoText));
        }
        // WordPress asks for the tag's name again at each step, and an override sees that.
        Ok(match self.tag()? {
            Tag::Script => {
                let can_escape =
                    self.profile.escapes_script_text && self.script_language()?.is_some();
                text::for_script(text, can_escape, self.profile)
            }
            Tag::Style => text::for_style(text),
            Tag::Textarea | Tag::Title => {
                let tag = self.tag()?;
                let protects_newline =
                    self.profile.protects_textarea_newline && self.tag()? == Tag::Textarea;
                text::for_escapable(text, tag, protects_newline)
            }
            Tag::Iframe | Tag::Noembed | Tag::Noframes | Tag::Xmp
                if self.profile.edits_all_raw_text =>
            {
                text::for_raw_text(text, self.tag()?)
            }
            _ => Err(Refusal::NoText),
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
