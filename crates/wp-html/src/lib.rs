//! The parsers behind wp-html-native, in Rust that knows nothing of PHP.
//!
//! Documents are bytes, not necessarily UTF-8, and tokens are ranges into them.
//! The extension allocates from PHP's request heap, so no static may own heap memory.

#![forbid(unsafe_code)]
#![cfg_attr(test, allow(clippy::disallowed_macros, reason = "tests run without PHP's heap"))]

pub mod bytes;
pub mod deadline;
pub mod dialect;
pub mod dom;
pub mod edit;
mod encoding;
mod error;
pub mod foreign;
pub mod reference;
pub mod rewriter;
mod safety;
pub mod selector;
#[cfg(test)]
mod soup;
mod srcset;
pub mod tag;
pub mod text;
pub mod token;
pub mod tokenizer;
pub mod tools;
pub mod tree;
pub mod wordpress;
mod work;
