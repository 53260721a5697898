//! Matches CSS selectors as elements open. For those that depend on what follows, such as
//! `:last-child`, it looks up what has been found in the whole tree.

mod automaton;
mod compile;
mod condition;
mod sieve;

pub(super) use automaton::{Automaton, Progress, Siblings};
pub(super) use condition::Candidate;

use smallvec::SmallVec;

use crate::selector::{self, Problem, SelectorError, syntax};
use crate::tag::Tag;
use compile::Program;

/// A set of an automaton's steps.
pub(super) type States = u64;

/// A selector list in a [`SelectorSet`]: for each automaton that it uses, the states that match.
#[derive(Clone, Debug, Default)]
pub(super) struct Selector(SmallVec<[(usize, States); 1]>);

impl Selector {
    /// Whether an element with this progress in each automaton matches.
    #[inline]
    pub fn matches(&self, progress: &[Progress]) -> bool {
        self.0.iter().any(|&(automaton, last)| progress[automaton].reached & last != 0)
    }

    /// Whether the element or one of its ancestors matches.
    pub fn encloses(&self, progress: &[Progress]) -> bool {
        self.0.iter().any(|&(automaton, last)| progress[automaton].within & last != 0)
    }

    pub fn states(&self) -> impl Iterator<Item = (usize, States)> {
        self.0.iter().copied()
    }
}

/// All the selectors of a rewriter, packed into as few automata as hold them.
#[derive(Clone)]
pub(super) struct SelectorSet {
    pub automata: Vec<Automaton>,
    /// Those that cannot be decided when an element opens.
    pub tree_selectors: Vec<selector::Selector>,
    counted_types: [bool; Tag::COUNT],
}

impl Default for SelectorSet {
    fn default() -> SelectorSet {
        SelectorSet {
            automata: vec![Automaton::default()],
            tree_selectors: Vec::new(),
            counted_types: [false; Tag::COUNT],
        }
    }
}

impl SelectorSet {
    /// Adds a selector list. One that is refused leaves the set as it was.
    pub fn add(&mut self, source: &str) -> Result<Selector, SelectorError> {
        let programs = match self.compile(source) {
            Err(error) if error.problem == Problem::Unsupported => {
                self.tree_selectors.push(selector::Selector::parse(source)?);
                let last = self.automata.len() - 1;
                let is_full = self.automata[last].states_taken() == States::BITS as usize;
                let program = Program::for_tree_selector(self.tree_selectors.len() - 1);
                vec![(last + usize::from(is_full), program)]
            }
            programs => programs?,
        };
        Ok(self.install(programs))
    }

    /// A program for each selector in the list, with the automaton that has room for it.
    fn compile(&self, source: &str) -> Result<Vec<(usize, Program)>, SelectorError> {
        let mut automaton = self.automata.len() - 1;
        let mut taken = self.automata[automaton].states_taken();
        let mut programs = Vec::new();
        for complex in syntax::parse(source)?.slice() {
            let program = Program::new(complex, taken).or_else(|_| {
                (automaton, taken) = (automaton + 1, 0);
                Program::new(complex, 0)
            })?;
            taken += program.steps.len();
            programs.push((automaton, program));
        }
        Ok(programs)
    }

    fn install(&mut self, programs: Vec<(usize, Program)>) -> Selector {
        let mut selector = Selector::default();
        for (automaton, program) in programs {
            self.automata.resize_with(automaton + 1, Automaton::default);
            for counted in program.counted_types {
                match counted {
                    Some(tag) => self.counted_types[tag as usize] = true,
                    None => self.counted_types.fill(true),
                }
            }
            let mut last = 0;
            for step in program.steps {
                last = self.automata[automaton].push(step);
            }
            selector.0.push((automaton, last));
        }
        selector
    }

    pub fn names_html(&self) -> bool {
        self.automata.iter().any(Automaton::names_html)
    }

    pub fn may_match_root(&self) -> bool {
        self.automata.iter().any(Automaton::may_match_root)
    }

    /// Whether `:nth-of-type` may be asked of an element of this name.
    pub fn counts_type(&self, tag: Tag) -> bool {
        self.counted_types[tag as usize]
    }
}
