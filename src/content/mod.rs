//! The kernels of WordPress's functions, as the guards in `php/guards/` call them.
//!
//! Each function has its binding in `functions/`, under its own name. A binding gives null to let
//! WordPress's body run. The other files hold what the bindings share.

mod arguments;
mod charset;
mod escaping;
mod hooks;
mod kses;
mod lists;
mod url;

pub use url::esc_url_without_wordpress;

use zend::{Declared, Registrar};

// A module for each file in `functions/`, and a list of their `KERNELS`.
include!(concat!(env!("OUT_DIR"), "/bindings.rs"));

pub fn register(registrar: &mut Registrar) {
    registrar.functions(KERNELS.iter().copied().flatten());
}
