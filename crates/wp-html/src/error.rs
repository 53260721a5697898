//! Why a tool refuses its input.

use crate::tree::{InvalidContext, Limit};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("The input is {0}. Convert it to UTF-8 first.")]
    Encoding(&'static str),
    #[error(
        "The input declares no known encoding, and is not UTF-8 at byte {0}. Name the encoding in \
         the content type, as in \"text/html; charset=windows-1252\"."
    )]
    UndeclaredEncoding(usize),
    #[error("The input declares an encoding that browsers refuse to decode, such as ISO-2022-KR.")]
    RetiredEncoding,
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
    #[error("{0}")]
    Selector(String),
    #[error("The list of allowed markup cannot be used. {0}")]
    Allowlist(String),
    #[error(
        "{0:?} cannot be allowed. Name a URL scheme that runs no script, such as \"cid\", without \
         its colon."
    )]
    Scheme(String),
    #[error("{0}")]
    Template(String),
    /// A function that the caller has passed in has failed, and the caller knows why.
    #[error("A callback has failed.")]
    Interrupted,
}

/// Which class of exception stands for an error, in any language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Argument,
    Encoding,
    Limit,
    Selector,
}

impl Error {
    /// `None` for [`Error::Interrupted`], where the caller has an exception already.
    pub fn kind(&self) -> Option<ErrorKind> {
        use Error::*;
        Some(match self {
            Interrupted => return None,
            Encoding(_) | UndeclaredEncoding(_) | RetiredEncoding => ErrorKind::Encoding,
            Selector(_) => ErrorKind::Selector,
            Limit(_) | InputTooLong | ResultTooLong(_) => ErrorKind::Limit,
            Context(_) | AttributeName(_) | Unescapable | NotInlineCode | Allowlist(_)
            | Scheme(_) | Template(_) => ErrorKind::Argument,
        })
    }
}
