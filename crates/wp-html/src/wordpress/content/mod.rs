//! The kernels of WordPress's content functions.

pub mod display;
pub mod escaping;
pub mod kses;
