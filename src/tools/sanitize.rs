//! `WpHtml\sanitize()`, and PHP's arrays as its lists.

use std::cell::Cell;
use std::rc::Rc;

use wp_html::tools::{self, Check, CustomList, Error, ListKey, ListValue, Posts};
use zend::{Call, Callable, Key, Outcome, Str, Thrown, Value, View, request_local};

use super::arguments::{text, with_names};
use super::markup;
use crate::exceptions::OrThrow;

/// How many lists a request keeps.
const MAX_KEPT: usize = 4;

request_local! {
    /// WordPress's list for posts has thousands of entries, and takes longer to read than a post.
    static KEPT: Cell<Vec<(Value, Rc<CustomList>)>>
}

pub fn sanitize(call: Call) -> Outcome<Str> {
    let (html, allowed) = (markup::html(call, 0)?, call.value(1));
    with_names(call, 2, "A scheme", |schemes| {
        let result = match allowed.view() {
            View::Null => tools::sanitize(&html, &Posts, schemes),
            View::Array(_) => tools::sanitize(&html, &*list(allowed)?, schemes),
            _ => return Err(call.type_error(1, "?array")),
        };
        Ok(Str::new(&result.or_throw()?))
    })
}

fn list(allowed: &Value) -> Outcome<Rc<CustomList>> {
    let is_constant = Cell::new(true);
    let read = || {
        CustomList::read(&Part { value: allowed.clone(), is_constant: &is_constant })
            .map(Rc::new)
            .or_throw()
    };
    let mut kept = KEPT.get().take();
    let list = match kept.iter().position(|(source, _)| source.is_identical(allowed)) {
        Some(index) => kept.remove(index).1,
        None => read()?,
    };
    if is_constant.get() {
        kept.insert(0, (allowed.clone(), Rc::clone(&list)));
        kept.truncate(MAX_KEPT);
    }
    KEPT.get().set(kept);
    Ok(list)
}

/// A list, or anything in it.
struct Part<'a> {
    value: Value,
    /// False once a part was a reference, through which the list can change while we hold it.
    is_constant: &'a Cell<bool>,
}

impl Part<'_> {
    fn child(&self, value: &Value) -> Self {
        if matches!(value.view(), View::Other) {
            self.is_constant.set(false);
        }
        Part { value: value.resolved(), is_constant: self.is_constant }
    }
}

impl ListValue for Part<'_> {
    type Text = Str;

    const ELEMENT_EXAMPLE: &'static str = "array( 'b' => array() )";
    const ATTRIBUTE_EXAMPLE: &'static str = "array( 'href' => true )";
    const MAP: &'static str = "an array";

    fn entries(&self) -> Option<impl Iterator<Item = (ListKey<Str>, Self)>> {
        let key = |key| match key {
            Key::Int(index) => ListKey::Index(index),
            Key::Str(name) => ListKey::Name(name.clone()),
            Key::Bytes(name) => ListKey::Name(Str::new(name)),
        };
        Some(self.value.as_array()?.iter().map(move |(name, value)| (key(name), self.child(value))))
    }

    fn is_true(&self) -> bool {
        matches!(self.value.view(), View::Bool(true) | View::Int(1))
    }

    fn is_truthy(&self) -> bool {
        self.value.is_truthy()
    }

    fn as_string(&self) -> Option<Str> {
        self.value.as_str().cloned()
    }

    fn to_number(&self) -> Result<Option<i64>, Error> {
        Ok(self.value.coerce_to_int().map_err(interrupted)?.map(|number| number as i64))
    }

    fn to_allowed_value(&self) -> Result<Str, Error> {
        text(&self.value, "An allowed value").map_err(interrupted)
    }

    fn to_callback(&self) -> Result<Check, Error> {
        let callback = Callable::new(&self.value).map_err(interrupted)?;
        Ok(Check::Callback(Box::new(move |value| {
            Ok(callback.call(&[value.into()]).map_err(interrupted)?.is_truthy())
        })))
    }
}

fn interrupted(_: Thrown) -> Error {
    Error::Interrupted
}
