//! What the objects that visitors get have in common.

use std::cell::Cell;
use std::rc::Rc;

use wp_html::rewriter::Content;
use zend::{
    Call, Callable, Class, Declared, Instance, Native, Outcome, Registrar, Thrown, Value, declare,
    throw,
};

use super::document::Document;
use super::errors::MISUSE;
use crate::tools::markup;

/// A view of the node that is being visited. It leads to the document only during its callback.
pub struct Handle(Cell<Option<Rc<Document>>>);

zend::native!(Handle);

impl Native for Handle {
    fn create(_: Class) -> Handle {
        Handle(Cell::new(None))
    }
}

impl Handle {
    pub fn register(registrar: &mut Registrar, class: &str, methods: &[&'static [Declared]]) {
        const CONSTRUCTOR: &[Declared] = declare! { "private __construct()" => |_| Ok(()) };
        let methods = CONSTRUCTOR.iter().chain(methods.iter().copied().flatten());
        registrar.native_class::<Handle>(class, methods).sealed();
    }

    #[inline]
    pub fn visit(document: &Rc<Document>, class: Class, callback: &Callable) -> Outcome<()> {
        let argument = [Value::from(class.instantiate()?)];
        let node = argument[0]
            .as_object()
            .and_then(Instance::<Handle>::of)
            .expect("the class is one of ours");
        node.0.set(Some(Rc::clone(document)));
        let outcome = callback.call(&argument);
        node.0.take();
        outcome.map(drop)
    }

    /// The document of `$this`. Read all arguments first: converting one can run PHP code.
    #[inline(always)]
    pub fn document(call: Call) -> Outcome<Rc<Document>> {
        let this = call.this::<Handle>()?;
        let document = this.0.take().ok_or_else(expired)?;
        this.0.set(Some(Rc::clone(&document)));
        Ok(document)
    }
}

#[cold]
pub fn expired() -> Thrown {
    throw(MISUSE, "A node can be used only during the callback that it was passed to.")
}

/// Reads the arguments `Markup|string $content, bool $as_text = false`.
pub fn with_content<T>(call: Call, body: impl FnOnce(Content) -> Outcome<T>) -> Outcome<T> {
    let (bytes, as_text) = (markup::html(call, 0)?, call.count() > 1 && call.bool(1)?);
    body(if as_text { Content::Text(&bytes) } else { Content::Html(&bytes) })
}

/// Like PHP's own arithmetic, this goes over to a float when an integer is too small.
pub fn offset(offset: u64) -> Value {
    isize::try_from(offset).map_or((offset as f64).into(), Value::from)
}
