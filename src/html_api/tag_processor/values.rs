//! `WP_HTML_Span` and `WP_HTML_Text_Replacement` objects, which subclasses see and change.

use wp_html::wordpress::edit::{Edit, Extent};
use zend::{Class, Level, Literal, Object, Outcome, Str, Value, diagnose};

use super::TagProcessor;

/// A property of either class. The number is its slot.
#[derive(Clone, Copy)]
enum Field {
    Start,
    Length,
    Text,
}

static FIELD_NAMES: [Literal; 3] =
    [Literal::new("start"), Literal::new("length"), Literal::new("text")];

#[inline]
fn read(value: &Value, usual_class: Class, field: Field) -> Outcome<Value> {
    match value.as_object() {
        Some(object) if object.class() == usual_class => Ok(object.slot(field as usize)?.get()),
        Some(object) => object.property(&FIELD_NAMES[field as usize].get()),
        None => {
            diagnose(Level::Warning, "A bookmark or an edit is no object").map(|()| Value::NULL)
        }
    }
}

fn read_extent(value: &Value, usual_class: Class) -> Outcome<Extent> {
    let number = |field| read(value, usual_class, field)?.cast_to_int();
    Ok(Extent { start: number(Field::Start)?, length: number(Field::Length)? })
}

fn create(class: Class, extent: Extent) -> Outcome<Object> {
    let object = class.instantiate()?;
    object.slot(Field::Start as usize)?.set(extent.start);
    object.slot(Field::Length as usize)?.set(extent.length);
    Ok(object)
}

impl TagProcessor<'_> {
    pub fn new_span(self, extent: Extent) -> Outcome<Object> {
        create(self.class.span_class()?, extent)
    }

    pub fn span_extent(self, span: &Value) -> Outcome<Extent> {
        read_extent(span, self.class.span_class()?)
    }

    pub(super) fn move_span(self, span: &Value, extent: Extent) -> Outcome<()> {
        let Some(span) = span.as_object() else { return Ok(()) };
        span.set_property(&FIELD_NAMES[Field::Start as usize].get(), extent.start)?;
        span.set_property(&FIELD_NAMES[Field::Length as usize].get(), extent.length)
    }

    pub(super) fn new_replacement(self, edit: Edit) -> Outcome<Object> {
        let object =
            create(self.class.edit_class()?, Extent { start: edit.start, length: edit.length })?;
        object.slot(Field::Text as usize)?.set(edit.text);
        Ok(object)
    }

    #[inline]
    pub(super) fn replacement_start(self, replacement: &Value) -> Outcome<isize> {
        read(replacement, self.class.edit_class()?, Field::Start)?.cast_to_int()
    }

    pub(super) fn replacement_extent(self, replacement: &Value) -> Outcome<Extent> {
        read_extent(replacement, self.class.edit_class()?)
    }

    pub(super) fn replacement_text(self, replacement: &Value) -> Outcome<Str> {
        read(replacement, self.class.edit_class()?, Field::Text)?.cast_to_str()
    }
}
