//! The kernels of WordPress's content functions.

pub mod escaping;
pub mod kses;
