//! Matches up to 64 compound selectors at once, with one bit for each.
//!
//! `ul > li a` has three steps. An element *reaches* a step if it matches the selector up to there.
//! Which steps it may try follows from what its parent, its ancestors and its earlier siblings have
//! reached, so nothing ever walks the tree, and the work for an element does not grow with depth.

use selectors::parser::Combinator;

use super::States;
use super::compile::Step;
use super::condition::{self, Candidate, Condition};
use super::sieve::Sieve;
use crate::selector::Simple;
use crate::tag::Tag;

/// What the elements before some place among siblings have reached.
#[derive(Clone, Copy, Debug, Default)]
pub struct Siblings {
    last: States,
    all: States,
}

impl Siblings {
    /// Notes one more sibling.
    pub fn push(&mut self, reached: States) {
        *self = Siblings { last: reached, all: self.all | reached };
    }

    /// Notes a sibling that is not the last.
    pub fn insert(&mut self, reached: States) {
        self.all |= reached;
    }
}

/// What an automaton remembers about an open element.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub reached: States,
    /// What it or one of its ancestors has reached.
    pub within: States,
    /// Its earlier siblings.
    pub before: Siblings,
    /// Its children so far.
    pub children: Siblings,
}

#[derive(Clone)]
pub struct Automaton {
    conditions: Vec<Vec<Condition>>,
    /// The steps that begin a selector, and those that follow each of the four combinators.
    first: States,
    child: States,
    descendant: States,
    next_sibling: States,
    later_sibling: States,
    /// For each tag, the steps that name it or name none.
    by_tag: [States; Tag::COUNT],
    sieve: Sieve,
}

impl Default for Automaton {
    fn default() -> Automaton {
        Automaton {
            conditions: Vec::new(),
            first: 0,
            child: 0,
            descendant: 0,
            next_sibling: 0,
            later_sibling: 0,
            by_tag: [0; Tag::COUNT],
            sieve: Sieve::default(),
        }
    }
}

impl Automaton {
    pub fn states_taken(&self) -> usize {
        self.conditions.len()
    }

    /// Gives the step the next state, and returns that.
    pub fn push(&mut self, Step { combinator, mut conditions }: Step) -> States {
        let state = 1 << self.conditions.len();
        *match combinator {
            None => &mut self.first,
            Some(Combinator::Child) => &mut self.child,
            Some(Combinator::NextSibling) => &mut self.next_sibling,
            Some(Combinator::LaterSibling) => &mut self.later_sibling,
            Some(_) => &mut self.descendant,
        } |= state;
        match conditions.first() {
            Some(&Condition::Simple(Simple::Name(tag, _))) => {
                self.by_tag[tag as usize] |= state;
                if tag != Tag::Other {
                    conditions.remove(0);
                }
            }
            _ => self.by_tag.iter_mut().for_each(|states| *states |= state),
        }
        self.sieve.add(state, &conditions);
        self.conditions.push(conditions);
        state
    }

    /// The steps that an element of this name may try, under `parent` and after `before`.
    pub fn candidates(&self, tag: Tag, parent: &Progress, before: Siblings) -> States {
        let open = self.first
            | (parent.reached << 1) & self.child
            | (parent.within << 1) & self.descendant
            | (before.last << 1) & self.next_sibling
            | (before.all << 1) & self.later_sibling;
        open & self.by_tag[tag as usize]
    }

    /// Whether a step asks for `html` or `:root`.
    pub fn names_html(&self) -> bool {
        self.by_tag[Tag::Html as usize] & !self.by_tag[Tag::Head as usize] != 0
            || self
                .conditions
                .iter()
                .flatten()
                .any(|it| matches!(it, Condition::Simple(Simple::Root)))
    }

    /// Whether HTML or BODY could reach a step, going by their names and places alone.
    pub fn may_match_root(&self) -> bool {
        let html = self.candidates(Tag::Html, &Progress::default(), Siblings::default());
        let parent = Progress { reached: html, within: html, ..Progress::default() };
        let head = self.candidates(Tag::Head, &parent, Siblings::default());
        html | self.candidates(Tag::Body, &parent, Siblings { last: head, all: head }) != 0
    }

    /// Those of the candidates that the element reaches.
    pub fn try_steps(&self, candidates: States, element: &Candidate) -> States {
        let mut untried = self.sieve.sift(candidates, &element.start_tag);
        let mut reached = 0;
        while untried != 0 {
            let step = untried.trailing_zeros();
            untried &= untried - 1;
            if condition::all_hold(&self.conditions[step as usize], element, reached) {
                reached |= 1 << step;
            }
        }
        reached
    }
}
