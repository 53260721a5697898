//! Rules out most steps for an element in one look at its attributes, however many steps there are.

use wide::u8x16;

use super::States;
use super::condition::Condition;
use crate::bytes::Window;
use crate::rewriter::start_tag::StartTag;
use crate::selector::Simple;
use crate::token::Span;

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
fn slot(word: &[u8]) -> usize {
    let fold = |byte: Option<&u8>| usize::from(byte.map_or(0, |byte| byte | 0x20));
    (fold(word.first()) * 31 + fold(word.last()) * 7 + word.len() * 101) % SLOTS
}

impl Sieve {
    pub fn add(&mut self, state: States, conditions: &[Condition]) {
        for condition in conditions {
            let Condition::Simple(simple) = condition else { continue };
            let (word, group) = match simple {
                Simple::Class(name) => (name, &mut self.need_class),
                Simple::Id(id) if !id.contains(&b' ') => (id, &mut self.need_id),
                // In a document, a name's U+FFFD may be written as NUL.
                Simple::Attribute(name, _) if name.is_ascii() => (name, &mut self.need_name),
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
        let (html, mut offered) = (start_tag.html, 0);
        for attribute in start_tag.attributes() {
            let name = &html[attribute.name.start..attribute.name.end];
            offered |= self.by_word[slot(name)] & self.need_name;
            let group = match name.len() {
                5 if name.eq_ignore_ascii_case(b"class") => self.need_class,
                2 if name.eq_ignore_ascii_case(b"id") => self.need_id,
                _ => 0,
            };
            if group != 0 {
                offered |= group & self.offered_by_words(html, attribute.value.unwrap_or_default());
            }
        }
        offered
    }

    /// The steps that are filed under the words of a value, or all if it would need decoding.
    fn offered_by_words(&self, html: &[u8], value: Span) -> States {
        let (mut offered, mut word_start) = (0, value.start);
        for at in (value.start..value.end).step_by(Window::<2>::LEN) {
            let Some(window) = Window::<2>::at(html, at) else { return !0 };
            let inside = (1 << (value.end - at).min(Window::<2>::LEN)) - 1;
            let is_odd = |lane: u8x16| {
                lane.min(u8x16::splat(b' ' - 1)).simd_eq(lane) | lane.simd_eq(u8x16::splat(b'&'))
            };
            if window.mask(is_odd) & inside != 0 {
                return !0;
            }
            let mut spaces = window.equal_to(b' ') & inside;
            while spaces != 0 {
                let space = at + spaces.trailing_zeros() as usize;
                offered |= self.by_word[slot(&html[word_start..space])];
                (word_start, spaces) = (space + 1, spaces & (spaces - 1));
            }
        }
        offered | self.by_word[slot(&html[word_start..value.end])]
    }
}
