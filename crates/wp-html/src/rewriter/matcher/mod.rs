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

/// A selector list in a [`SelectorSet`].
#[derive(Clone, Debug, Default)]
pub(super) struct Selector(SmallVec<[Branch; 1]>);

/// What stands between two commas of a list.
#[derive(Clone, Debug)]
struct Branch {
    automaton: usize,
    /// The state of an element that matches.
    last: States,
    /// The tags that it asks for by name: SCRIPT in `head > script.a`, and none in `head > *`.
    names: Box<[Tag]>,
}

impl Branch {
    #[inline]
    fn matches(&self, progress: &[Progress]) -> bool {
        progress[self.automaton].reached & self.last != 0
    }
}

impl Selector {
    /// Whether an element with this progress in each automaton matches.
    #[inline]
    pub fn matches(&self, progress: &[Progress]) -> bool {
        self.0.iter().any(|branch| branch.matches(progress))
    }

    /// Whether it matches a branch that names its tag.
    pub fn matches_by_name(&self, tag: Tag, progress: &[Progress]) -> bool {
        self.0.iter().any(|branch| branch.matches(progress) && branch.names.contains(&tag))
    }

    pub fn names(&self, tag: Tag) -> bool {
        self.0.iter().any(|branch| branch.names.contains(&tag))
    }

    /// Whether the element or one of its ancestors matches.
    pub fn encloses(&self, progress: &[Progress]) -> bool {
        self.0.iter().any(|branch| progress[branch.automaton].within & branch.last != 0)
    }

    /// For each branch, its automaton and the state of an element that matches.
    pub fn states(&self) -> impl Iterator<Item = (usize, States)> {
        self.0.iter().map(|branch| (branch.automaton, branch.last))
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
        let list = syntax::parse(source)?;
        let mut automaton = self.automata.len() - 1;
        let mut taken = self.automata[automaton].states_taken();
        let (mut programs, mut tree_selectors) = (Vec::new(), Vec::new());
        for complex in list.slice() {
            let tree_index = match Program::new(complex, 0) {
                Err(error) if error.problem == Problem::Unsupported => {
                    tree_selectors.push(selector::Selector::of(complex)?);
                    Some(self.tree_selectors.len() + tree_selectors.len() - 1)
                }
                streaming => streaming.map(|_| None)?,
            };
            let compile = |taken| match tree_index {
                Some(index) => Program::for_tree_selector(complex, index, taken),
                None => Program::new(complex, taken),
            };
            let program = compile(taken).or_else(|_| {
                (automaton, taken) = (automaton + 1, 0);
                compile(0)
            })?;
            taken += program.steps.len();
            programs.push((automaton, program, compile::named_tags(complex)));
        }
        self.tree_selectors.extend(tree_selectors);
        let install = |(automaton, program, names)| Branch {
            automaton,
            last: self.install(automaton, program),
            names,
        };
        Ok(Selector(programs.into_iter().map(install).collect()))
    }

    /// Returns the state of the program's last step.
    fn install(&mut self, automaton: usize, program: Program) -> States {
        self.automata.resize_with(automaton + 1, Automaton::default);
        for counted in program.counted_types {
            match counted {
                Some(tag) => self.counted_types[tag as usize] = true,
                None => self.counted_types.fill(true),
            }
        }
        program.steps.into_iter().fold(0, |_, step| self.automata[automaton].push(step))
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
