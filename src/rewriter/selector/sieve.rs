//! Rules out most steps for an element in one look at its attributes, however many steps there are.

use super::States;
use super::condition::Condition;
use crate::edit::classes;
use crate::rewriter::start_tag::StartTag;

const SLOTS: usize = 256;

/// Steps, filed under a hash of one word that each needs: a class, an ID or an attribute's name.
#[derive(Clone)]
pub struct Sieve {
    by_word: [States; SLOTS],
    need_class: States,
    need_id: States,
    need_name: States,
}

impl Default for Sieve {
    fn default() -> Sieve {
        Sieve { by_word: [0; SLOTS], need_class: 0, need_id: 0, need_name: 0 }
    }
}

/// Ignores ASCII case.
#[inline(always)]
fn slot(word: &[u8]) -> usize {
    let fold = |byte: Option<&u8>| usize::from(byte.map_or(0, |byte| byte | 0x20));
    (fold(word.first()) * 31 + fold(word.last()) * 7 + word.len() * 101) % SLOTS
}

impl Sieve {
    pub fn add(&mut self, state: States, conditions: &[Condition]) {
        for condition in conditions {
            let (word, group) = match condition {
                Condition::Class(name) => (name, &mut self.need_class),
                Condition::Id(id) => (id, &mut self.need_id),
                // In a document, a name's U+FFFD may be written as NUL.
                Condition::HasAttribute(name) | Condition::Attribute { name, .. }
                    if name.is_ascii() =>
                {
                    (name, &mut self.need_name)
                }
                _ => continue,
            };
            *group |= state;
            self.by_word[slot(word)] |= state;
            return;
        }
    }

    /// Those of `candidates` that the tag might satisfy.
    #[inline(always)]
    pub fn sift(&self, candidates: States, start_tag: &StartTag) -> States {
        let filed = candidates & (self.need_class | self.need_id | self.need_name);
        // A single step is as quickly tried as sifted.
        if filed & filed.wrapping_sub(1) == 0 {
            return candidates;
        }
        candidates & (!filed | self.offered_by(start_tag))
    }

    fn offered_by(&self, start_tag: &StartTag) -> States {
        let mut offered = 0;
        for attribute in start_tag.attributes() {
            let name = attribute.name.of(start_tag.html);
            offered |= self.by_word[slot(name)] & self.need_name;
            let value = || attribute.value.unwrap_or_default().of(start_tag.html);
            let needs_decoding = || memchr::memchr3(b'&', b'\r', 0, value()).is_some();
            if name.eq_ignore_ascii_case(b"class") {
                let words = classes::split(value()).map(|word| self.by_word[slot(word)]);
                let found = if needs_decoding() { !0 } else { words.fold(0, |all, it| all | it) };
                offered |= found & self.need_class;
            } else if name.eq_ignore_ascii_case(b"id") {
                let found = if needs_decoding() { !0 } else { self.by_word[slot(value())] };
                offered |= found & self.need_id;
            }
        }
        offered
    }
}
