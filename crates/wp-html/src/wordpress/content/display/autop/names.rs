//! The names of elements that `wpautop()` knows. It compares only their start, and minds their case.

use super::token::Family;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    Paragraph,
    Item,
    Quote,
    Container,
    Rule,
    Code,
    Tight(Family),
}

#[derive(Clone, Copy)]
pub struct Name {
    pub text: &'static [u8],
    pub role: Role,
    /// Whether blank lines are put around the element.
    pub stands_alone: bool,
    /// Whether the name starts with that of an element that stands alone.
    pub is_block: bool,
    pub absorbs_break: bool,
}

impl Name {
    const fn inline(text: &'static str, role: Role) -> Name {
        Name {
            text: text.as_bytes(),
            role,
            stands_alone: false,
            is_block: false,
            absorbs_break: false,
        }
    }

    const fn block(text: &'static str) -> Name {
        Name { stands_alone: true, is_block: true, ..Name::inline(text, Role::Plain) }
    }

    const fn with(self, role: Role) -> Name {
        Name { role, ..self }
    }

    const fn absorbing(self) -> Name {
        Name { absorbs_break: true, ..self }
    }

    const fn only_by_its_start(self) -> Name {
        Name { stands_alone: false, ..self }
    }
}

/// In alphabetical order, except that a name precedes those that it starts with.
const NAMES: &[Name] = {
    use Family::{Caption, Media, Object, Select};
    use Role::{Code, Container, Item, Paragraph, Quote, Rule, Tight};
    &[
        Name::block("address").with(Container),
        Name::block("area"),
        Name::block("article"),
        Name::block("aside"),
        Name::inline("audio", Tight(Media)),
        Name::block("blockquote").with(Quote),
        Name::block("caption"),
        Name::block("colgroup"),
        Name::block("col"),
        Name::block("dd").absorbing(),
        Name::block("details"),
        Name::block("div").absorbing().with(Container),
        Name::block("dl").absorbing(),
        Name::block("dt").absorbing(),
        Name::inline("embed", Tight(Object)),
        Name::block("fieldset"),
        Name::block("figcaption").with(Tight(Caption)),
        Name::block("figure"),
        Name::block("footer"),
        Name::block("form").with(Container),
        Name::block("h1"),
        Name::block("h2"),
        Name::block("h3"),
        Name::block("h4"),
        Name::block("h5"),
        Name::block("h6"),
        Name::block("header"),
        Name::block("hgroup"),
        Name::block("hr").with(Rule),
        Name::block("legend"),
        Name::block("li").absorbing().with(Item),
        Name::block("map"),
        Name::inline("math", Code),
        Name::block("menu"),
        Name::block("nav"),
        Name::inline("object", Tight(Object)),
        Name::block("ol").absorbing(),
        Name::inline("option", Tight(Select)),
        Name::block("param").absorbing().with(Tight(Object)).only_by_its_start(),
        Name::block("pre").absorbing(),
        Name::block("p").absorbing().with(Paragraph),
        Name::inline("script", Code),
        Name::block("section"),
        Name::inline("source", Tight(Media)),
        Name::block("style").with(Code),
        Name::block("summary"),
        Name::inline("svg", Code),
        Name::block("table"),
        Name::block("tbody"),
        Name::block("td").absorbing(),
        Name::block("tfoot"),
        Name::block("thead").absorbing(),
        Name::block("th").absorbing(),
        Name::block("track").with(Tight(Media)).only_by_its_start(),
        Name::block("tr"),
        Name::block("ul").absorbing(),
        Name::inline("video", Tight(Media)),
    ]
};

/// For two letters, the index of the first name that they may start. Letters count by their last five bits.
static FIRST_CANDIDATE: [[u8; 32]; 32] = {
    let mut table = [[u8::MAX; 32]; 32];
    let mut index = NAMES.len();
    while index > 0 {
        index -= 1;
        match *NAMES[index].text {
            [first, second, ..] => table[first as usize % 32][second as usize % 32] = index as u8,
            [only] => table[only as usize % 32] = [index as u8; 32],
            [] => {}
        }
    }
    table
};

/// The longest known name that a text starts with.
#[inline]
pub fn name_at_start_of(text: &[u8]) -> Option<&'static Name> {
    let (&first, second) = (text.first()?, text.get(1).copied().unwrap_or(0));
    let index = FIRST_CANDIDATE[usize::from(first % 32)][usize::from(second % 32)];
    let candidates = NAMES.get(usize::from(index)..)?.iter();
    candidates.take_while(|name| name.text[0] == first).find(|name| {
        name.text.len() <= text.len() && name.text.iter().zip(text).all(|(a, b)| a == b)
    })
}
