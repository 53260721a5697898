//! Node names as integers.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use smallvec::SmallVec;

use crate::tag::Tag;

/// A [`Tag`], a kind of node that is no element, or an unknown name that one builder has met.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Name(u32);

/// What WordPress calls the nodes that are no elements. A doctype is `html`, in lower case.
const NON_ELEMENTS: [&str; 7] = [
    "#text",
    "#comment",
    "#funky-comment",
    "#presumptuous-tag",
    "#processing-instruction",
    "#cdata-section",
    "html",
];

impl Name {
    pub const TEXT: Name = Name(Tag::COUNT as u32);
    pub const COMMENT: Name = Name(Name::TEXT.0 + 1);
    pub const FUNKY_COMMENT: Name = Name(Name::TEXT.0 + 2);
    pub const PRESUMPTUOUS_TAG: Name = Name(Name::TEXT.0 + 3);
    pub const PROCESSING_INSTRUCTION: Name = Name(Name::TEXT.0 + 4);
    pub const CDATA: Name = Name(Name::TEXT.0 + 5);
    pub const DOCTYPE: Name = Name(Name::TEXT.0 + 6);

    /// How many names are the same in every builder. Their indexes come first.
    pub const FIXED: usize = Tag::COUNT + NON_ELEMENTS.len();

    #[inline]
    pub const fn of(tag: Tag) -> Name {
        Name(tag as u32)
    }

    #[inline]
    pub(crate) const fn from_index(index: u32) -> Name {
        Name(index)
    }

    /// A small number, for tables of names.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub const fn is_element(self) -> bool {
        self.index() < Tag::COUNT || self.index() >= Name::FIXED
    }

    /// The spelling of the name at that index, if it is below [`Name::FIXED`].
    pub const fn fixed_spelling(index: usize) -> Option<&'static str> {
        match index {
            ..Tag::COUNT => Some(Tag::ALL[index].name()),
            Tag::COUNT..Name::FIXED => Some(NON_ELEMENTS[index - Tag::COUNT]),
            _ => None,
        }
    }
}

type Spelling = SmallVec<[u8; 24]>;

/// The unknown names, in upper case.
#[derive(Clone, Default)]
pub(super) struct Names {
    spellings: Vec<Spelling>,
    by_spelling: HashTable<Name>,
    hasher: DefaultHashBuilder,
    free: Vec<Name>,
}

impl Names {
    pub fn intern(&mut self, name: &[u8]) -> Name {
        let Names { spellings, by_spelling, hasher, free } = self;
        let mut spelling = Spelling::from_slice(name);
        spelling.make_ascii_uppercase();
        let hash = hasher.hash_one(&spelling);
        if let Some(&name) = by_spelling.find(hash, |&name| spellings[slot(name)] == spelling) {
            return name;
        }
        let name = free.pop().unwrap_or_else(|| {
            spellings.push(Spelling::new());
            Name((Name::FIXED + spellings.len() - 1) as u32)
        });
        spellings[slot(name)] = spelling;
        by_spelling.insert_unique(hash, name, |&name| hasher.hash_one(&spellings[slot(name)]));
        name
    }

    pub fn spelling(&self, name: Name) -> &[u8] {
        match Name::fixed_spelling(name.index()) {
            Some(spelling) => spelling.as_bytes(),
            None => self.spellings.get(slot(name)).map_or(&[], |spelling| spelling),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.by_spelling.len()
    }

    /// Frees the other names for reuse.
    pub fn retain(&mut self, in_use: impl Fn(Name) -> bool) {
        self.by_spelling.retain(|&mut name| {
            let keep = in_use(name);
            if !keep {
                self.spellings[slot(name)] = Spelling::new();
                self.free.push(name);
            }
            keep
        });
    }
}

fn slot(name: Name) -> usize {
    name.index() - Name::FIXED
}
