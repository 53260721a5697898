//! `WpHtml\Markup`: HTML that is not escaped again.

use std::cell::OnceCell;

use zend::{
    Array, Call, Class, Declared, Instance, Native, Object, Outcome, Registrar, Str, Value,
    declare, key, throw,
};

const CLASS: &str = r"WpHtml\Markup";

const METHODS: &[Declared] = declare! {
    "private __construct()" => |_| Ok(()),
    r"static trusted(WpHtml\Markup|string $html): WpHtml\Markup" => |call| Markup::object(html(call, 0)?),
    "__toString(): string" => |call| Ok(call.this::<Markup>()?.html()),
    "jsonSerialize(): string" => |call| Ok(call.this::<Markup>()?.html()),
    "__serialize(): array" => |call| Ok(call.this::<Markup>()?.describe()),
    "__unserialize(array $data): void" => unserialize,
};

pub struct Markup(OnceCell<Str>);

zend::native!(Markup);

impl Native for Markup {
    const CLONEABLE: bool = true;
    const IS_DESCRIBED: bool = true;

    fn create(_: Class) -> Markup {
        Markup(OnceCell::new())
    }

    fn copy_from(&self, source: &Markup) {
        self.0.get_or_init(|| source.html());
    }

    fn equals(&self, other: &Markup) -> bool {
        *self.html() == *other.html()
    }

    fn describe(&self) -> Array {
        Array::record([(key!("html"), self.html().into())])
    }
}

impl Markup {
    pub fn object(html: Str) -> Outcome<Object> {
        let object = Class::named(CLASS)?.instantiate()?;
        Instance::<Markup>::of(&object).expect("the class has this state").0.get_or_init(|| html);
        Ok(object)
    }

    /// The HTML, if the value is a `Markup`.
    pub fn of(value: &Value) -> Option<Str> {
        value.as_object().and_then(Instance::<Markup>::of).map(|markup| markup.html())
    }

    fn html(&self) -> Str {
        self.0.get().cloned().unwrap_or_default()
    }
}

pub fn register(registrar: &mut Registrar) {
    registrar.native_class::<Markup>(CLASS, METHODS).implementing("JsonSerializable").closed();
}

/// Reads an argument of the type `WpHtml\Markup|string`.
#[inline]
pub fn html(call: Call, position: usize) -> Outcome<Str> {
    Markup::of(call.value(position)).map_or_else(|| call.string(position), Ok)
}

fn unserialize(call: Call) -> Outcome<()> {
    let (this, data) = (call.this::<Markup>()?, call.array(0)?);
    let html = data.field(key!("html")).map(Value::resolved);
    match html.as_ref().and_then(Value::as_str).map(|html| this.0.set(html.clone())) {
        Some(Ok(())) => Ok(()),
        Some(Err(_)) => Err(throw("LogicException", "Markup cannot be changed.")),
        None => Err(throw("UnexpectedValueException", "Serialized markup lacks its HTML.")),
    }
}
