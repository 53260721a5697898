//! Feeds tokens to the tree rules as the HTML standard says.

mod context;
mod lexeme;
mod lexer;
mod shape;
mod tags_only;

pub use context::InvalidContext;
pub use lexeme::Lexeme;
use lexeme::{Role, TextKind};
pub use shape::Shape;

use super::{Builder, NodeId, Policy, Sink, Verdict};
use crate::deadline;
use crate::tag::Tag;
use crate::token::{Kind, TextClass};
use crate::tokenizer::has_self_closing_flag;

/// How deep elements may nest, unless [`Parser::max_depth`] is changed.
pub const MAX_DEPTH: usize = 5_000;

/// What the repair of formatting elements may cost, beyond the share that the input earns.
#[derive(Clone, Copy)]
pub struct Allowance {
    copies: u64,
    steps: u64,
}

impl Allowance {
    pub const FULL: Allowance = Allowance { copies: 100_000, steps: 1 << 25 };
}

const BYTES_PER_COPY: u64 = 4;
const STEPS_PER_BYTE: u64 = 32;

/// A power of two.
const BYTES_PER_DEADLINE_CHECK: u64 = 1 << 12;

/// Input that would cost out of all proportion to its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    #[error("Elements are nested more than {0} deep.")]
    Depth(usize),
    #[error("Unclosed or misnested formatting elements multiply beyond the limit on tree growth.")]
    Growth,
}

/// Tokenizes and builds a tree, from whole input or from a stream.
///
/// Call [`Parser::next`] and [`Parser::process`] in turn, going on at the end of each lexeme's
/// span, and then [`Parser::finish`]. Between two lexemes it holds no offset into the input, so
/// a stream may drop the bytes that it has passed.
#[derive(Clone)]
pub struct Parser {
    builder: Builder,
    /// Set once no markup can follow: after PLAINTEXT, and in a context such as `<title>`.
    only_text: Option<TextKind>,
    /// The class of the text so far, if the last token was text.
    text_run: Option<TextClass>,
    bytes_seen: u64,
    pub max_depth: usize,
    pub allowance: Allowance,
}

impl Parser {
    pub fn document() -> Parser {
        Parser::with(Builder::document(Policy::STANDARD))
    }

    fn with(builder: Builder) -> Parser {
        Parser {
            builder,
            only_text: None,
            text_run: None,
            bytes_seen: 0,
            max_depth: MAX_DEPTH,
            allowance: Allowance::FULL,
        }
    }

    /// The state of the rules: open elements, names, the mode.
    #[inline]
    pub fn builder(&self) -> &Builder {
        &self.builder
    }

    /// See [`Builder::forget_closed_names`].
    #[inline]
    pub fn forget_closed_names(&mut self) {
        self.builder.forget_closed_names();
    }

    /// Follows a browser that runs scripts. The caller must then pass over the content of each
    /// NOSCRIPT, which is text to such a browser.
    pub fn set_scripting(&mut self, scripting: bool) {
        self.builder.scripting = scripting;
    }

    /// Whether all further input is text, as after PLAINTEXT.
    pub fn expects_only_text(&self) -> bool {
        self.only_text.is_some()
    }

    /// Applies the tree rules to a lexeme. The node that it makes, if any, gets that `id`.
    #[inline(always)]
    pub fn process(
        &mut self,
        html: &[u8],
        lexeme: &Lexeme,
        id: NodeId,
        sink: &mut impl Sink,
    ) -> Result<(), Limit> {
        let token = &lexeme.token;
        self.count_bytes(token.span.len());
        if lexeme.role == Role::Nothing {
            self.builder.drops_newline &= token.kind == Kind::PresumptuousTag;
            return Ok(());
        }
        self.builder.drops_newline = false;
        self.text_run = (token.kind == Kind::Text).then_some(lexeme.class);

        let self_closing = token.kind == Kind::StartTag && has_self_closing_flag(html, token);
        let input = self.builder.input(html, token, id, lexeme.class, self_closing);
        // WebAssembly is downloaded, so there size counts for more than speed.
        #[cfg(target_family = "wasm")]
        let sink = &mut (sink as &mut dyn Sink);
        loop {
            match self.builder.process(&input, sink) {
                Verdict::Done | Verdict::Ignored => break,
                Verdict::Reprocess => {}
                Verdict::Stop(_) | Verdict::Refused => return Err(Limit::Growth),
            }
        }
        if token.tag == Tag::Plaintext
            && self.builder.current().is_some_and(|node| node.is(Tag::Plaintext))
        {
            self.only_text = Some(TextKind::Raw);
        }
        self.check_limits()
    }

    /// Text and ignored tags allocate nothing, so a loop over them notices the time limit only here.
    #[inline(always)]
    fn count_bytes(&mut self, len: usize) {
        let before = self.bytes_seen;
        self.bytes_seen += len as u64;
        if (before ^ self.bytes_seen) >= BYTES_PER_DEADLINE_CHECK {
            deadline::check();
        }
    }

    /// How many formatting elements have been copied, plus the steps that their repair has taken.
    pub fn repairs(&self) -> u64 {
        self.builder.copies + self.builder.effort
    }

    #[inline]
    fn check_limits(&self) -> Result<(), Limit> {
        if self.builder.depth() > self.max_depth {
            Err(Limit::Depth(self.max_depth))
        } else if self.builder.copies | self.builder.effort != 0 && self.allowance_left().is_none()
        {
            Err(Limit::Growth)
        } else {
            Ok(())
        }
    }

    /// What a further parse for the same caller may cost. `None` if this one has cost too much.
    pub fn allowance_left(&self) -> Option<Allowance> {
        let copies = self.builder.copies.saturating_sub(self.bytes_seen / BYTES_PER_COPY);
        let steps = self.builder.effort.saturating_sub(self.bytes_seen * STEPS_PER_BYTE);
        Some(Allowance {
            copies: self.allowance.copies.checked_sub(copies)?,
            steps: self.allowance.steps.checked_sub(steps)?,
        })
    }

    /// Ends the input: implies a missing HTML, HEAD and BODY, and pops every element.
    pub fn finish(&mut self, sink: &mut impl Sink) -> Result<(), Limit> {
        #[cfg(target_family = "wasm")]
        let sink = &mut (sink as &mut dyn Sink);
        self.builder.end_input(sink).map(drop).map_err(|_| Limit::Growth)
    }
}
