//! `WpHtml\Rewriter` and what it hands to visitors.

mod document;
mod element;
mod leaf;
mod node;
mod object;
mod output_handler;

use wp_html::rewriter::{EditError, ReadError};

use crate::exceptions;
use crate::zend::{Registrar, Thrown, throw};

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

impl From<ReadError> for Thrown {
    fn from(error: ReadError) -> Thrown {
        match error {
            ReadError::Encoding(error) => error.into(),
            ReadError::Tree(_) | ReadError::Buffer(_) => {
                throw(exceptions::LIMIT, &error.to_string())
            }
        }
    }
}

impl From<EditError> for Thrown {
    fn from(error: EditError) -> Thrown {
        use EditError::*;
        let class = match error {
            AttributeName(_) | Unescapable | EndsComment => BAD_ARGUMENT,
            NotAtEnd | HeadNotHeld => MISUSE,
        };
        throw(class, &error.to_string())
    }
}
