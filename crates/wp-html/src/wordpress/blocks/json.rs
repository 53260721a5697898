//! Decodes the plain JSON that block attributes almost always are, straight into the caller's values.
//!
//! This is a shortcut, not a JSON decoder. It accepts only text whose meaning to PHP's
//! `json_decode()` is beyond doubt, and declines the rest, valid or not, for PHP to decide.

use std::borrow::Cow;

use crate::bytes::{among, skip_run, skip_while, within};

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
    let mut reader = Reader { json, at: 0 };
    let value = reader.value(MAX_DEPTH)?;
    reader.peek().is_none().then_some(value)
}

struct Reader<'a> {
    json: &'a [u8],
    at: usize,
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
        let mut has_more = self.peek()? != closer;
        while has_more {
            read_member(self, &mut array)?;
            has_more = self.punctuation(b',').is_some();
        }
        self.punctuation(closer)?;
        Some(V::from_array(array))
    }

    #[inline(always)]
    fn string(&mut self) -> Option<Cow<'a, [u8]>> {
        self.punctuation(b'"')?;
        let start = self.unescaped_run();
        if self.accept(b'"') {
            Some(start.into())
        } else {
            self.rest_of_string(start).map(Cow::from)
        }
    }

    #[inline(never)]
    fn rest_of_string(&mut self, start: &[u8]) -> Option<Vec<u8>> {
        let mut text = start.to_vec();
        while self.accept(b'\\') {
            text.extend_from_slice(self.escape()?.encode_utf8(&mut [0; 4]).as_bytes());
            text.extend_from_slice(self.unescaped_run());
        }
        self.accept(b'"').then_some(text)
    }

    #[inline(always)]
    fn unescaped_run(&mut self) -> &'a [u8] {
        let start = self.at;
        self.at =
            skip_run(self.json, start, |lane| !(within(lane, 0, 0x1F) | among(lane, b"\"\\")));
        &self.json[start..self.at]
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
        let length = self.json[self.at..].iter().take_while(is_part).count();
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
        (self.take(word.len())? == word).then_some(scalar)
    }

    /// WordPress writes no blanks, so they are looked for only if something else is in the way.
    #[inline(always)]
    fn punctuation(&mut self, expected: u8) -> Option<()> {
        (self.accept(expected) || (self.peek()? == expected && self.accept(expected))).then_some(())
    }

    /// Steps over the next byte if it is that one.
    #[inline(always)]
    fn accept(&mut self, expected: u8) -> bool {
        let is_there = self.json.get(self.at) == Some(&expected);
        if is_there {
            self.at += 1;
        }
        is_there
    }

    /// Skips blanks and returns the byte after them.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        self.at =
            skip_while(self.json, self.at, |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        self.json.get(self.at).copied()
    }

    fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.json[self.at..].get(..length).inspect(|_| self.at += length)
    }
}
