//! The kernels of WordPress's content functions.

pub mod display;
mod editor;
pub mod escaping;
pub mod kses;
pub mod path;
