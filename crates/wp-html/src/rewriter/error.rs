//! Why a pass stops, or refuses an edit.

use crate::error::Error;
use crate::tree::Limit;

/// The pass cannot go on. [`Pass::abort`](super::Pass::abort) still gives the rest of the input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error(transparent)]
    Tree(#[from] Limit),
    #[error("More than {0} bytes would have to be buffered.")]
    Buffer(usize),
    #[error(
        "The content or the ancestors of nested elements have been read over and over, out of \
         all proportion to the input."
    )]
    Effort,
    #[error(transparent)]
    Encoding(Error),
    /// Pieces of raw text that were harmless alone have joined up.
    #[error(transparent)]
    Edit(#[from] EditError),
}

/// A visitor asked for something that cannot be done. Nothing was changed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EditError {
    #[error("{}", Error::AttributeName(String::from_utf8_lossy(.0).into_owned()))]
    AttributeName(Vec<u8>),
    #[error("{:?} is not a valid tag name.", String::from_utf8_lossy(.0))]
    TagName(Vec<u8>),
    #[error("The range must lie within the text's {0} bytes, and must not split a character.")]
    Range(usize),
    #[error("A path must have between 1 and {0} keys.")]
    Path(usize),
    #[error("{}", Error::Unescapable)]
    Unescapable,
    #[error("This text would end the comment early.")]
    EndsComment,
    #[error("This text would end the NOSCRIPT around the comment.")]
    EndsNoscript,
    #[error(
        "Text with \"<\" or \"&\" cannot be written here: an earlier edit to SVG, MathML or a \
         FRAMESET has changed how a browser reads this place."
    )]
    Displaced,
    #[error("An element's content is known only at its end. Ask for it in an on_end() callback.")]
    NotAtEnd,
    #[error("HEAD may already have been sent. Call hold_head() on the rewriter first.")]
    HeadNotHeld,
    /// An element's content cannot be parsed to give its text.
    #[error(transparent)]
    Tree(#[from] Limit),
}
