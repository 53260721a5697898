//! `WP_HTML_Tag_Processor`, `WP_HTML_Processor` and `WP_HTML_Decoder`.

mod files;

pub use files::FILES;

use crate::zend::Registrar;

pub fn register(_registrar: &mut Registrar) {}
