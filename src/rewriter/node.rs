//! What the objects that visitors get have in common.

use std::cell::Cell;
use std::rc::Rc;

use wp_html::rewriter::{Ancestry, Content, Value as AttributeValue};
use zend::{
    Array, Call, Callable, Class, Declared, Instance, Key, Native, Outcome, Registrar, Str, Thrown,
    Value, declare, literal, throw,
};

use super::MISUSE;
use super::document::Document;

/// A view of the node that is being visited. It leads to the document only during its callback.
pub struct Node(Cell<Option<Rc<Document>>>);

zend::native!(Node);

impl Native for Node {
    fn create(_: Class) -> Node {
        Node(Cell::new(None))
    }
}

impl Node {
    pub fn register(registrar: &mut Registrar, class: &str, methods: &[&'static [Declared]]) {
        const CONSTRUCTOR: &[Declared] = declare! { "private __construct()" => |_| Ok(()) };
        let methods = CONSTRUCTOR.iter().chain(methods.iter().copied().flatten());
        registrar.native_class::<Node>(class, methods).sealed();
    }

    #[inline]
    pub fn visit(document: &Rc<Document>, class: Class, callback: &Callable) -> Outcome<()> {
        let argument = [Value::from(class.instantiate()?)];
        let node = argument[0]
            .as_object()
            .and_then(Instance::<Node>::of)
            .expect("the class is one of ours");
        node.0.set(Some(Rc::clone(document)));
        let outcome = callback.call(&argument);
        node.0.take();
        outcome.map(drop)
    }

    /// The document of `$this`. Read all arguments first: converting one can run PHP code.
    #[inline(always)]
    pub fn document(call: Call) -> Outcome<Rc<Document>> {
        let this = call.this::<Node>()?;
        let document = this.0.take().ok_or_else(expired)?;
        this.0.set(Some(Rc::clone(&document)));
        Ok(document)
    }
}

#[cold]
pub fn expired() -> Thrown {
    throw(MISUSE, "A node can be used only during the callback that it was passed to.")
}

/// Reads the arguments `string $content, bool $as_text = false`.
pub fn with_content<T>(call: Call, body: impl FnOnce(Content) -> Outcome<T>) -> Outcome<T> {
    let (bytes, as_text) = (call.string(0)?, call.count() > 1 && call.bool(1)?);
    body(if as_text { Content::Text(&bytes) } else { Content::Html(&bytes) })
}

pub fn attribute_value(value: AttributeValue) -> Value {
    match value {
        AttributeValue::True => true.into(),
        AttributeValue::Text(text) => (*text).into(),
    }
}

pub fn breadcrumbs(ancestry: &Ancestry) -> Array {
    let crumbs = ancestry.elements.iter().map(|element| {
        let mut attributes = Array::new();
        for (name, value) in element.start_tag.entries() {
            attributes.set(Key::of(&name), attribute_value(value));
        }
        record([
            (literal!("tag"), element.start_tag.name().to_ascii_uppercase()[..].into()),
            (literal!("index"), (element.index as usize).into()),
            (literal!("attributes"), attributes.into()),
        ])
    });
    crumbs.collect()
}

pub fn record<const N: usize>(entries: [(Str, Value); N]) -> Array {
    let mut array = Array::with_capacity(N);
    entries.into_iter().for_each(|(key, value)| array.set(&key, value));
    array
}

/// Like PHP's own arithmetic, this goes over to a float when an integer is too small.
pub fn offset(offset: u64) -> Value {
    isize::try_from(offset).map_or((offset as f64).into(), Value::from)
}
