//! Changes to a start tag's attributes. The bytes of the other attributes stay as they are.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::spelling::Spelling;
use crate::bytes::{among, any};
use crate::dialect::STANDARD;
use crate::edit::{self, AttributeIndex, NameList};
use crate::rewriter::start_tag::{StartTag, Value};
use crate::text::{self, Decoding};
use crate::token::Span;
use crate::tokenizer::Attribute;

/// A changed attribute, as ranges in [`TagChanges::bytes`].
#[derive(Clone, Copy, Debug, Default)]
struct Change {
    /// `name="value"`, or nothing if the attribute is removed.
    markup: Span,
    /// The escaped value.
    value: Option<Span>,
}

/// Pending changes to one start tag, which every method takes.
#[derive(Clone, Debug, Default)]
pub struct TagChanges {
    index: AttributeIndex,
    is_indexed: bool,
    /// Lower-case names, in the order of `changes`.
    names: NameList,
    changes: Vec<Change>,
    bytes: Vec<u8>,
}

impl TagChanges {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.is_indexed = false;
        self.names.clear();
        self.changes.clear();
        self.bytes.clear();
    }

    /// Makes look-ups quick. [`TagChanges::get`] and [`TagChanges::names`] rely on it.
    #[inline(always)]
    pub fn load(&mut self, tag: &StartTag) {
        if !self.is_indexed {
            self.index.load(tag.html, tag.name_end, STANDARD);
            self.is_indexed = true;
        }
    }

    /// Keeps the changes, and from now on takes this tag.
    pub fn load_another(&mut self, tag: &StartTag) {
        self.is_indexed = false;
        self.load(tag);
    }

    /// Whether the tag has the attribute, or any change has named it.
    pub fn ever_had(&self, tag: &StartTag, name: &[u8]) -> bool {
        self.names.position(name).is_some() || self.index.get(tag.html, name).is_some()
    }

    /// The names that the tag had and no longer has.
    pub fn removed(&self, tag: &StartTag) -> NameList {
        let mut removed = NameList::default();
        for (name, change) in self.names.iter().zip(&self.changes) {
            if change.markup.is_empty() && self.index.get(tag.html, name).is_some() {
                removed.insert(name);
            }
        }
        removed
    }

    pub fn get<'a>(&'a self, tag: &StartTag<'a>, name: &[u8]) -> Option<Value<'a>> {
        let name = edit::lowercase(name);
        let Some(change) = self.names.position(&name).map(|at| self.changes[at]) else {
            return self.index.get(tag.html, &name).map(|attribute| tag.value_of(&attribute));
        };
        let decode = |raw: Span| Decoding::ATTRIBUTE.apply(raw.of(&self.bytes), STANDARD);
        let value = change.value.map_or(Value::True, |raw| Value::Text(decode(raw)));
        (!change.markup.is_empty()).then_some(value)
    }

    /// The names that the tag now has: those of the input, then the new ones.
    pub fn names(&self, tag: &StartTag) -> Vec<Vec<u8>> {
        let mut names = self.index.names(tag.html, STANDARD).into_owned();
        for name in self.names.iter() {
            names.insert(name);
        }
        let is_removed =
            |name| self.names.position(name).is_some_and(|at| self.changes[at].markup.is_empty());
        names.iter().filter(|name| !is_removed(name)).map(<[u8]>::to_vec).collect()
    }

    /// Sets an attribute, without a value if there is none. The name must be valid.
    pub fn set(&mut self, tag: &StartTag, name: &[u8], value: Option<&[u8]>) {
        let at = self.place_of(tag, name);
        // Setting one attribute again and again, as adding classes does, takes no more room.
        let earlier = self.changes[at].markup;
        if !earlier.is_empty() && earlier.end == self.bytes.len() {
            self.bytes.truncate(earlier.start);
        }
        let start = self.bytes.len();
        self.bytes.extend_from_slice(name);
        let value = value.map(|value| {
            self.bytes.extend_from_slice(b"=\"");
            let start = self.bytes.len();
            text::escape_exactly(value, &mut self.bytes);
            self.bytes.push(b'"');
            Span::new(start, self.bytes.len() - 1)
        });
        self.changes[at] = Change { markup: Span::new(start, self.bytes.len()), value };
    }

    /// Removes an attribute, and says whether it was there.
    pub fn remove(&mut self, tag: &StartTag, name: &[u8]) -> bool {
        self.load(tag);
        let was_there = self.get(tag, name).is_some();
        if was_there {
            let at = self.place_of(tag, name);
            self.changes[at] = Change::default();
        }
        was_there
    }

    /// The index of the name's change, which is added if there is none.
    #[inline(always)]
    fn place_of(&mut self, tag: &StartTag, name: &[u8]) -> usize {
        self.load(tag);
        self.names.insert(&edit::lowercase(name)).unwrap_or_else(|| {
            self.changes.push(Change::default());
            self.changes.len() - 1
        })
    }

    /// The markup of a change, with the character references that the old value had.
    fn respelled(&self, change: Change, tag: &StartTag, old: &Attribute) -> Cow<'_, [u8]> {
        let old = old.value.unwrap_or_default().of(tag.html);
        let Some(value) = change.value.filter(|_| any(old, |lane| among(lane, b"&"))) else {
            return change.markup.of(&self.bytes).into();
        };
        let mut markup = self.bytes[change.markup.start..value.start].to_vec();
        let new = Decoding::ATTRIBUTE.apply(value.of(&self.bytes), STANDARD);
        Spelling::new(old, Decoding::ATTRIBUTE).respell_attribute(&new, &mut markup);
        markup.push(b'"');
        markup.into()
    }

    /// Appends the changed tag. New attributes go where WordPress puts them: sorted, after the name.
    pub fn write(&self, tag: &StartTag, out: &mut Vec<u8>) {
        let mut added = SmallVec::<[&[u8]; 4]>::new();
        let mut replaced = SmallVec::<[(Span, Cow<[u8]>); 4]>::new();
        for (name, change) in self.names.iter().zip(&self.changes) {
            let markup = change.markup.of(&self.bytes);
            if markup.is_empty() {
                replaced.extend(
                    self.index.all(tag.html, name).iter().map(|it| (it.span(), markup.into())),
                );
            } else if let Some(attribute) = self.index.get(tag.html, name) {
                replaced.push((attribute.span(), self.respelled(*change, tag, &attribute)));
            } else {
                added.push(markup);
            }
        }
        added.sort_unstable();
        replaced.sort_unstable_by_key(|(span, _)| span.start);

        tag.write_name(out);
        for markup in &added {
            out.push(b' ');
            out.extend_from_slice(markup);
        }
        let mut copied = tag.name_end;
        for (span, markup) in &replaced {
            let kept = &tag.html[copied..span.start];
            continue_tag(out, if markup.is_empty() { kept.trim_ascii_end() } else { kept });
            continue_tag(out, markup);
            copied = span.end;
        }
        continue_tag(out, &tag.bytes()[copied..]);
    }
}

/// Appends a piece of a tag that starts between attributes, so that it does not fuse with the last.
#[inline]
fn continue_tag(out: &mut Vec<u8>, piece: &[u8]) {
    let (Some(&last), Some(&first)) = (out.last(), piece.first()) else { return };
    let would_fuse = match first {
        b'>' => last == b'/',
        // An unquoted value would take the slash.
        b'/' => last != b'"' && !last.is_ascii_whitespace(),
        _ => !first.is_ascii_whitespace() && !last.is_ascii_whitespace(),
    };
    if piece.trim_ascii_start().starts_with(b"=") {
        // Without the slash, a name that starts with `=` would be the value of the one before.
        out.extend_from_slice(b" /");
    } else if would_fuse {
        out.push(b' ');
    }
    out.extend_from_slice(piece);
}
