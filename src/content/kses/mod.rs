//! The running WordPress, as the kernels of KSES see it.

mod allow_list;
mod nested;
mod offsets;
mod plugins;
mod site;

pub use site::LiveSite;
