//! Changes single values in the JSON of a block delimiter. All other bytes stay as they are.
//!
//! Only the objects and lists on the path to a value are taken apart. So setting `style.url` in
//! `{"style":{"url":"a","x":{},"r":1.0}}` never reads `{}` or `1.0` as anything but text.

use hashbrown::HashMap;
use serde_json::{Deserializer, Value};

use crate::bytes::skip_blank;
use crate::wordpress::blocks::{BlockComment, Kind, escape_json};

/// How many keys a path may have. It bounds the recursion over a [`Container`].
pub const LONGEST_PATH: usize = 100;

/// The text of a delimiter's comment, taken apart.
pub struct BlockEdits {
    /// Up to the end of the block's name, from there to the JSON, and after the JSON.
    head: Vec<u8>,
    gap: Vec<u8>,
    tail: Vec<u8>,
    attributes: Container,
    is_changed: bool,
    /// Edits mostly add a little.
    typical_len: usize,
}

impl BlockEdits {
    /// `None` if the text is no opening delimiter, or its JSON is not valid.
    pub fn parse(text: &[u8]) -> Option<BlockEdits> {
        let block = BlockComment::parse_text(text).filter(|it| it.kind != Kind::Closer)?;
        let offset = |part: &[u8]| part.as_ptr().addr() - text.as_ptr().addr();
        let name_end = offset(block.name) + block.name.len();
        let json = block.json.map(<[u8]>::trim_ascii_end);
        Some(BlockEdits {
            head: text[..name_end].to_vec(),
            gap: json.map_or(&b" "[..], |json| &text[name_end..offset(json)]).to_vec(),
            tail: text[json.map_or(name_end, |json| offset(json) + json.len())..].to_vec(),
            attributes: Container::parse(json.unwrap_or(b"{}"))?,
            is_changed: false,
            typical_len: text.len() + 32,
        })
    }

    pub fn is_changed(&self) -> bool {
        self.is_changed
    }

    /// Takes the value as valid JSON, and adds what is missing of the path. Says false if a string
    /// or the like is in the way, or a list has no place for the key.
    pub fn set(&mut self, path: &[&str], json: &[u8]) -> bool {
        let is_set = self.attributes.set(path, escape_json(json)).is_some();
        self.is_changed |= is_set;
        is_set
    }

    /// Says whether there was such a value.
    pub fn remove(&mut self, path: &[&str]) -> bool {
        let was_there = self.attributes.remove(path).is_some();
        self.is_changed |= was_there;
        was_there
    }

    /// As WordPress does, it leaves out the JSON if that is an empty object.
    pub fn text(&self) -> Vec<u8> {
        let mut text = Vec::with_capacity(self.typical_len);
        text.extend_from_slice(&self.head);
        if !self.attributes.by_key.is_empty() {
            text.extend_from_slice(&self.gap);
            self.attributes.write(&mut text);
        }
        text.extend_from_slice(&self.tail);
        text
    }
}

/// An object or a list.
#[derive(Default)]
struct Container {
    is_list: bool,
    /// Those that are removed from an object leave their places empty.
    members: Vec<Option<Member>>,
    /// In an object, the indexes of the members of each decoded key. PHP takes the last.
    by_key: HashMap<String, Vec<usize>>,
    /// What stood between the brackets, if no member did.
    blank: Vec<u8>,
}

/// What stands between two commas: in ` "a": 1 `, that is ` "a": `, `1` and a space.
struct Member {
    before: Vec<u8>,
    value: Json,
    after: Vec<u8>,
}

enum Json {
    Text(Vec<u8>),
    Parts(Container),
}

impl Container {
    fn parse(json: &[u8]) -> Option<Container> {
        let (is_list, mut rest) = match json {
            [b'{', inside @ .., b'}'] => (false, inside),
            [b'[', inside @ .., b']'] => (true, inside),
            _ => return None,
        };
        let mut container = Container { is_list, ..Container::default() };
        if skip_blank(rest, 0) == rest.len() {
            return Some(Container { blank: rest.to_vec(), ..container });
        }
        loop {
            let (mut key, mut start) = (Value::from(""), skip_blank(rest, 0));
            if !is_list {
                (key, start) = read_value(rest, start)?;
                let colon = skip_blank(rest, start);
                start = (rest.get(colon) == Some(&b':')).then(|| skip_blank(rest, colon + 1))?;
            }
            let end = read_value(rest, start)?.1;
            let next = skip_blank(rest, end);
            let [before, value, after] =
                [0..start, start..end, end..next].map(|it| rest[it].to_vec());
            container.push(key.as_str()?, Member { before, value: Json::Text(value), after });
            match &rest[next..] {
                [] => return Some(container),
                more => rest = more.strip_prefix(b",")?,
            }
        }
    }

    fn push(&mut self, key: &str, member: Member) {
        if !self.is_list {
            self.by_key.entry_ref(key).or_default().push(self.members.len());
        }
        self.members.push(Some(member));
        self.blank.clear();
    }

    fn get(&mut self, key: &str) -> Option<&mut Json> {
        let index = if self.is_list { index_of(key)? } else { *self.by_key.get(key)?.last()? };
        Some(&mut self.members.get_mut(index)?.as_mut()?.value)
    }

    fn set(&mut self, path: &[&str], json: Vec<u8>) -> Option<()> {
        let (&key, rest) = path.split_first()?;
        match self.get(key) {
            Some(value) if rest.is_empty() || value.is_null() => *value = Json::nested(rest, json),
            Some(value) => value.parts()?.set(rest, json)?,
            None => self.add(key, Json::nested(rest, json))?,
        }
        Some(())
    }

    fn add(&mut self, key: &str, value: Json) -> Option<()> {
        if self.is_list && index_of(key) != Some(self.members.len()) {
            // PHP writes an empty object as `[]`, once it has been an array.
            self.members.is_empty().then(|| self.is_list = false)?;
        }
        let before = match self.is_list {
            true => Vec::new(),
            false => escape_json(format!("{}:", Value::from(key)).as_bytes()),
        };
        self.push(key, Member { before, value, after: Vec::new() });
        Some(())
    }

    fn remove(&mut self, path: &[&str]) -> Option<()> {
        let (&key, rest) = path.split_first()?;
        if !rest.is_empty() {
            return self.get(key)?.parts()?.remove(rest);
        }
        if self.is_list {
            self.members.remove(index_of(key).filter(|&index| index < self.members.len())?);
        } else {
            self.by_key.remove(key)?.into_iter().for_each(|index| self.members[index] = None);
        }
        Some(())
    }

    fn write(&self, out: &mut Vec<u8>) {
        out.push(if self.is_list { b'[' } else { b'{' });
        out.extend_from_slice(&self.blank);
        for (count, member) in self.members.iter().flatten().enumerate() {
            out.extend((count > 0).then_some(b','));
            out.extend_from_slice(&member.before);
            match &member.value {
                Json::Text(text) => out.extend_from_slice(text),
                Json::Parts(container) => container.write(out),
            }
            out.extend_from_slice(&member.after);
        }
        out.push(if self.is_list { b']' } else { b'}' });
    }
}

impl Json {
    /// The value at the end of a new path: `a`, `0` and `1` give `{"a":[1]}`.
    fn nested(path: &[&str], json: Vec<u8>) -> Json {
        path.iter().rev().fold(Json::Text(json), |value, key| {
            let mut container = Container { is_list: true, ..Container::default() };
            container.add(key, value).expect("an empty list takes any key");
            Json::Parts(container)
        })
    }

    fn is_null(&self) -> bool {
        matches!(self, Json::Text(text) if text == b"null")
    }

    fn parts(&mut self) -> Option<&mut Container> {
        if let Json::Text(text) = self {
            *self = Json::Parts(Container::parse(text)?);
        }
        if let Json::Parts(container) = self { Some(container) } else { None }
    }
}

/// As in PHP, `1` is an index and `01` is not.
fn index_of(key: &str) -> Option<usize> {
    key.parse().ok().filter(|index: &usize| index.to_string() == key)
}

/// The JSON value at an offset, and where it ends.
fn read_value(json: &[u8], at: usize) -> Option<(Value, usize)> {
    let mut values = Deserializer::from_slice(&json[at..]).into_iter();
    Some((values.next()?.ok()?, at + values.byte_offset()))
}
