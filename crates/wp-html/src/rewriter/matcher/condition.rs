//! What a compound selector asks of one element.

use std::borrow::Cow;

use selectors::attr::{AttrSelectorOperator as Operator, ParsedCaseSensitivity as Case};
use selectors::parser::AnPlusB;

use super::States;
use crate::dialect::STANDARD;
use crate::edit::classes;
use crate::rewriter::start_tag::StartTag;
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::Namespace;

/// An element, as far as it is known when it opens.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub start_tag: StartTag<'a>,
    pub namespace: Namespace,
    /// Its place among its parent's elements, from 1.
    pub index: u32,
    /// Its place among those of its name, if a selector asked for that to be counted.
    pub index_of_type: u32,
    pub is_root: bool,
    pub quirks: bool,
}

impl Subject<'_> {
    fn attribute(&self, name: &[u8]) -> Option<Cow<'_, [u8]>> {
        self.start_tag.raw_value(name).map(|raw| Decoding::ATTRIBUTE.apply(raw, STANDARD))
    }
}

#[derive(Clone)]
pub enum Condition {
    Name(Tag, Box<[u8]>),
    Id(Box<[u8]>),
    Class(Box<[u8]>),
    HasAttribute(Box<[u8]>),
    Attribute {
        name: Box<[u8]>,
        operator: Operator,
        value: Box<[u8]>,
        case: Case,
    },
    Root,
    NthChild(AnPlusB),
    NthOfType(AnPlusB),
    /// The element has reached one of these states: it matches a selector with combinators.
    Reached(States),
    /// All conditions of one of the lists hold.
    Any(Vec<Vec<Condition>>),
    Not(Vec<Vec<Condition>>),
}

pub fn all_hold(conditions: &[Condition], subject: &Subject, reached: States) -> bool {
    conditions.iter().all(|condition| condition.holds(subject, reached))
}

impl Condition {
    fn holds(&self, subject: &Subject, reached: States) -> bool {
        let any = |lists: &[Vec<_>]| lists.iter().any(|list| all_hold(list, subject, reached));
        let nth = |formula: &AnPlusB, index: u32| {
            i32::try_from(index).is_ok_and(|index| formula.matches_index(index))
        };
        match self {
            Condition::Name(Tag::Other, name) => {
                subject.start_tag.name().eq_ignore_ascii_case(name)
            }
            Condition::Name(tag, _) => subject.start_tag.tag == *tag,
            Condition::Id(id) => {
                subject.attribute(b"id").is_some_and(|found| equal(&found, id, subject.quirks))
            }
            Condition::Class(name) => subject
                .attribute(b"class")
                .is_some_and(|list| classes::contains(&list, name, subject.quirks)),
            Condition::HasAttribute(name) => subject.start_tag.raw_value(name).is_some(),
            Condition::Attribute { name, operator, value, case } => {
                let ignore_case = match case {
                    Case::AsciiCaseInsensitive => true,
                    Case::AsciiCaseInsensitiveIfInHtmlElementInHtmlDocument => {
                        subject.namespace == Namespace::Html
                    }
                    Case::CaseSensitive | Case::ExplicitCaseSensitive => false,
                };
                let found = subject.attribute(name);
                found.is_some_and(|found| compare(&found, *operator, value, ignore_case))
            }
            Condition::Root => subject.is_root,
            Condition::NthChild(formula) => nth(formula, subject.index),
            Condition::NthOfType(formula) => nth(formula, subject.index_of_type),
            Condition::Reached(states) => reached & states != 0,
            Condition::Any(lists) => any(lists),
            Condition::Not(lists) => !any(lists),
        }
    }
}

fn equal(one: &[u8], other: &[u8], ignore_case: bool) -> bool {
    if ignore_case { one.eq_ignore_ascii_case(other) } else { one == other }
}

/// The crate's own comparison takes only UTF-8, and a document is any bytes.
fn compare(found: &[u8], operator: Operator, wanted: &[u8], ignore_case: bool) -> bool {
    let is_wanted = |part: &[u8]| equal(part, wanted, ignore_case);
    let starts = || found.get(..wanted.len()).is_some_and(is_wanted);
    match operator {
        Operator::Equal => is_wanted(found),
        Operator::DashMatch => starts() && found.get(wanted.len()).is_none_or(|&it| it == b'-'),
        _ if wanted.is_empty() => false,
        Operator::Includes => classes::split(found).any(is_wanted),
        Operator::Prefix => starts(),
        Operator::Suffix => found.rchunks(wanted.len()).next().is_some_and(is_wanted),
        Operator::Substring if ignore_case => found.windows(wanted.len()).any(is_wanted),
        Operator::Substring => memchr::memmem::find(found, wanted).is_some(),
    }
}
