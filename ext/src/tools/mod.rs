//! The `WpHtml\*` functions and the PHPUnit trait.

use crate::zend::Registrar;

pub fn register(_registrar: &mut Registrar) {}
