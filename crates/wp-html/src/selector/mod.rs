//! Parses CSS selectors, and matches them against a whole tree.

mod compile;
mod matcher;
mod memo;
mod pseudo_class;
mod simple;
pub(crate) mod syntax;
#[cfg(test)]
mod tests;
mod value_test;

pub use matcher::{Matcher, Selector};
pub(crate) use simple::Simple;
use value_test::ValueTest;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("\"{part}\" {problem}")]
pub struct SelectorError {
    pub problem: Problem,
    /// The part of the selector that is at fault.
    pub part: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    #[error("is not valid there")]
    Invalid,
    #[error("is not supported")]
    Unsupported,
    #[error("has too many combinators or nested parentheses")]
    TooComplex,
}
