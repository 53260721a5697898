//! Decodes the plain JSON that block attributes almost always are, straight into the caller's values.
//!
//! This is a shortcut, not a JSON decoder. It accepts only text whose meaning to PHP's
//! `json_decode()` is beyond doubt, and declines the rest, valid or not, for PHP to decide.

use std::borrow::Cow;

use crate::bytes::{among, skip_run, within};

/// Deeper values are declined, which also bounds the recursion.
const MAX_DEPTH: u8 = 24;

/// A value that holds no other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar<'a> {
    Null,
    Bool(bool),
    Integer(isize),
    Float(f64),
    /// Valid UTF-8, with escapes decoded.
    String(&'a [u8]),
}

/// A PHP value under construction. As in PHP, one kind of array serves for lists and objects.
pub trait JsonValue: Sized {
    type Array: Default;

    fn from_scalar(scalar: Scalar) -> Self;
    fn from_array(array: Self::Array) -> Self;
    fn push(list: &mut Self::Array, value: Self);
    /// A key can come twice. The later value wins.
    fn insert(object: &mut Self::Array, key: &[u8], value: Self);
}

/// The value of `json`, or `None` if it takes a full decoder to tell.
pub fn decode_plain_json<V: JsonValue>(json: &[u8]) -> Option<V> {
    if !json.is_ascii() {
        str::from_utf8(json).ok()?;
    }
    let mut reader = Reader { rest: json };
    let value = reader.value(MAX_DEPTH)?;
    reader.peek().is_none().then_some(value)
}

struct Reader<'a> {
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    fn value<V: JsonValue>(&mut self, depth_left: u8) -> Option<V> {
        let scalar = match self.peek()? {
            b'{' => return self.object(depth_left.checked_sub(1)?),
            b'[' => return self.list(depth_left.checked_sub(1)?),
            b'"' => return Some(V::from_scalar(Scalar::String(&self.string()?))),
            b't' => self.literal(b"true", Scalar::Bool(true)),
            b'f' => self.literal(b"false", Scalar::Bool(false)),
            b'n' => self.literal(b"null", Scalar::Null),
            _ => self.number(),
        };
        scalar.map(V::from_scalar)
    }

    fn object<V: JsonValue>(&mut self, depth_left: u8) -> Option<V> {
        self.members(b'}', |reader, object| {
            let key = reader.string()?;
            reader.punctuation(b':')?;
            V::insert(object, &key, reader.value(depth_left)?);
            Some(())
        })
    }

    fn list<V: JsonValue>(&mut self, depth_left: u8) -> Option<V> {
        self.members(b']', |reader, list| {
            V::push(list, reader.value(depth_left)?);
            Some(())
        })
    }

    /// Reads from an opening bracket, which the caller has seen, to `closer`.
    fn members<V: JsonValue>(
        &mut self,
        closer: u8,
        read_member: impl Fn(&mut Self, &mut V::Array) -> Option<()>,
    ) -> Option<V> {
        self.take(1)?;
        let mut array = V::Array::default();
        if self.peek()? != closer {
            read_member(self, &mut array)?;
            while self.punctuation(b',').is_some() {
                read_member(self, &mut array)?;
            }
        }
        self.punctuation(closer)?;
        Some(V::from_array(array))
    }

    fn string(&mut self) -> Option<Cow<'a, [u8]>> {
        self.punctuation(b'"')?;
        let mut text = Cow::Borrowed(self.unescaped_run()?);
        loop {
            match self.take(1)? {
                b"\"" => return Some(text),
                b"\\" => {
                    let text = text.to_mut();
                    text.extend_from_slice(self.escape()?.encode_utf8(&mut [0; 4]).as_bytes());
                    text.extend_from_slice(self.unescaped_run()?);
                }
                _ => return None,
            }
        }
    }

    fn unescaped_run(&mut self) -> Option<&'a [u8]> {
        self.take(skip_run(self.rest, 0, |lane| !(within(lane, 0, 0x1F) | among(lane, b"\"\\"))))
    }

    /// Reads what follows a backslash. Surrogates are declined.
    fn escape(&mut self) -> Option<char> {
        match self.take(1)?[0] {
            byte @ (b'"' | b'\\' | b'/') => Some(byte.into()),
            b'b' => Some('\x08'),
            b'f' => Some('\x0C'),
            b'n' => Some('\n'),
            b'r' => Some('\r'),
            b't' => Some('\t'),
            b'u' => {
                let add_digit = |sum, &byte| Some(sum * 16 + char::from(byte).to_digit(16)?);
                char::from_u32(self.take(4)?.iter().try_fold(0, add_digit)?)
            }
            _ => None,
        }
    }

    /// Declines exponents, long numbers and minus zero, which PHP reads as a float.
    fn number(&mut self) -> Option<Scalar<'a>> {
        let is_part = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'-' | b'.');
        let length = self.rest.iter().take_while(is_part).count();
        let number = str::from_utf8(self.take(length)?).ok()?;
        let is_well_formed = matches!(
            number.strip_prefix('-').unwrap_or(number).as_bytes(),
            [b'0'] | [b'0', b'.', ..] | [b'1'..=b'9', ..]
        );
        if !is_well_formed || number.ends_with('.') || number == "-0" || length > 18 {
            None
        } else if number.contains('.') {
            number.parse().ok().map(Scalar::Float)
        } else {
            number.parse().ok().map(Scalar::Integer)
        }
    }

    fn literal(&mut self, word: &[u8], scalar: Scalar<'a>) -> Option<Scalar<'a>> {
        self.rest = self.rest.strip_prefix(word)?;
        Some(scalar)
    }

    fn punctuation(&mut self, expected: u8) -> Option<()> {
        (self.peek()? == expected).then(|| self.rest = &self.rest[1..])
    }

    /// Skips blanks and returns the byte after them.
    fn peek(&mut self) -> Option<u8> {
        while let [b' ' | b'\t' | b'\n' | b'\r', rest @ ..] = self.rest {
            self.rest = rest;
        }
        self.rest.first().copied()
    }

    fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..length)
    }
}
