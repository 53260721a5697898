//! Changes single keys in the JSON of a block delimiter. All other bytes stay as they are.

use hashbrown::HashMap;
use serde_json::{Deserializer, Value};

use crate::bytes::skip_blank;
use crate::wordpress::blocks::{BlockComment, Kind, escape_json};

/// What stands between two commas, in three parts.
struct Member {
    key: Vec<u8>,
    value: Vec<u8>,
    blank: Vec<u8>,
}

/// The text of a delimiter's comment, taken apart.
pub struct BlockEdits {
    /// Up to the end of the block's name, from there to the JSON, and after the JSON.
    head: Vec<u8>,
    gap: Vec<u8>,
    tail: Vec<u8>,
    /// Removed ones leave their places empty.
    members: Vec<Option<Member>>,
    /// The indexes of the members of each decoded key. PHP takes the last.
    by_key: HashMap<String, Vec<usize>>,
    pub is_changed: bool,
}

impl BlockEdits {
    /// `None` if the text is no opening delimiter, or its JSON is not valid.
    pub fn parse(text: &[u8]) -> Option<BlockEdits> {
        let block = BlockComment::parse_text(text).filter(|it| it.kind != Kind::Closer)?;
        let offset = |part: &[u8]| part.as_ptr().addr() - text.as_ptr().addr();
        let name_end = offset(block.name) + block.name.len();
        let json = block.json.map(<[u8]>::trim_ascii_end);
        let mut edits = BlockEdits {
            head: text[..name_end].to_vec(),
            gap: json.map_or(&b" "[..], |json| &text[name_end..offset(json)]).to_vec(),
            tail: text[json.map_or(name_end, |json| offset(json) + json.len())..].to_vec(),
            members: Vec::new(),
            by_key: HashMap::new(),
            is_changed: false,
        };
        let mut rest = json.unwrap_or(b"{}").strip_prefix(b"{")?;
        if rest.trim_ascii_start() == b"}" {
            return Some(edits);
        }
        loop {
            let (key, key_end) = read_value(rest, 0)?;
            let colon =
                Some(skip_blank(rest, key_end)).filter(|&at| rest.get(at) == Some(&b':'))?;
            let start = skip_blank(rest, colon + 1);
            let end = read_value(rest, start)?.1;
            let next = skip_blank(rest, end);
            let [key_part, value, blank] =
                [0..start, start..end, end..next].map(|it| rest[it].to_vec());
            edits.push(key.as_str()?, Member { key: key_part, value, blank });
            match &rest[next..] {
                b"}" => return Some(edits),
                after => rest = after.strip_prefix(b",")?,
            }
        }
    }

    fn push(&mut self, key: &str, member: Member) {
        self.by_key.entry_ref(key).or_default().push(self.members.len());
        self.members.push(Some(member));
    }

    /// Takes the value as valid JSON.
    pub fn set(&mut self, key: &str, json: &[u8]) {
        let last = self.by_key.get(key).and_then(|indexes| indexes.last());
        match last.and_then(|&index| self.members[index].as_mut()) {
            Some(member) => member.value = escape_json(json),
            None => {
                let written = escape_json(format!("{}:", Value::from(key)).as_bytes());
                self.push(
                    key,
                    Member { key: written, value: escape_json(json), blank: Vec::new() },
                );
            }
        }
        self.is_changed = true;
    }

    /// Says whether there was such a key.
    pub fn remove(&mut self, key: &str) -> bool {
        let Some(indexes) = self.by_key.remove(key) else { return false };
        indexes.into_iter().for_each(|index| self.members[index] = None);
        self.is_changed = true;
        true
    }

    /// As WordPress does, it leaves out an empty object.
    pub fn text(&self) -> Vec<u8> {
        let members = self.members.iter().flatten();
        let members: Vec<_> =
            members.map(|it| [&it.key[..], &it.value, &it.blank].concat()).collect();
        if members.is_empty() {
            return [&self.head[..], &self.tail].concat();
        }
        [&self.head[..], &self.gap, b"{", &members.join(&b','), b"}", &self.tail].concat()
    }
}

/// The JSON value at an offset, and where it ends.
fn read_value(json: &[u8], at: usize) -> Option<(Value, usize)> {
    let mut values = Deserializer::from_slice(&json[at..]).into_iter();
    Some((values.next()?.ok()?, at + values.byte_offset()))
}
