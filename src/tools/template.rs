//! `WpHtml\html()`

use wp_html::tools::{self, Error, Filling, Piece};
use zend::{Call, Key, Object, Outcome, Str, Thrown, Value, View, throw};

use super::markup::Markup;
use crate::exceptions::OrThrow;

/// An array may hold itself, through a reference.
const MAX_LIST_DEPTH: usize = 32;

pub fn html(call: Call) -> Outcome<Object> {
    let (template, values) = (call.string(0)?, call.array(1)?);
    let mut look_up = |name: &str| {
        let value = values.get(Key::of(name.as_bytes()));
        value.map(|value| filling(name, &value)).transpose().map_err(|Thrown| Error::Interrupted)
    };
    Markup::object(Str::new(&tools::fill_template(&template, &mut look_up).or_throw()?))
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
