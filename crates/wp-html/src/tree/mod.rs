//! Tree construction: one set of rules, under WordPress's [`Policy`] or the standard's.
//!
//! A [`Builder`] holds the state of the rules and no part of the document. For each token,
//! make an [`Input`] with [`Builder::input`] and pass it to [`Builder::process`] until the
//! [`Verdict`] is not `Reprocess`. What happens to the tree is told to a [`Sink`].
//!
//! # Under WordPress's policy
//!
//! The sink hears [`Sink::push`] and [`Sink::pop`] in the order of WordPress's stack handlers.
//! Text, comments, void elements and raw text elements (SCRIPT with its content is one token)
//! are pushed too, and stay on the stack until the caller pops them. One `step()` is:
//!
//! 1. [`Builder::pop_if_childless`];
//! 2. scan a token in [`Builder::namespace`], and subdivide it if it is text;
//! 3. [`Builder::process`]: on `Reprocess` repeat this, on `Ignored` start again at 1.
//!
//! # Under the standard's policy
//!
//! The rules never stop. Each new node is announced with [`Sink::place`]. An element is then
//! pushed, and popped when it ends, which for a void element is at once. Text, comments and
//! doctypes are only placed. A [`Parser`] does the tokenizing, on whole input or on a stream.

mod adoption;
mod builder;
mod category;
pub mod doctype;
mod formatting;
mod input;
mod insertion;
mod mode;
mod modes;
mod names;
mod node;
mod parser;
mod policy;
mod sink;
mod stack;
mod verdict;

pub use builder::Builder;
pub use category::{is_special, is_void};
pub use input::Input;
pub use mode::Mode;
pub use names::Name;
pub use node::{Integration, Node, NodeId};
pub use parser::{Allowance, InvalidContext, Lexeme, Limit, MAX_DEPTH, Parser, Shape};
pub use policy::Policy;
pub use sink::{Place, Sink};
pub use verdict::{Stop, Verdict};

#[cfg(test)]
mod tests;
