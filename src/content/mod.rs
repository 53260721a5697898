//! The kernels that the guards in `php/guards/` call. Each gives null to decline.

mod display;
mod kses;
mod path;
mod strings;

use zend::Registrar;

pub fn register(registrar: &mut Registrar) {
    display::register(registrar);
    kses::register(registrar);
    path::register(registrar);
}
