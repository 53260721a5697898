//! The parsers behind wp-html-native, in Rust that knows nothing of PHP.

#![deny(unsafe_code)]

pub mod blocks;
pub mod rewriter;
pub mod tools;
pub mod tree;
