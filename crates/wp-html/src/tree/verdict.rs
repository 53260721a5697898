//! What the rules make of a token.

/// The outcome of one [`Builder::process`](super::Builder::process).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Done,
    /// The token is no node and closes none, though it may have changed the state.
    Ignored,
    /// The state has changed, and the same token is due again.
    Reprocess,
    Stop(Stop),
    /// [`Sink::imply`](super::Sink::imply) gave no id.
    Refused,
}

/// Markup at which WordPress's policy gives up. The standard's never does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Stop {
    #[error("A META element may change the encoding, which is not known for certain.")]
    EncodingDeclaration,
    #[error("This element belongs in HEAD, which is already closed.")]
    HeadReopened,
    #[error("A FRAMESET would replace the BODY.")]
    FramesetReplacesBody,
    #[error("PLAINTEXT would turn the rest of the document into text.")]
    Plaintext,
    #[error("This FORM would close while elements inside it stay open.")]
    FormClosedEarly,
    #[error("An IMAGE tag would have to become an IMG.")]
    ImageTag,
    #[error("This content would be moved out of its table.")]
    FosterParenting,
    #[error("This comment would be placed after the BODY element.")]
    CommentAfterBody,
    #[error("This comment would be placed after the HTML element.")]
    CommentAfterHtml,
    #[error("Only the blank space of this text would be kept in a document with frames.")]
    TextAmongFrames,
    #[error("Formatting elements that were closed early would have to be reopened.")]
    FormattingReopened,
    #[error("This tag has no active formatting element to close.")]
    NoFormattingElement,
    #[error("A formatting element ends inside a block, so nodes would have to be moved.")]
    MisnestedFormatting,
    #[error("The elements that this token depends on are no longer open.")]
    LostContext,
}

/// The verdicts after which the rules go on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    Done,
    Ignored,
    Reprocess,
}

/// The verdicts that cut a rule short.
#[derive(Clone, Copy)]
pub(super) enum Halt {
    Stop(Stop),
    Refused,
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        Halt::Stop(stop)
    }
}

/// What a rule returns: a [`Verdict`] in a shape that works with `?`.
pub(super) type Ruling<T = Flow> = Result<T, Halt>;

pub(super) const DONE: Ruling = Ok(Flow::Done);
pub(super) const IGNORED: Ruling = Ok(Flow::Ignored);
pub(super) const REPROCESS: Ruling = Ok(Flow::Reprocess);

impl Verdict {
    #[inline]
    pub(super) fn of(ruling: Ruling) -> Verdict {
        match ruling {
            Ok(Flow::Done) => Verdict::Done,
            Ok(Flow::Ignored) => Verdict::Ignored,
            Ok(Flow::Reprocess) => Verdict::Reprocess,
            Err(Halt::Stop(stop)) => Verdict::Stop(stop),
            Err(Halt::Refused) => Verdict::Refused,
        }
    }
}
