//! What we replace in WordPress, and which versions of that code we know.
//!
//! This is data, and imports no feature. To replace a class, add its file to `classes`. To replace
//! a function, add an entry under `functions`.

pub mod classes;
mod code;
mod declaration;
mod file;
pub mod functions;
mod list;
mod releases;

pub use code::{Code, Fingerprint};
pub use file::{File, Takeover};
pub use list::Known;
pub use releases::{Release, list_problem, releases, start};
