//! The exceptions that `WpHtml\*` throws.

use wp_html::tools::{Error, ErrorKind};
use zend::{Outcome, Registrar, Thrown, throw};

/// A stated limit on nesting, growth or buffering was passed.
pub const LIMIT: &str = r"WpHtml\LimitException";
/// The input is in an encoding that is no superset of ASCII, or that it does not declare.
pub const ENCODING: &str = r"WpHtml\EncodingException";

pub fn register(registrar: &mut Registrar) {
    registrar.class(LIMIT, Some("RuntimeException"), &[]);
    registrar.class(ENCODING, Some("InvalidArgumentException"), &[]);
}

/// An error of the core that has a PHP exception.
pub trait Throwable {
    fn throw(self) -> Thrown;
}

pub trait OrThrow<T> {
    fn or_throw(self) -> Outcome<T>;
}

impl<T, E: Throwable> OrThrow<T> for Result<T, E> {
    fn or_throw(self) -> Outcome<T> {
        self.map_err(E::throw)
    }
}

impl Throwable for Error {
    fn throw(self) -> Thrown {
        let class = match self.kind() {
            None => return Thrown,
            Some(ErrorKind::Argument) => "InvalidArgumentException",
            Some(ErrorKind::Encoding) => ENCODING,
            Some(ErrorKind::Limit) => LIMIT,
            Some(ErrorKind::Selector) => r"WpHtml\SelectorException",
        };
        throw(class, &self.to_string())
    }
}
