//! JavaScript's objects as the lists of `sanitize()`.

use wasm_bindgen::prelude::*;
use wp_html::tools::{Check, CustomList, Error, ListKey, ListValue};

use crate::caller::Caller;

#[wasm_bindgen(raw_module = "./allowlist.js")]
extern "C" {
    #[wasm_bindgen(js_name = keysAndValues)]
    fn keys_and_values(collection: &JsValue) -> Vec<JsValue>;

    #[wasm_bindgen(js_name = allowedValue, catch)]
    fn allowed_value(value: &JsValue) -> Result<String, JsValue>;

    #[wasm_bindgen(js_name = requireCallback, catch)]
    fn require_callback(value: &JsValue) -> Result<(), JsValue>;

    #[wasm_bindgen(catch)]
    fn accepts(callback: &JsValue, value: &str) -> Result<bool, JsValue>;
}

pub fn read(value: JsValue, caller: &Caller) -> Result<CustomList, Error> {
    CustomList::read(&Part { value, caller })
}

/// A list, or anything in it.
struct Part<'a> {
    value: JsValue,
    caller: &'a Caller,
}

impl ListValue for Part<'_> {
    type Text = Vec<u8>;

    const ELEMENT_EXAMPLE: &'static str = "{ b: true }";
    const ATTRIBUTE_EXAMPLE: &'static str = "{ href: true }";
    const MAP: &'static str = "an object";

    fn entries(&self) -> Option<impl Iterator<Item = (ListKey<Vec<u8>>, Self)>> {
        let mut items = self.value.is_object().then(|| keys_and_values(&self.value))?.into_iter();
        Some(std::iter::from_fn(move || {
            let (key, value) = (items.next()?, items.next()?);
            let key = match key.as_f64() {
                Some(index) => ListKey::Index(index as isize),
                None => ListKey::Name(key.as_string()?.into_bytes()),
            };
            Some((key, Part { value, caller: self.caller }))
        }))
    }

    fn is_true(&self) -> bool {
        self.value.as_bool() == Some(true) || self.value.as_f64() == Some(1.0)
    }

    fn is_truthy(&self) -> bool {
        self.value.is_truthy()
    }

    fn as_string(&self) -> Option<Vec<u8>> {
        self.value.as_string().map(String::into_bytes)
    }

    /// A list that comes from PHP as JSON may have its numbers as strings.
    fn to_number(&self) -> Result<Option<i64>, Error> {
        Ok(match self.value.as_f64() {
            Some(number) => (number.fract() == 0.0).then_some(number as i64),
            None => self.value.as_string().and_then(|digits| digits.parse().ok()),
        })
    }

    fn to_allowed_value(&self) -> Result<Vec<u8>, Error> {
        allowed_value(&self.value).map(String::into_bytes).map_err(|it| self.caller.interrupt(it))
    }

    fn to_callback(&self) -> Result<Check, Error> {
        let (callback, caller) = (self.value.clone(), self.caller.clone());
        require_callback(&callback).map_err(|it| caller.interrupt(it))?;
        Ok(Check::Callback(Box::new(move |value| {
            accepts(&callback, &String::from_utf8_lossy(value)).map_err(|it| caller.interrupt(it))
        })))
    }
}
