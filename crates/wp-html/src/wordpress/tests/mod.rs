//! The standard's modules, in WordPress's dialects. The PHP tests compare them with WordPress itself.

mod tokens;
mod tree;
