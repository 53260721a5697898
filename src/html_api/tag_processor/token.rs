//! What kind of token the processor is on, and what it is called.

use wp_html::foreign;
use wp_html::tag::Tag;
use wp_html::text::Decoding;
use wp_html::token::{CommentKind, Kind, Namespace, Span};
use wp_html::tree::Name;
use wp_html::wordpress::token::is_self_closing;
use zend::{Class, Literal, Outcome, Str, Value, literal};

use super::TagProcessor;
use crate::html_api::method::Method;
use crate::html_api::properties::{ParserState, Property, comment_kind};
use crate::html_api::{arguments, names};

impl TagProcessor<'_> {
    pub fn get_namespace(self) -> Outcome<Str> {
        Ok(names::of_namespace(self.cursor.namespace.get()))
    }

    /// The namespace of the node that an HTML Processor visits, or else the tokenizer's.
    pub fn own_namespace(self) -> Namespace {
        self.tree.visited.get().map_or(self.cursor.namespace.get(), |event| event.namespace())
    }

    /// `$this->get_namespace()`, if that names one.
    pub fn namespace(self) -> Outcome<Option<Namespace>> {
        if !self.overrides(Method::GetNamespace) {
            return Ok(Some(self.own_namespace()));
        }
        Ok(names::namespace_named(&self.this().get_namespace()?))
    }

    #[inline(always)]
    pub fn get_tag(self) -> Outcome<Option<Str>> {
        let Some(token) = self.cursor.token.get().filter(|token| !token.name.is_empty()) else {
            return Ok(None);
        };
        if token.tag != Tag::Other
            && self.parser_state() == ParserState::Tag
            && self.is_document_unchanged()
        {
            return Ok(names::of_node(Name::of(token.tag)));
        }
        self.spell_name(token.name)
    }

    #[inline(always)]
    pub(super) fn is_document_unchanged(self) -> bool {
        self.slot(Property::Html).holds(&self.cursor.scanned.borrow())
            || self.edits.gap.get().is_some()
    }

    #[inline(never)]
    fn spell_name(self, name: Span) -> Outcome<Option<Str>> {
        let html = self.document()?;
        let mut name = match self.profile.normalizes_names_and_values {
            true => Str::new(&Decoding::NAME.apply(name.of(&html), self.profile)),
            false => Str::new(name.of(&html)),
        };
        Ok(match self.parser_state() {
            ParserState::Tag => {
                name.make_mut().make_ascii_uppercase();
                Some(name)
            }
            ParserState::Instruction => Some(name),
            ParserState::Comment => {
                (self.comment_kind()? == Some(CommentKind::InstructionLookalike)).then_some(name)
            }
            _ => None,
        })
    }

    /// What `$this->get_tag()` names.
    pub fn tag(self) -> Outcome<Tag> {
        Ok(self.this().get_tag()?.map_or(Tag::Other, |name| names::tag_named(&name)))
    }

    pub fn get_qualified_tag_name(self) -> Outcome<Option<Str>> {
        let Some(name) = self.this().get_tag()? else { return Ok(None) };
        for namespace in [Namespace::Html, Namespace::MathMl, Namespace::Svg] {
            if self.namespace()? == Some(namespace) {
                return Ok(Some(match foreign::element_name(&name, namespace) {
                    _ if namespace == Namespace::Html => name,
                    Some(mixed_case) => Str::new(mixed_case.as_bytes()),
                    None => Str::new(&name.to_ascii_lowercase()),
                }));
            }
        }
        Ok(Some(name))
    }

    pub fn get_qualified_attribute_name(self, name: &Value) -> Outcome<Option<Str>> {
        if self.parser_state() != ParserState::Tag {
            return Ok(None);
        }
        let (namespace, text) = (self.namespace()?, arguments::text(name)?);
        let spelled_in = |namespace: Option<Namespace>, wanted| {
            namespace.filter(|&it| it == wanted).and_then(|it| foreign::attribute_name(&text, it))
        };
        let mut adjusted = spelled_in(namespace, Namespace::MathMl);
        if adjusted.is_none() {
            adjusted = spelled_in(self.namespace()?, Namespace::Svg).or_else(|| {
                foreign::namespaced_attribute(&text, namespace.unwrap_or(Namespace::Svg))
            });
        }
        Ok(adjusted.map(|name| Str::new(name.as_bytes())).or((!name.is_null()).then_some(text)))
    }

    #[inline]
    pub fn has_self_closing_flag(self) -> Outcome<bool> {
        match self.cursor.token.get() {
            Some(token) if self.parser_state() == ParserState::Tag => {
                let html = if self.profile.self_closing_flag_is_parsed {
                    self.scanned_document()
                } else {
                    self.document()?
                };
                Ok(is_self_closing(&html, &token, self.profile))
            }
            _ => Ok(false),
        }
    }

    #[inline]
    pub fn is_tag_closer(self) -> Outcome<bool> {
        Ok(self.parser_state() == ParserState::Tag
            && self.is_on_end_tag()
            && self.tag()? != Tag::Br)
    }

    fn is_on_end_tag(self) -> bool {
        self.cursor.token.get().is_some_and(|token| token.kind == Kind::EndTag)
    }

    /// Whether the token is one that has attributes.
    pub fn is_on_start_tag(self) -> bool {
        self.parser_state() == ParserState::Tag && !self.is_on_end_tag()
    }

    #[inline]
    pub fn get_token_type(self) -> Outcome<Option<Str>> {
        match self.parser_state() {
            ParserState::Tag => Ok(Some(literal!("#tag"))),
            ParserState::Doctype => Ok(Some(literal!("#doctype"))),
            _ => self.this().get_token_name(),
        }
    }

    pub fn get_token_name(self) -> Outcome<Option<Str>> {
        self.plain_token_name()
            .map_or_else(|| self.token_name_of_any_kind(), |name| Ok(Some(name.get())))
    }

    /// The short way. It has no branch between text and tags, which alternate unpredictably.
    pub(super) fn plain_token_name(self) -> Option<&'static Literal> {
        let is_text = self.own_state_among(ParserState::Text, ParserState::Tag)? == 0;
        let tag = self.cursor.token.get()?.tag;
        let name = std::hint::select_unpredictable(is_text, Name::TEXT, Name::of(tag));
        let is_plain = name != Name::of(Tag::Other)
            && !self.overrides(Method::GetTag)
            && !self.has_tree
            && self.is_document_unchanged();
        names::literal_of_node(name).filter(|_| is_plain)
    }

    #[inline(never)]
    pub(super) fn token_name_of_any_kind(self) -> Outcome<Option<Str>> {
        let name = match self.parser_state() {
            ParserState::Text => Name::TEXT,
            ParserState::Tag => return self.this().get_tag(),
            ParserState::Comment => Name::COMMENT,
            ParserState::Doctype => Name::DOCTYPE,
            ParserState::Cdata => Name::CDATA,
            ParserState::PresumptuousTag => Name::PRESUMPTUOUS_TAG,
            ParserState::FunkyComment => Name::FUNKY_COMMENT,
            ParserState::Instruction => Name::PROCESSING_INSTRUCTION,
            _ => return Ok(None),
        };
        Ok(names::of_node(name))
    }

    pub fn get_comment_type(self) -> Outcome<Option<Str>> {
        let comment_type = self.slot(Property::CommentType).get();
        if self.parser_state() != ParserState::Comment || comment_type.is_null() {
            return Ok(None);
        }
        arguments::returned_text(&comment_type).map(Some)
    }

    /// What `$this->get_comment_type()` names.
    pub(super) fn comment_kind(self) -> Outcome<Option<CommentKind>> {
        Ok(comment_kind(&self.this().get_comment_type()?.into()))
    }

    pub fn get_doctype_info(self) -> Outcome<Value> {
        let Some(token) =
            self.cursor.token.get().filter(|_| self.parser_state() == ParserState::Doctype)
        else {
            return Ok(Value::NULL);
        };
        let source = Value::from(token.span.of(&self.document()?));
        Class::named("WP_HTML_Doctype_Info")?.call_static("from_doctype_token", &[source])
    }
}
