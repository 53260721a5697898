//! The visited node. A virtual one is implied by the tree rules, and has no token to read or edit.

use wp_html::tag::Tag;
use wp_html::token::Namespace;
use wp_html::tokenizer::holds_raw_text;
use wp_html::tree::{self, Name};
use zend::{Array, Object, Outcome, Str, Value, literal};

use super::HtmlProcessor;
use crate::html_api::{arguments, names};

/// Methods that are the parent's on a real token, and give null, false or `''` on a virtual one.
macro_rules! only_on_real_tokens {
    ($($name:ident($($argument:ident),*) -> $result:ty;)*) => {$(
        #[inline]
        pub fn $name(self, $($argument: &Value),*) -> Outcome<$result> {
            match self.tree.virtual_event() {
                Some(_) => Ok(Default::default()),
                None => self.parent().$name($($argument),*),
            }
        }
    )*};
}

impl HtmlProcessor<'_> {
    only_on_real_tokens! {
        has_self_closing_flag() -> bool;
        get_attribute(name) -> Value;
        get_attribute_names_with_prefix(prefix) -> Value;
        set_attribute(name, value) -> bool;
        remove_attribute(name) -> bool;
        has_class(name) -> Option<bool>;
        add_class(name) -> bool;
        remove_class(name) -> bool;
        get_modifiable_text() -> Str;
        get_comment_type() -> Option<Str>;
    }

    #[inline]
    pub fn spelling(self, name: Name) -> Str {
        names::of_node(name).unwrap_or_else(|| {
            Str::new(
                self.tree.walk.borrow().as_ref().map_or(&[], |walk| walk.builder().spelling(name)),
            )
        })
    }

    #[inline]
    pub fn get_namespace(self) -> Outcome<Str> {
        Ok(names::of_namespace(self.own_namespace()))
    }

    #[inline]
    pub fn get_tag(self) -> Outcome<Option<Str>> {
        if self.has_failed() {
            return Ok(None);
        }
        if let Some(event) = self.tree.virtual_event() {
            return Ok(Some(self.spelling(event.name())));
        }
        match self.parent().get_tag()? {
            Some(name) if *name == *b"IMAGE" && self.reads_image_as_img()? => {
                Ok(names::of_node(Name::of(Tag::Img)))
            }
            name => Ok(name),
        }
    }

    #[cold]
    fn reads_image_as_img(self) -> Outcome<bool> {
        Ok(self.namespace()? == Some(Namespace::Html)
            && (!self.profile.image_rename_checks_token || self.is_on_tag()?))
    }

    #[inline]
    pub fn get_token_name(self) -> Outcome<Option<Str>> {
        match self.tree.virtual_event() {
            Some(event) => Ok(Some(self.spelling(event.name()))),
            None => self.parent().get_token_name(),
        }
    }

    #[inline]
    pub fn get_token_type(self) -> Outcome<Option<Str>> {
        Ok(match self.tree.virtual_event().map(|event| event.name()) {
            None => self.parent().get_token_type()?,
            Some(name) if name.is_element() => Some(literal!("#tag")),
            Some(Name::DOCTYPE) => Some(literal!("#doctype")),
            Some(name) => names::of_node(name),
        })
    }

    /// Whether `$this->get_token_type()` says so.
    #[inline]
    pub(super) fn is_on_tag(self) -> Outcome<bool> {
        Ok(self.this().get_token_type()?.is_some_and(|kind| *kind == *b"#tag"))
    }

    #[inline]
    pub fn is_tag_closer(self) -> Outcome<bool> {
        match self.tree.virtual_event() {
            Some(event) => Ok(event.is_pop() && self.is_on_tag()?),
            None => self.parent().is_tag_closer(),
        }
    }

    pub(super) fn expects_closer(self, node: Option<&Object>) -> Outcome<Option<bool>> {
        let field = |name: Str| {
            node.map(|node| node.property(&name))
                .transpose()
                .map(|value| value.filter(|it| !it.is_null()))
        };
        let name = match field(literal!("node_name"))? {
            Some(name) => Some(arguments::text(&name)?),
            None => self.this().get_token_name()?,
        };
        let Some(name) = name else { return Ok(None) };
        let in_html = match field(literal!("namespace"))? {
            Some(namespace) => namespace.is_text("html"),
            None => self.namespace()? == Some(Namespace::Html),
        };
        let self_closing = match field(literal!("has_self_closing_flag"))? {
            Some(flag) => flag.is_truthy(),
            None => self.this().has_self_closing_flag()?,
        };
        let is_childless = match in_html {
            true => tree::is_void(Tag::from_name(&name)) || holds_raw_text(names::tag_named(&name)),
            false => self_closing,
        };
        Ok(Some(!(is_childless || name.starts_with(b"#") || *name == *b"html")))
    }

    pub fn get_breadcrumbs(self) -> Array {
        let walk = self.tree.walk.borrow();
        walk.as_ref()
            .map_or(&[][..], |walk| walk.breadcrumbs())
            .iter()
            .map(|&name| self.spelling(name))
            .collect()
    }

    pub(super) fn get_current_depth(self) -> usize {
        self.tree.walk.borrow().as_ref().map_or(0, |walk| walk.breadcrumbs().len())
    }
}
