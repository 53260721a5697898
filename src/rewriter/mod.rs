//! `WpHtml\Rewriter` and what it hands to visitors.
//!
//! Each of these uses only the ones before it: a `document` is one input on its way through, a
//! `handle` leads a visitor to it, `element`, `block` and `leaf` are the methods of handles, `state`
//! calls the visitors, `output_handler` does so for PHP's output, and `methods` is the class itself.

mod block;
mod document;
mod element;
mod errors;
mod handle;
mod leaf;
mod methods;
mod output_handler;
mod state;

use zend::Registrar;

pub fn register(registrar: &mut Registrar) {
    registrar.class(errors::BAD_SELECTOR, Some(errors::BAD_ARGUMENT), &[]);
    methods::register(registrar);
    element::register(registrar);
    leaf::register(registrar);
    block::register(registrar);
    output_handler::register(registrar);
}
