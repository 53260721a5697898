//! `WpHtml\Rewriter` and what it hands to visitors.

use crate::zend::Registrar;

pub fn register(_registrar: &mut Registrar) {}
