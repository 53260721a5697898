//! The exceptions for the rewriter's errors.

use wp_html::rewriter::{EditError, ReadError};
use zend::{Thrown, throw};

use crate::exceptions::{LIMIT, Throwable};

pub const BAD_SELECTOR: &str = r"WpHtml\SelectorException";
pub const BAD_ARGUMENT: &str = "InvalidArgumentException";
/// For a call that is wrong at that moment, whatever its arguments.
pub const MISUSE: &str = "LogicException";

impl Throwable for ReadError {
    fn throw(self) -> Thrown {
        use ReadError::*;
        match self {
            Encoding(error) => error.throw(),
            Edit(error) => error.throw(),
            Tree(_) | Buffer(_) | Effort => throw(LIMIT, &self.to_string()),
        }
    }
}

impl Throwable for EditError {
    fn throw(self) -> Thrown {
        use EditError::*;
        let class = match self {
            NotAtEnd | HeadNotHeld => MISUSE,
            Tree(_) => LIMIT,
            _ => BAD_ARGUMENT,
        };
        throw(class, &self.to_string())
    }
}
