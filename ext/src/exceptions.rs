//! The exceptions that `WpHtml\*` throws.

use crate::zend::Registrar;

/// A stated limit on nesting, growth or buffering was passed.
pub const LIMIT: &str = r"WpHtml\LimitException";
/// The input is in an encoding that is no superset of ASCII.
pub const ENCODING: &str = r"WpHtml\EncodingException";

pub fn register(registrar: &mut Registrar) {
    registrar.class(LIMIT, Some("RuntimeException"), &[]);
    registrar.class(ENCODING, Some("InvalidArgumentException"), &[]);
}
