//! Decodes a block's attributes exactly as `json_decode()` does, `json_last_error()` included.

use std::cell::OnceCell;

use wp_html::wordpress::blocks::{JsonValue, Scalar, decode_plain_json};
use zend::{Array, Function, Key, Outcome, Value, call_function, literal, request_local};

/// What becomes of attributes that are not valid UTF-8.
#[derive(Clone, Copy)]
pub enum InvalidUtf8 {
    Fails = 0,
    /// `JSON_INVALID_UTF8_SUBSTITUTE`
    IsReplaced = 1 << 21,
}

/// Decodes any number of texts. Call [`Decoder::finish`] before PHP code runs.
#[derive(Default)]
pub struct Decoder {
    /// Whether the last text was decoded without PHP, which may still hold an earlier error.
    pub owes_success: bool,
}

impl Decoder {
    /// Null if the JSON is invalid.
    #[inline]
    pub fn decode(&mut self, json: &[u8], invalid_utf8: InvalidUtf8) -> Outcome<Value> {
        const PHP_DEFAULT_DEPTH: usize = 512;
        let plain = decode_plain_json(json).map(|Decoded(value)| value);
        self.owes_success = plain.is_some();
        plain.map(Ok).unwrap_or_else(|| {
            let flags = invalid_utf8 as usize;
            let arguments = [json.into(), true.into(), PHP_DEFAULT_DEPTH.into(), flags.into()];
            call_function("json_decode", &arguments)
        })
    }

    pub fn finish(self) -> Outcome<()> {
        // Asking is much quicker than decoding.
        request_local!(static ASK: OnceCell<Option<Function>>);
        let ask = || *ASK.get().get_or_init(|| Function::named("json_last_error"));
        let last_error = || ask().map(|ask| ask.call(&[])).transpose();
        if self.owes_success && last_error()?.is_none_or(|error| error.is_truthy()) {
            call_function("json_decode", &[literal!("0").into()])?;
        }
        Ok(())
    }
}

/// Decodes a single text.
pub fn decode(json: &[u8], invalid_utf8: InvalidUtf8) -> Outcome<Value> {
    let mut decoder = Decoder::default();
    let value = decoder.decode(json, invalid_utf8)?;
    decoder.finish().map(|()| value)
}

/// A PHP value, as the JSON reader builds it.
struct Decoded(Value);

impl JsonValue for Decoded {
    type Array = Array;

    fn from_scalar(scalar: Scalar) -> Decoded {
        Decoded(match scalar {
            Scalar::Null => Value::NULL,
            Scalar::Bool(flag) => flag.into(),
            Scalar::Integer(int) => int.into(),
            Scalar::Float(float) => float.into(),
            Scalar::String(text) => text.into(),
        })
    }

    fn from_array(array: Array) -> Decoded {
        Decoded(array.into())
    }

    fn push(list: &mut Array, Decoded(value): Decoded) {
        list.push(value);
    }

    fn insert(object: &mut Array, key: &[u8], Decoded(value): Decoded) {
        object.set(Key::of(key), value);
    }
}
