//! KSES calls itself for each comment, and for each key and string in a block's attributes. With a
//! plugin on `pre_kses`, those calls are most of the work. Nearly all their texts are plain, and
//! need nothing but that filter.

use wp_html::wordpress::content::kses::is_plain_text;
use zend::{Array, Key, Outcome, Str, Value, View, call_function, key};

use super::offsets::with_offset;
use super::site::LiveSite;

/// WordPress cleans the values that lie deeper in a block's attributes.
const MAX_DEPTH: u8 = 8;

impl LiveSite {
    /// `wp_kses()`
    pub(super) fn nested_kses(&self, text: &Value) -> Outcome<Value> {
        let is_plain = |text: &Value| text.as_str().is_some_and(|it| is_plain_text(it));
        if !is_plain(text) || !self.has_protocols() {
            return self.with_arguments("wp_kses", text.clone());
        }
        let (list, protocols) =
            (self.allowed_html.borrow().clone(), self.protocols.borrow().clone());
        let filtered =
            self.call("apply_filters", &[key!("pre_kses").into(), text.clone(), list, protocols])?;
        match is_plain(&filtered) {
            true => self.store_arguments().map(|()| filtered),
            false => self.with_arguments("wp_kses_split", filtered),
        }
    }

    /// A space and the cleaned JSON of a block, or null if no attribute is left.
    pub(super) fn clean_block_attributes(&self, name: &[u8], json: &[u8]) -> Outcome<Value> {
        let attributes = call_function("json_decode", &[json.into(), true.into()])?;
        self.leave_arguments()?;
        let namespace: &[u8] = if name.contains(&b'/') { b"" } else { b"core/" };
        let name = Str::concat(&[namespace, name]);
        // A template part has rules of its own.
        let levels = if *name == *b"core/template-part" { 0 } else { MAX_DEPTH };
        let clean = self.clean_value(&attributes, &name, levels)?;
        if clean.as_array().is_none_or(Array::is_empty) {
            return Ok(Value::NULL);
        }
        let json = self.call("serialize_block_attributes", &[clean])?.cast_to_str()?;
        Ok(Str::concat(&[b" ", &json]).into())
    }

    /// `filter_block_kses_value()`
    fn clean_value(&self, value: &Value, block_name: &Str, levels: u8) -> Outcome<Value> {
        match value.view() {
            View::Str(_) => self.nested_kses(value),
            View::Array(members) if levels > 0 => {
                self.clean_members(members, block_name, levels - 1).map(Value::from)
            }
            View::Array(_) => {
                let block = Array::record([(key!("blockName"), block_name.clone().into())]);
                let (list, protocols) =
                    (self.allowed_html.borrow().clone(), self.protocols.borrow().clone());
                self.call(
                    "filter_block_kses_value",
                    &[value.clone(), list, protocols, block.into()],
                )
            }
            _ => Ok(value.clone()),
        }
    }

    /// A member whose key changes moves to the end, or onto the member that has that key.
    fn clean_members(&self, members: &Array, block_name: &Str, levels: u8) -> Outcome<Array> {
        let (mut clean, mut has_moved) = (members.clone(), false);
        for (key, value) in members.iter() {
            zend::enforce_limits();
            let old_key = key.to_value();
            let new_key = self.clean_value(&old_key, block_name, levels)?;
            let new_value = self.clean_value(value, block_name, levels)?;
            if new_key.is_identical(&old_key) {
                if has_moved || !new_value.is_identical(value) {
                    clean.set(key, new_value);
                }
                continue;
            }
            has_moved = true;
            clean.remove(key);
            match new_key.as_str() {
                Some(name) => clean.set(Key::of(name), new_value),
                None => clean = with_offset(clean.into(), new_key, new_value)?.cast_to_array(),
            }
        }
        Ok(clean)
    }
}
