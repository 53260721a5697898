//! Turns a parsed selector into conditions on one element.
//!
//! A combinator is a condition too: `ul > li` asks for an LI whose parent passes the test `ul`,
//! and `ul:has(> li)` for a UL with a child that passes the test `li`.

use cssparser::ToCss;
use selectors::attr::{AttrSelectorOperator as Operator, ParsedCaseSensitivity as Case};
use selectors::parser::{Combinator, NthSelectorData};

use super::pseudo_class::{MUTABLE_FIELD, PseudoClass};
use super::syntax::{self, Complex, Component};
use super::{Problem, SelectorError, Simple, ValueTest};

/// How deep tests may nest. It bounds the matcher's recursion.
const MAX_DEPTH: u32 = 96;

/// Conditions that must all hold.
pub struct Test {
    pub conditions: Vec<Condition>,
    /// A number of its own, under which the matcher remembers answers.
    pub slot: u32,
    /// Whether its answers depend on which element `:scope` is.
    pub uses_scope: bool,
    depth: u32,
}

pub enum Condition {
    Simple(Simple),
    Scope,
    Empty,
    /// Its place among the siblings that pass the test.
    Position(NthSelectorData, Test),
    Any(Vec<Test>),
    Not(Test),
    Related(Axis, Test),
    /// The nearest element with that attribute, from this one upwards, passes the test.
    Inherited(&'static [u8], Test),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    Parent,
    Ancestor,
    Previous,
    Earlier,
    Child,
    Descendant,
    Next,
    Later,
}

impl Condition {
    fn tests(&self) -> &[Test] {
        use Condition::*;
        match self {
            Any(tests) => tests,
            Position(_, test) | Not(test) | Related(_, test) | Inherited(_, test) => {
                std::slice::from_ref(test)
            }
            _ => &[],
        }
    }
}

pub fn compile(selector: &str) -> Result<Test, SelectorError> {
    Compiler::default().source(selector)
}

pub fn compile_one(selector: &Complex) -> Result<Test, SelectorError> {
    Compiler::default().complex(selector, false)
}

#[derive(Default)]
struct Compiler {
    slots: u32,
}

impl Compiler {
    fn test(&mut self, conditions: Vec<Condition>) -> Test {
        let inner = || conditions.iter().flat_map(Condition::tests);
        let uses_scope = inner().any(|test| test.uses_scope)
            || conditions.iter().any(|it| matches!(it, Condition::Scope));
        let depth = 1 + inner().map(|test| test.depth).max().unwrap_or(0);
        self.slots += 1;
        Test { conditions, slot: self.slots, uses_scope, depth }
    }

    fn source(&mut self, selector: &str) -> Result<Test, SelectorError> {
        self.list(syntax::parse(selector)?.slice())
    }

    fn list(&mut self, list: &[Complex]) -> Result<Test, SelectorError> {
        let tests = list.iter().map(|selector| self.complex(selector, false));
        let mut tests = tests.collect::<Result<Vec<_>, _>>()?;
        Ok(if tests.len() == 1 { tests.remove(0) } else { self.test(vec![Condition::Any(tests)]) })
    }

    /// The test for a selector's last compound, or in `:has()` for the anchor before its first.
    fn complex(&mut self, selector: &Complex, is_relative: bool) -> Result<Test, SelectorError> {
        // The crate keeps compounds from right to left.
        let (mut components, mut compounds, mut axes) = (selector.iter(), Vec::new(), Vec::new());
        loop {
            let conditions = components.by_ref().filter_map(|it| self.condition(it).transpose());
            compounds.push(conditions.collect::<Result<Vec<_>, _>>()?);
            let (backwards, forwards) = match components.next_sequence() {
                None => break,
                Some(Combinator::Child) => (Axis::Parent, Axis::Child),
                Some(Combinator::Descendant) => (Axis::Ancestor, Axis::Descendant),
                Some(Combinator::NextSibling) => (Axis::Previous, Axis::Next),
                Some(Combinator::LaterSibling) => (Axis::Earlier, Axis::Later),
                Some(_) => return Err(refuse(Problem::Unsupported, selector)),
            };
            axes.push(if is_relative { forwards } else { backwards });
        }
        if !is_relative {
            compounds.reverse();
            axes.reverse();
        }
        let mut test = self.test(compounds.remove(0));
        for (mut conditions, axis) in compounds.into_iter().zip(axes) {
            conditions.push(Condition::Related(axis, test));
            test = self.test(conditions);
            if test.depth > MAX_DEPTH {
                return Err(refuse(Problem::TooComplex, selector));
            }
        }
        Ok(test)
    }

    fn condition(&mut self, component: &Component) -> Result<Option<Condition>, SelectorError> {
        Ok(Some(match component {
            Component::ExplicitUniversalType
            | Component::ExplicitAnyNamespace
            | Component::RelativeSelectorAnchor => return Ok(None),
            Component::Scope => Condition::Scope,
            Component::Empty => Condition::Empty,
            Component::Nth(nth) => Condition::Position(*nth, self.test(Vec::new())),
            Component::NthOf(nth) => {
                Condition::Position(*nth.nth_data(), self.list(nth.selectors())?)
            }
            Component::Is(list) | Component::Where(list) => {
                Condition::Any(vec![self.list(list.slice())?])
            }
            Component::Negation(list) => Condition::Not(self.list(list.slice())?),
            Component::Has(list) => {
                let tests = list.iter().map(|relative| self.complex(&relative.selector, true));
                Condition::Any(tests.collect::<Result<_, _>>()?)
            }
            Component::NonTSPseudoClass(class) => self.pseudo_class(class)?,
            _ => Condition::Simple(
                Simple::of(component).ok_or_else(|| refuse(Problem::Unsupported, component))?,
            ),
        }))
    }

    fn pseudo_class(&mut self, class: &PseudoClass) -> Result<Condition, SelectorError> {
        Ok(match class {
            PseudoClass::Shorthand { meaning, .. } => Condition::Any(vec![self.source(meaning)?]),
            PseudoClass::ReadWrite => {
                let is_on = self.source(":not([contenteditable=false i], input, textarea)")?;
                let host = self.test(vec![Condition::Inherited(b"contenteditable", is_on)]);
                Condition::Any(vec![self.source(MUTABLE_FIELD)?, host])
            }
            PseudoClass::Lang(languages) => {
                let tests = languages.iter().map(|language| {
                    let test = ValueTest::new(
                        Operator::DashMatch,
                        language.as_bytes(),
                        Case::AsciiCaseInsensitive,
                    );
                    let lang = Simple::Attribute(b"lang"[..].into(), Some(test));
                    self.test(vec![Condition::Simple(lang)])
                });
                let any = Condition::Any(tests.collect());
                Condition::Inherited(b"lang", self.test(vec![any]))
            }
        })
    }
}

fn refuse(problem: Problem, part: &impl ToCss) -> SelectorError {
    SelectorError { problem, part: part.to_css_string() }
}
