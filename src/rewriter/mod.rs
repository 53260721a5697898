//! `WpHtml\Rewriter` and what it hands to visitors.

mod document;
mod element;
mod leaf;
mod node;
mod object;
mod output_handler;

use wp_html::rewriter::{EditError, ReadError};
use zend::{Registrar, Thrown, throw};

use crate::exceptions::{self, Throwable};

const SELECTOR_EXCEPTION: &str = r"WpHtml\SelectorException";
/// For a call that is wrong at that moment, whatever its arguments.
const MISUSE: &str = "LogicException";
const BAD_ARGUMENT: &str = "InvalidArgumentException";

pub fn register(registrar: &mut Registrar) {
    registrar.class(SELECTOR_EXCEPTION, Some(BAD_ARGUMENT), &[]);
    object::register(registrar);
    element::register(registrar);
    leaf::register(registrar);
    output_handler::register(registrar);
}

impl Throwable for ReadError {
    fn throw(self) -> Thrown {
        match self {
            ReadError::Encoding(error) => error.throw(),
            ReadError::Tree(_) | ReadError::Buffer(_) => {
                throw(exceptions::LIMIT, &self.to_string())
            }
        }
    }
}

impl Throwable for EditError {
    fn throw(self) -> Thrown {
        use EditError::*;
        let class = match self {
            AttributeName(_) | Unescapable | EndsComment => BAD_ARGUMENT,
            NotAtEnd | HeadNotHeld => MISUSE,
        };
        throw(class, &self.to_string())
    }
}
