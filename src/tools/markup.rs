//! `WpHtml\html()`, the `WpHtml\Markup` that it returns, and `truncate()`, which takes one.

use std::cell::OnceCell;

use wp_html::text::escape_exactly;
use wp_html::tools::{self, Error, Filling, Piece};
use zend::{
    Call, Class, Declared, Instance, Key, Native, Object, Outcome, Registrar, Str, Thrown, Value,
    View, declare, throw,
};

use crate::exceptions::OrThrow;

const CLASS: &str = r"WpHtml\Markup";

/// An array may hold itself, through a reference.
const MAX_LIST_DEPTH: usize = 32;

const METHODS: &[Declared] = declare! {
    "private __construct()" => |_| Ok(()),
    "__toString(): string" => |call| Ok(call.this::<Markup>()?.html()),
};

struct Markup(OnceCell<Str>);

zend::native!(Markup);

impl Native for Markup {
    fn create(_: Class) -> Markup {
        Markup(OnceCell::new())
    }

    fn equals(&self, other: &Markup) -> bool {
        *self.html() == *other.html()
    }
}

impl Markup {
    fn html(&self) -> Str {
        self.0.get().cloned().unwrap_or_default()
    }

    fn of(value: &Value) -> Option<Str> {
        value.as_object().and_then(Instance::<Markup>::of).map(|markup| markup.html())
    }
}

pub fn register(registrar: &mut Registrar) {
    registrar.native_class::<Markup>(CLASS, METHODS).sealed();
}

pub fn html(call: Call) -> Outcome<Object> {
    let (template, values) = (call.string(0)?, call.array(1)?);
    let mut look_up = |name: &str| {
        let value = values.get(Key::of(name.as_bytes()));
        value.map(|value| filling(name, &value)).transpose().map_err(|Thrown| Error::Interrupted)
    };
    let html = Str::new(&tools::fill_template(&template, &mut look_up).or_throw()?);
    let object = Class::named(CLASS)?.instantiate()?;
    Instance::<Markup>::of(&object).expect("the class has this state").0.get_or_init(|| html);
    Ok(object)
}

fn filling(name: &str, value: &Value) -> Outcome<Filling> {
    Ok(match value.view() {
        View::Bool(true) => Filling::True,
        View::Bool(false) | View::Null => Filling::Absent,
        _ => {
            let mut pieces = Vec::new();
            add_pieces(name, value, 0, &mut pieces)?;
            Filling::Pieces(pieces)
        }
    })
}

fn add_pieces(name: &str, value: &Value, depth: usize, pieces: &mut Vec<Piece>) -> Outcome<()> {
    let refuse =
        |class, problem: &str| throw(class, &format!("The value of </%{name}> {problem}."));
    match value.view() {
        View::Bool(false) | View::Null => {}
        View::Bool(true) => return Err(refuse("InvalidArgumentException", "has true in a list")),
        View::Array(_) if depth == MAX_LIST_DEPTH => {
            let problem = format!("has lists nested more than {MAX_LIST_DEPTH} deep");
            return Err(refuse(crate::exceptions::LIMIT, &problem));
        }
        View::Array(list) => {
            list.values().try_for_each(|item| add_pieces(name, &item, depth + 1, pieces))?;
        }
        _ => pieces.push(match Markup::of(value) {
            Some(html) => Piece::Markup(html.to_vec()),
            None => {
                let problem =
                    || format!("must be text, markup or a list, {} given", value.type_name());
                let text = value.coerce_to_str()?.ok_or_else(|| refuse("TypeError", &problem()))?;
                Piece::Text(text.to_vec())
            }
        }),
    }
    Ok(())
}

pub fn truncate(call: Call) -> Outcome<Str> {
    let html = call.string(0)?;
    let words = usize::try_from(call.int(1)?).map_err(|_| {
        throw("InvalidArgumentException", "The number of words must not be negative.")
    })?;
    let mut more = Vec::new();
    match call.optional(2).map(Markup::of) {
        None => more.extend(tools::ELLIPSIS.bytes()),
        Some(None) => escape_exactly(&call.string(2)?, &mut more),
        Some(Some(markup)) => more.extend_from_slice(&markup),
    }
    let cut = tools::truncate(&html, words, &more).or_throw()?;
    Ok(cut.map_or(html, |cut| Str::new(&cut)))
}
