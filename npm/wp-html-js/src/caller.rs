//! How errors get to JavaScript.
//!
//! An exception that passed through Rust's frames would leak all that they own. So the imports
//! that are meant to throw have `catch`, and after any other exception the instance is replaced.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use wp_html::tools::{Error, ErrorKind};

#[wasm_bindgen(raw_module = "./refusals.js")]
extern "C" {
    type Refusal;

    #[wasm_bindgen(constructor)]
    fn new(exception: JsValue) -> Refusal;

    #[wasm_bindgen(js_name = errorOfKind)]
    fn error_of_kind(kind: &str, message: &str) -> JsValue;
}

/// The JavaScript that has made the current call. It keeps the exception that an
/// [`Error::Interrupted`] stands for.
#[derive(Clone, Default)]
pub struct Caller(Rc<Cell<Option<JsValue>>>);

impl Caller {
    /// Runs the body of an export, and turns its error into what the export throws.
    pub fn serve<T>(body: impl FnOnce(&Caller) -> Result<T, Error>) -> Result<T, JsValue> {
        let caller = Caller::default();
        body(&caller).map_err(|error| Refusal::new(caller.exception_for(error)).into())
    }

    fn exception_for(&self, error: Error) -> JsValue {
        let kind = match error.kind() {
            None => return self.0.take().expect("only interrupt() gives that error"),
            Some(ErrorKind::Argument) => "argument",
            Some(ErrorKind::Encoding) => "encoding",
            Some(ErrorKind::Limit) => "limit",
            Some(ErrorKind::Selector) => "selector",
        };
        error_of_kind(kind, &error.to_string())
    }

    /// The error with which to end the call, so that it throws this.
    pub fn interrupt(&self, exception: JsValue) -> Error {
        self.0.set(Some(exception));
        Error::Interrupted
    }
}
