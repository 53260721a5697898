//! `filter_block_kses_value()` and `serialize_block_attributes()`: each string in a block's
//! attributes goes through KSES, and the JSON is written so that it cannot end its comment.

use std::io::Write;

use smallvec::SmallVec;

use super::{Element, Kses, Need, Site};
use crate::bytes::{among, any, is_utf8, skip_run, within};
use crate::wordpress::blocks::{JsonValue, Scalar, decode_plain_json};
use crate::wordpress::content::escaping::{Attempt, Declined, Release, decline_if, is_falsy};

type Text = SmallVec<[u8; 24]>;

/// The members of a list have no keys.
type Member = (Option<Text>, Json);

/// The decoder limits its depth.
enum Json {
    Word(&'static str),
    Integer(isize),
    Float(f64),
    String(Text),
    Array(Vec<Member>),
}

impl JsonValue for Json {
    type Array = Vec<Member>;

    fn from_scalar(scalar: Scalar) -> Json {
        match scalar {
            Scalar::Null => Json::Word("null"),
            Scalar::Bool(value) => Json::Word(if value { "true" } else { "false" }),
            Scalar::Integer(number) => Json::Integer(number),
            Scalar::Float(number) => Json::Float(number),
            Scalar::String(text) => Json::String(Text::from_slice(text)),
        }
    }

    fn from_array(members: Vec<Member>) -> Json {
        Json::Array(members)
    }

    fn push(list: &mut Vec<Member>, value: Json) {
        list.push((None, value));
    }

    fn insert(object: &mut Vec<Member>, key: &[u8], value: Json) {
        object.push((Some(Text::from_slice(key)), value));
    }
}

impl<S: Site> Kses<'_, S> {
    /// Writes a space and the attributes, unless there are none.
    pub(super) fn write_block_attributes(
        &self,
        block_name: &[u8],
        json: &[u8],
        out: &mut Vec<u8>,
    ) -> Attempt<()> {
        let attributes = decode_plain_json(json).ok_or(Declined)?;
        if matches!(&attributes, Json::Array(members) if members.is_empty()) {
            return Ok(());
        }
        out.push(b' ');
        self.write_json(&attributes, block_name == b"template-part", out)
    }

    fn write_json(&self, value: &Json, is_template_part: bool, out: &mut Vec<u8>) -> Attempt<()> {
        let members = match value {
            Json::Array(members) => members,
            Json::String(text) => return write_string(&self.filter(text)?, self.release, out),
            Json::Word(word) => return out.write_all(word.as_bytes()).or(Err(Declined)),
            Json::Integer(number) => return write!(out, "{number}").or(Err(Declined)),
            Json::Float(number) => {
                // Outside of this range PHP writes an exponent. With more digits, ties may differ.
                decline_if(!(1e-4..1e9).contains(&number.abs()))?;
                self.site.ensure(Need::ShortFloats)?;
                return write!(out, "{number}").or(Err(Declined));
            }
        };
        let is_object = matches!(members.first(), Some((Some(_), _)));
        decline_if(is_object && !keeps_its_shape(members))?;
        out.push(if is_object { b'{' } else { b'[' });
        for (index, (key, value)) in members.iter().enumerate() {
            if index > 0 {
                out.push(b',');
            }
            if let Some(key) = key {
                // A key that changes moves to the end, or onto another.
                decline_if(*self.filter(key)? != **key)?;
                write_string(key, self.release, out)?;
                out.push(b':');
                if is_template_part && **key == *b"tagName" {
                    self.write_tag_name(value, out)?;
                    continue;
                }
            }
            self.write_json(value, is_template_part, out)?;
        }
        out.push(if is_object { b'}' } else { b']' });
        Ok(())
    }

    /// A template part is rendered as this element, so it must be an allowed one.
    fn write_tag_name(&self, value: &Json, out: &mut Vec<u8>) -> Attempt<()> {
        let Json::String(name) = value else { return Err(Declined) };
        let name = self.filter(name)?;
        let is_kept = is_falsy(&name) || !matches!(self.site.element(&name)?, Element::Refused);
        write_string(if is_kept { &name } else { b"" }, self.release, out)
    }
}

/// Whether an object is still one as a PHP array, with all its members.
fn keeps_its_shape(members: &[Member]) -> bool {
    let mut keys: SmallVec<[&[u8]; 16]> =
        members.iter().filter_map(|(key, _)| key.as_deref()).collect();
    let may_be_list = keys[0] == b"0";
    keys.sort_unstable_by_key(|key| (key.len(), *key));
    !may_be_list && keys.windows(2).all(|pair| pair[0] != pair[1])
}

fn write_string(text: &[u8], release: Release, out: &mut Vec<u8>) -> Attempt<()> {
    // 0xE2 starts the line and paragraph separators.
    let is_special = |lane| among(lane, b"\"\\<>&-\xE2") | within(lane, 0, 0x1F);
    // Some releases take the closing quote after a backslash for an escaped one.
    decline_if(!is_utf8(text) || text.ends_with(b"\\") && !release.escapes_backslash_in_blocks)?;
    out.push(b'"');
    let mut rest = text;
    while any(rest, is_special) {
        let (plain, special) = rest.split_at(skip_run(rest, 0, |lane| !is_special(lane)));
        let (length, escaped): (_, &[u8]) = match special {
            [b'"', ..] => (1, br"\u0022"),
            [b'&', ..] => (1, br"\u0026"),
            [b'<', ..] => (1, br"\u003c"),
            [b'>', ..] => (1, br"\u003e"),
            [b'-', b'-', ..] => (2, br"\u002d\u002d"),
            [b'\\', ..] if release.escapes_backslash_in_blocks => (1, br"\u005c"),
            [b'\\', ..] => (1, br"\\"),
            [b'\t', ..] => (1, br"\t"),
            [b'\n', ..] => (1, br"\n"),
            [b'\r', ..] => (1, br"\r"),
            [0xE2, 0x80, 0xA8, ..] => (3, br"\u2028"),
            [0xE2, 0x80, 0xA9, ..] => (3, br"\u2029"),
            [..=0x1F, ..] => return Err(Declined),
            _ => (1, &special[..1]),
        };
        out.extend_from_slice(plain);
        out.extend_from_slice(escaped);
        rest = &special[length..];
    }
    out.extend_from_slice(rest);
    out.push(b'"');
    Ok(())
}
