//! Parses CSS selectors.

pub(crate) mod syntax;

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
    #[error("depends on what follows the start tag, which a stream has not seen yet")]
    NeedsLookAhead,
    #[error("is not supported")]
    Unsupported,
    #[error("has too many combinators or nested parentheses")]
    TooComplex,
}
