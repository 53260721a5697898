//! Reading and changing single classes.

use wp_html::edit::classes::{self, Change};
use wp_html::text::Decoding;
use wp_html::wordpress::decoder::value_decoding;
use zend::{Array, Class, Level, Object, Outcome, Str, Value, diagnose, literal};

use super::TagProcessor;
use crate::html_api::arguments::{self, ArrayKey};
use crate::html_api::method::Method;
use crate::html_api::properties::ParserState;

impl TagProcessor<'_> {
    /// What `class_list()` yields.
    pub fn class_names(self) -> Outcome<Array> {
        Ok(classes::distinct(&self.class_attribute()?, self.is_quirks_mode()).iter().collect())
    }

    fn class_attribute(self) -> Outcome<Str> {
        if self.parser_state() != ParserState::Tag {
            return Ok(Str::default());
        }
        let value = self
            .this()
            .get_attribute(&literal!("class").into())?
            .as_str()
            .cloned()
            .unwrap_or_default();
        if !self.profile.normalizes_names_and_values && value.contains(&0) {
            return Ok(Str::new(&Decoding::NAME.apply(&value, self.profile)));
        }
        Ok(value)
    }

    pub fn has_class(self, name: &Value) -> Outcome<Option<bool>> {
        if self.parser_state() != ParserState::Tag {
            return Ok(None);
        }
        let (quirks, wanted) = (self.is_quirks_mode(), arguments::text(name)?);
        if !self.overrides(Method::ClassList) {
            return Ok(Some(classes::contains(&self.class_attribute()?, &wanted, quirks)));
        }
        for name in self.overridden_class_list()?.values() {
            let name = arguments::text(&name)?;
            if *name == *wanted || (quirks && name.eq_ignore_ascii_case(&wanted)) {
                return Ok(Some(true));
            }
        }
        Ok(Some(false))
    }

    fn overridden_class_list(self) -> Outcome<Array> {
        let list = self.call_override(Method::ClassList, &[])?;
        if let Some(object) = list.as_object() {
            return values_of(object.clone());
        }
        list.into_array().or_else(|_| {
            diagnose(Level::Warning, "class_list() returned no list").map(|()| Array::new())
        })
    }

    #[inline]
    pub fn add_class(self, name: &Value) -> Outcome<bool> {
        self.change_class(name, Change::Add)
    }

    #[inline]
    pub fn remove_class(self, name: &Value) -> Outcome<bool> {
        self.change_class(name, Change::Remove)
    }

    fn change_class(self, name: &Value, change: Change) -> Outcome<bool> {
        if !self.is_on_start_tag() {
            return Ok(false);
        }
        let quirks = self.is_quirks_mode();
        let Some(name) = name.as_str() else {
            return self.change_class_of_any_type(name, change, quirks);
        };
        self.set_class_change(name, change, quirks)
    }

    #[cold]
    fn change_class_of_any_type(self, name: &Value, change: Change, quirks: bool) -> Outcome<bool> {
        self.set_class_change(&self.class_name_from(name, quirks)?, change, quirks)
    }

    #[inline(always)]
    fn set_class_change(self, name: &[u8], change: Change, quirks: bool) -> Outcome<bool> {
        self.edits.classes.borrow_mut().set(name, change, quirks);
        self.edits.need_settling.set(true);
        Ok(true)
    }

    /// WordPress uses a name as an array key, unless in quirks mode it finds a match first.
    fn class_name_from(self, value: &Value, quirks: bool) -> Outcome<Str> {
        if quirks {
            let name = arguments::text(value)?;
            if self
                .edits
                .classes
                .borrow()
                .iter()
                .any(|(known, _)| known.eq_ignore_ascii_case(&name))
            {
                return Ok(name);
            }
        }
        ArrayKey::of(value)?.get().to_value().cast_to_str()
    }

    /// Turns the changes to single classes into one edit of the attribute.
    pub(super) fn merge_classes(self) -> Outcome<()> {
        if self.edits.classes.borrow().is_empty() || self.queue_added_classes().is_some() {
            return Ok(());
        }
        self.merge_class_changes()
    }

    #[inline(never)]
    fn merge_class_changes(self) -> Outcome<()> {
        let (queued, html) = (self.queued_value(b"class")?, self.document()?);
        let existing = match &queued {
            Some(value) => value.as_str().map_or(&[][..], |value| value).into(),
            None => {
                let raw = self
                    .source_attribute(b"class")
                    .and_then(|it| it.value)
                    .unwrap_or_default()
                    .of(&html);
                match self.profile.decodes_class_before_editing {
                    true => value_decoding(self.profile).apply(raw, self.profile),
                    false => raw.into(),
                }
            }
        };
        let merged = self.edits.classes.borrow().merge(&existing, self.is_quirks_mode());
        self.edits.classes.borrow_mut().clear();

        let name = literal!("class").into();
        match merged.as_deref() {
            None => Ok(()),
            Some([]) => self.this().remove_attribute(&name).map(drop),
            Some(merged) => self.this().set_attribute(&name, &merged.into()).map(drop),
        }
    }
}

/// What `foreach` finds in an object. A host may have disabled `iterator_to_array()`.
fn values_of(mut object: Object) -> Outcome<Array> {
    while object.class().is_a(Class::named("IteratorAggregate")?) {
        let inner = object.call("getiterator", &[])?;
        object =
            inner.as_object().ok_or_else(|| arguments::wrong_type("Traversable", &inner))?.clone();
    }
    if !object.class().is_a(Class::named("Iterator")?) {
        return Err(arguments::wrong_type("Traversable|array", &object.into()));
    }
    let mut values = Array::new();
    object.call("rewind", &[])?;
    while object.call("valid", &[])?.is_truthy() {
        zend::enforce_limits();
        values.push(object.call("current", &[])?);
        object.call("next", &[])?;
    }
    Ok(values)
}
