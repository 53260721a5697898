//! What the bindings of KSES share.

mod allow_list;
mod site;

pub use site::{LiveSite, ensure_default_css};
