//! Why a tool refuses its input.

use crate::tree::{InvalidContext, Limit};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("The input is {0}. Convert it to UTF-8 first.")]
    Encoding(&'static str),
    #[error(transparent)]
    Context(#[from] InvalidContext),
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("The input is longer than 2 GiB.")]
    InputTooLong,
    #[error("The result would be longer than {0} bytes, out of all proportion to the input.")]
    ResultTooLong(usize),
    #[error("{0:?} is not a valid attribute name.")]
    AttributeName(String),
    #[error(
        "This content cannot stand in its element as it is, and only CSS, JavaScript and JSON \
         have a way to escape it."
    )]
    Unescapable,
    #[error("The tag must be \"script\" or \"style\".")]
    NotInlineCode,
}
