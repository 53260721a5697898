//! `filter_block_kses_value()`: each string in a block's attributes goes through KSES.

use smallvec::SmallVec;

use super::json::{write_scalar, write_string};
use super::{Element, Kses, Need, Plugins};
use crate::wordpress::blocks::{JsonValue, Scalar, decode_plain_json};
use crate::wordpress::content::escaping::{Attempt, Declined, decline_if, is_falsy};

type Text = SmallVec<[u8; 24]>;

/// The members of a list have no keys.
type Member = (Option<Text>, Json);

/// The decoder limits its depth.
enum Json {
    /// Any scalar but a string.
    Plain(Scalar<'static>),
    String(Text),
    Array(Vec<Member>),
}

impl JsonValue for Json {
    type Array = Vec<Member>;

    fn from_scalar(scalar: Scalar) -> Json {
        match scalar {
            Scalar::Null => Json::Plain(Scalar::Null),
            Scalar::Bool(value) => Json::Plain(Scalar::Bool(value)),
            Scalar::Integer(number) => Json::Plain(Scalar::Integer(number)),
            Scalar::Float(number) => Json::Plain(Scalar::Float(number)),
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

impl<S: Plugins> Kses<'_, S> {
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
            Json::String(text) => return write_string(&self.filter(text)?, self.profile, out),
            Json::Plain(scalar) => {
                if let Scalar::Float(_) = scalar {
                    self.site.ensure(Need::ShortFloats)?;
                }
                return write_scalar(*scalar, self.profile, out);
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
                decline_if(!is_integer(key) && *self.filter(key)? != **key)?;
                write_string(key, self.profile, out)?;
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
        write_string(if is_kept { &name } else { b"" }, self.profile, out)
    }
}

/// Whether PHP makes an integer of this key, which is then not filtered.
fn is_integer(key: &[u8]) -> bool {
    let number = || str::from_utf8(key).ok()?.parse::<isize>().ok();
    matches!(key, [b'0'..=b'9' | b'-', ..])
        && number().is_some_and(|it| it.to_string().as_bytes() == key)
}

/// Whether an object is still one as a PHP array, with all its members.
fn keeps_its_shape(members: &[Member]) -> bool {
    let mut keys: SmallVec<[&[u8]; 16]> =
        members.iter().filter_map(|(key, _)| key.as_deref()).collect();
    let may_be_list = keys[0] == b"0";
    keys.sort_unstable_by_key(|key| (key.len(), *key));
    !may_be_list && keys.windows(2).all(|pair| pair[0] != pair[1])
}
