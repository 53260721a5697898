//! Turns a parsed selector into steps for an automaton, and refuses what a stream cannot decide.

use cssparser::ToCss;
use selectors::parser::{Combinator, NthType};

use super::States;
use super::condition::Condition;
use crate::selector::syntax::{Complex, Component};
use crate::selector::{Problem, SelectorError, Simple};
use crate::tag::Tag;

/// A compound selector, and how its element is related to that of the step before.
#[derive(Clone)]
pub struct Step {
    pub combinator: Option<Combinator>,
    pub conditions: Vec<Condition>,
}

/// The steps of one complex selector. Those of selectors nested in it come first.
pub struct Program {
    /// The state that the first step will have in its automaton.
    first_state: usize,
    pub steps: Vec<Step>,
    /// The names whose siblings `:nth-of-type` needs counted. `None` stands for all names.
    pub counted_types: Vec<Option<Tag>>,
}

impl Program {
    /// Compiles for an automaton in which the states below `first_state` are taken.
    pub fn new(selector: &Complex, first_state: usize) -> Result<Program, SelectorError> {
        let mut program = Program { first_state, steps: Vec::new(), counted_types: Vec::new() };
        let steps = program.chain(selector)?;
        program.append(steps, selector)?;
        Ok(program)
    }

    /// For a selector whose matches have been found beforehand, in the whole tree.
    pub fn for_tree_selector(
        selector: &Complex,
        index: usize,
        first_state: usize,
    ) -> Result<Program, SelectorError> {
        let mut program = Program { first_state, steps: Vec::new(), counted_types: Vec::new() };
        let step = Step { combinator: None, conditions: vec![Condition::InTree(index)] };
        program.append(vec![step], selector)?;
        Ok(program)
    }

    /// Gives the steps their states, and returns the last.
    fn append(&mut self, steps: Vec<Step>, source: &Complex) -> Result<States, SelectorError> {
        self.steps.extend(steps);
        let last = u32::try_from(self.first_state + self.steps.len() - 1).ok();
        let state = last.and_then(|last| States::checked_shl(1, last));
        state.ok_or_else(|| refuse(Problem::TooComplex, source))
    }

    fn chain(&mut self, selector: &Complex) -> Result<Vec<Step>, SelectorError> {
        let mut steps = Vec::new();
        // The crate keeps compounds from right to left, and the parts of each from left to right.
        let mut components = selector.iter();
        loop {
            let conditions = self.compound(&mut components)?;
            let combinator = components.next_sequence();
            steps.push(Step { combinator, conditions });
            if combinator.is_none() {
                steps.reverse();
                return Ok(steps);
            }
        }
    }

    fn compound<'a>(
        &mut self,
        components: impl Iterator<Item = &'a Component>,
    ) -> Result<Vec<Condition>, SelectorError> {
        let mut conditions = Vec::new();
        let mut named = None;
        for component in components {
            if let Some(simple) = Simple::of(component) {
                if let Simple::Name(tag, _) = simple {
                    named = Some(tag);
                }
                conditions.push(Condition::Simple(simple));
                continue;
            }
            conditions.push(match component {
                Component::ExplicitUniversalType | Component::ExplicitAnyNamespace => continue,
                Component::Nth(nth) if nth.ty == NthType::Child => {
                    Condition::NthChild(nth.an_plus_b)
                }
                Component::Nth(nth) if nth.ty == NthType::OfType => {
                    self.counted_types.push(named);
                    Condition::NthOfType(nth.an_plus_b)
                }
                Component::Is(list) | Component::Where(list) => {
                    Condition::Any(self.alternatives(list.slice())?)
                }
                Component::Negation(list) => Condition::Not(self.alternatives(list.slice())?),
                _ => return Err(refuse(Problem::Unsupported, component)),
            });
        }
        Ok(conditions)
    }

    /// The arguments of `:is()` or `:not()`. Only one with combinators needs states of its own.
    fn alternatives(&mut self, list: &[Complex]) -> Result<Vec<Vec<Condition>>, SelectorError> {
        let alternative = |selector| {
            let mut steps = self.chain(selector)?;
            Ok(match steps.as_mut_slice() {
                [only] => std::mem::take(&mut only.conditions),
                _ => vec![Condition::Reached(self.append(steps, selector)?)],
            })
        };
        list.iter().map(alternative).collect()
    }
}

/// The tags that the last compound names: SCRIPT and STYLE in `head :is(script, style)`.
pub fn named_tags(selector: &Complex) -> Box<[Tag]> {
    let names = selector.iter().flat_map(|component| match component {
        Component::LocalName(name) => vec![Tag::from_name(&name.lower_name.0)],
        Component::Root => vec![Tag::Html],
        Component::Is(list) | Component::Where(list) => {
            list.slice().iter().flat_map(named_tags).collect()
        }
        _ => Vec::new(),
    });
    names.collect()
}

fn refuse(problem: Problem, part: &impl ToCss) -> SelectorError {
    SelectorError { problem, part: part.to_css_string() }
}
