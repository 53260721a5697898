//! The running WordPress, as the kernels of KSES see it.

mod allow_list;
mod plugins;
mod site;

pub use site::LiveSite;
