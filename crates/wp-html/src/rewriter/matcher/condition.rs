//! What a compound selector asks of one element.

use std::borrow::Cow;

use selectors::parser::AnPlusB;

use super::States;
use crate::deadline;
use crate::dialect::STANDARD;
use crate::edit::classes;
use crate::rewriter::start_tag::StartTag;
use crate::selector::Simple;
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::Namespace;

/// An element, as far as it is known when it opens.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub start_tag: StartTag<'a>,
    pub namespace: Namespace,
    /// Its place among its parent's elements, from 1.
    pub index: u32,
    /// Its place among those of its name, if a selector asked for that to be counted.
    pub index_of_type: u32,
    pub is_root: bool,
    pub quirks: bool,
    /// How many frames came before its own, and for each selector of the tree, which of all match.
    pub serial: usize,
    pub tree_matches: &'a [Vec<bool>],
}

impl Candidate<'_> {
    fn attribute(&self, name: &[u8]) -> Option<Cow<'_, [u8]>> {
        self.start_tag.raw_value(name).map(|raw| Decoding::ATTRIBUTE.apply(raw, STANDARD))
    }

    #[inline]
    fn is(&self, simple: &Simple) -> bool {
        match simple {
            Simple::Name(Tag::Other, name) => self.start_tag.name().eq_ignore_ascii_case(name),
            Simple::Name(tag, _) => self.start_tag.tag == *tag,
            Simple::Id(id) => self.attribute(b"id").is_some_and(|it| equal(&it, id, self.quirks)),
            Simple::Class(name) => self
                .attribute(b"class")
                .is_some_and(|list| classes::contains(&list, name, self.quirks)),
            Simple::Attribute(name, None) => self.start_tag.raw_value(name).is_some(),
            Simple::Attribute(name, Some(test)) => {
                self.attribute(name).is_some_and(|found| test.accepts(&found, self.namespace))
            }
            Simple::Root => self.is_root,
        }
    }
}

#[derive(Clone)]
pub enum Condition {
    Simple(Simple),
    NthChild(AnPlusB),
    NthOfType(AnPlusB),
    /// It matches that one of the selectors which need the whole tree.
    InTree(usize),
    /// The element has reached one of these states: it matches a selector with combinators.
    Reached(States),
    /// All conditions of one of the lists hold.
    Any(Vec<Vec<Condition>>),
    Not(Vec<Vec<Condition>>),
}

pub fn all_hold(conditions: &[Condition], element: &Candidate, reached: States) -> bool {
    conditions.iter().all(|condition| condition.holds(element, reached))
}

impl Condition {
    fn holds(&self, element: &Candidate, reached: States) -> bool {
        // Any number of conditions can each read a tag of any length.
        deadline::check();
        let any = |lists: &[Vec<_>]| lists.iter().any(|list| all_hold(list, element, reached));
        let nth = |formula: &AnPlusB, index: u32| {
            i32::try_from(index).is_ok_and(|index| formula.matches_index(index))
        };
        match self {
            Condition::Simple(simple) => element.is(simple),
            Condition::NthChild(formula) => nth(formula, element.index),
            Condition::NthOfType(formula) => nth(formula, element.index_of_type),
            Condition::InTree(index) => element
                .tree_matches
                .get(*index)
                .is_some_and(|matches| matches.get(element.serial) == Some(&true)),
            Condition::Reached(states) => reached & states != 0,
            Condition::Any(lists) => any(lists),
            Condition::Not(lists) => !any(lists),
        }
    }
}

fn equal(one: &[u8], other: &[u8], ignore_case: bool) -> bool {
    if ignore_case { one.eq_ignore_ascii_case(other) } else { one == other }
}
