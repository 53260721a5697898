//! Reading, setting and removing attributes.

use std::cell::Ref;

use wp_html::edit::classes::Change;
use wp_html::edit::{AttributeIndex, NameList, has_forbidden_ascii, lowercase};
use wp_html::reference::Context;
use wp_html::token::{Kind, Span};
use wp_html::tokenizer::Attribute;
use wp_html::wordpress::decoder::{references_only, value_decoding};
use wp_html::wordpress::edit::attribute::{self, NewValue};
use zend::{Array, Key, Outcome, Str, Value, call_function};

use super::TagProcessor;
use super::queue::TEXT_KEY;
use crate::html_api::arguments;
use crate::html_api::properties::ParserState;
use crate::html_api::wordpress::{self, doing_it_wrong};

impl<'a> TagProcessor<'a> {
    /// The token's attributes, which are read when they are first needed.
    pub fn attributes(self) -> Ref<'a, AttributeIndex> {
        if !self.cursor.has_attributes.get() {
            self.load_attributes();
        }
        self.0.state().cursor.attributes.borrow()
    }

    #[inline(never)]
    fn load_attributes(self) {
        let mut index = self.cursor.attributes.borrow_mut();
        match self.cursor.token.get().filter(|token| token.kind == Kind::StartTag) {
            Some(tag) => index.load(&self.scanned_bytes(), tag.name.end, self.profile),
            None => index.clear(),
        }
        self.cursor.has_attributes.set(true);
    }

    /// The attribute of that lower-case name, as the document has it.
    #[inline(always)]
    pub(super) fn source_attribute(self, name: &[u8]) -> Option<Attribute> {
        self.attributes().get(&self.scanned_bytes(), name)
    }

    #[inline]
    pub fn get_attribute(self, name: &Value) -> Outcome<Value> {
        if self.parser_state() != ParserState::Tag {
            return Ok(Value::NULL);
        }
        let given = arguments::text(name)?;
        let key = lowercase(&given);
        if *key == *b"class" && (self.profile.class_read_ignores_case || name.is_text("class")) {
            self.merge_classes()?;
        }
        if let Some(value) = self.queued_value(&key)? {
            return Ok(value);
        }
        Ok(match self.source_attribute(&key) {
            None => Value::NULL,
            Some(Attribute { value: None, .. }) => true.into(),
            Some(Attribute { value: Some(value), .. }) => Value::from(
                &*value_decoding(self.profile).apply(value.of(&self.document()?), self.profile),
            ),
        })
    }

    /// What `get_attribute()` returns for an attribute that has an edit waiting.
    pub(super) fn queued_value(self, name: &[u8]) -> Outcome<Option<Value>> {
        let Some(text) =
            self.queued_text(name)?.filter(|_| self.parser_state() == ParserState::Tag)
        else {
            return Ok(None);
        };
        Ok(Some(match attribute::written_value(&text) {
            None if text.is_empty() => Value::NULL,
            None => true.into(),
            Some(raw) => {
                Value::from(&*references_only(Context::Attribute).apply(raw, self.profile))
            }
        }))
    }

    pub fn get_attribute_names_with_prefix(self, prefix: &Value) -> Outcome<Value> {
        if !self.is_on_start_tag() {
            return Ok(Value::NULL);
        }
        let prefix = arguments::text(prefix)?;
        let prefix = lowercase(&prefix);
        let (mut added, mut removed) = (NameList::default(), NameList::default());
        if self.profile.attribute_names_show_edits && self.edits.need_settling.get() {
            let toggling = if self.source_attribute(b"class").is_some() {
                Change::Remove
            } else {
                Change::Add
            };
            if b"class".starts_with(&prefix) && self.edits.classes.borrow().includes(toggling) {
                self.merge_classes()?;
            }
            for (name, text) in self.named_edits()?.iter().filter(|(name, _)| **name != *TEXT_KEY) {
                if text.is_empty() {
                    removed.insert(name);
                } else if self.source_attribute(name).is_none() {
                    added.insert(name);
                }
            }
        }
        let index = self.attributes();
        let own = index.names(&self.scanned_document(), self.profile);
        let names = added.iter().chain(own.iter().filter(|name| removed.position(name).is_none()));
        Ok(names
            .filter(|name| name.starts_with(&prefix))
            .map(|name| Key::of(name).to_value())
            .collect::<Array>()
            .into())
    }

    #[inline]
    pub fn set_attribute(self, name: &Value, value: &Value) -> Outcome<bool> {
        if !self.is_on_start_tag() {
            return Ok(false);
        }
        if let (Some(name), Some(value)) = (name.as_str(), value.as_str())
            && self.profile.escapes_plainly
            && attribute::is_ordinary_name(name)
            && wordpress::known_as_uri_attribute(name, &self.class.uri_attributes) == Some(false)
        {
            return self.queue_attribute(name, name, NewValue::Plain(value)).map(|()| true);
        }
        self.set_any_attribute(name, value)
    }

    #[inline(never)]
    fn set_any_attribute(self, name: &Value, value: &Value) -> Outcome<bool> {
        self.edits.may_reshape_tag.set(true);
        let spelling = arguments::text(name)?;
        if !self.is_valid_name(&spelling)? {
            return doing_it_wrong(
                "WP_HTML_Tag_Processor::set_attribute",
                "This is no valid name for an attribute.",
                "6.2.0",
            );
        }
        let key = lowercase(&spelling);
        let key = &*key;
        let set = |value: NewValue| self.queue_attribute(key, &spelling, value).map(|()| true);
        match value.as_bool() {
            Some(false) => return self.this().remove_attribute(name),
            Some(true) => return set(NewValue::None),
            None => {}
        }
        // A value is refused if nothing is left of it, unless it was the empty string.
        match self.escaped_by_wordpress(key, value)? {
            Some(escaped) if escaped.is_text("") && !value.is_text("") => Ok(false),
            Some(escaped) => set(NewValue::Escaped(&escaped.cast_to_str()?)),
            None => match arguments::text(value)? {
                text if text.is_empty() && value.as_str().is_none() => Ok(false),
                text => set(NewValue::Plain(&text)),
            },
        }
    }

    /// What an edit replaces. A new attribute goes right after the tag's name.
    pub(super) fn place_of(self, attribute: Option<Attribute>) -> Span {
        let name_end = self.cursor.token.get().map_or(0, |token| token.name.end);
        attribute.map_or(Span::new(name_end, name_end), |attribute| attribute.span())
    }

    /// `key` is the name in lower case.
    #[inline(always)]
    fn queue_attribute(self, key: &[u8], name: &[u8], value: NewValue) -> Outcome<()> {
        let existing = self.source_attribute(key);
        self.queue_edit(
            key,
            self.place_of(existing),
            #[inline(always)]
            |out| {
                attribute::write(name, value, existing.is_none(), out);
            },
        )?;
        self.drop_class_changes_for(key);
        Ok(())
    }

    fn is_valid_name(self, name: &Str) -> Outcome<bool> {
        if !self.profile.checks_names_bytewise {
            return Ok(attribute::passes_name_pattern(name));
        }
        Ok(!(name.is_empty() || has_forbidden_ascii(name) || wordpress::has_noncharacters(name)?))
    }

    /// What one of WordPress's functions makes of the value, unless plain escaping will do.
    fn escaped_by_wordpress(self, name: &[u8], value: &Value) -> Outcome<Option<Value>> {
        if wordpress::is_uri_attribute(name, &self.class.uri_attributes)? {
            return wordpress::esc_url(value).map(Some);
        }
        if self.profile.escapes_plainly
            || value.as_str().is_some_and(|text| wordpress::esc_attr_keeps(text))
        {
            return Ok(None);
        }
        call_function("esc_attr", std::slice::from_ref(value)).map(Some)
    }

    pub fn remove_attribute(self, name: &Value) -> Outcome<bool> {
        if !self.is_on_start_tag() {
            return Ok(false);
        }
        let name = arguments::text(name)?;
        let key = lowercase(&name);
        self.edits.may_reshape_tag.set(true);
        self.drop_class_changes_for(&key);
        let occurrences = self.attributes().all(&self.scanned_document(), &key);
        let Some((first, duplicates)) = occurrences.split_first() else {
            return self.cancel_edit(&key).map(|()| false);
        };
        self.queue_edit(&key, first.span(), |_| {})?;
        for duplicate in duplicates {
            self.queue_deletion(duplicate.span())?;
        }
        Ok(true)
    }

    /// Setting or removing the whole attribute wins over changes to single classes.
    fn drop_class_changes_for(self, name: &[u8]) {
        if name == b"class" {
            self.edits.classes.borrow_mut().clear();
        }
    }
}
