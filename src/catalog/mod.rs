//! What we replace in WordPress, and which versions of that code we know.
//!
//! This is data, and imports no feature. To replace a class, add its file to `classes`. To replace
//! a function, add its guard to `php/guards/`.

pub mod classes;
mod code;
mod declaration;
mod file;
pub mod functions;
mod lexer;
pub mod parts;
mod releases;

pub use code::Code;
pub use file::{File, Takeover};
pub use releases::{Release, list_problem, newest, releases, start};
pub use wp_html::wordpress::releases::{Fingerprint, Listing};
