//! `WpHtml\html()`, and PHP's values as its fillings.

use wp_html::tools::{self, Error, Filling, Piece, Place};
use zend::{Call, Key, Object, Outcome, Str, Thrown, Value, View, call_function, throw};

use super::markup::Markup;
use crate::exceptions::OrThrow;

/// An array may hold itself, through a reference.
const MAX_LIST_DEPTH: usize = 32;

pub fn html(call: Call) -> Outcome<Object> {
    let (template, values) = (call.string(0)?, call.array(1)?);
    let mut look_up = |name: &str, place| {
        let value = values.get(Key::of(name.as_bytes()));
        let filling = value.map(|value| Placeholder { name, place }.filling(&value));
        filling.transpose().map_err(|Thrown| Error::Interrupted)
    };
    Markup::object(Str::new(&tools::fill_template(&template, &mut look_up).or_throw()?))
}

struct Placeholder<'a> {
    name: &'a str,
    place: Place,
}

impl Placeholder<'_> {
    fn filling(&self, value: &Value) -> Outcome<Filling> {
        let is_json = match self.place {
            Place::Json => true,
            Place::Data => self.has_keys(value, 0)?,
            Place::Content | Place::Words => false,
        };
        Ok(match value.view() {
            _ if is_json => Filling::Pieces(vec![Piece::Text(self.json(value)?.to_vec())]),
            View::Bool(value) => Filling::Bool(value),
            View::Null => Filling::Null,
            _ => {
                let mut pieces = Vec::new();
                self.add_pieces(value, 0, false, &mut pieces)?;
                Filling::Pieces(pieces)
            }
        })
    }

    /// Numbers do not count as keys, since `array_filter()` leaves gaps in a list.
    fn has_keys(&self, value: &Value, depth: usize) -> Outcome<bool> {
        let Some(array) = value.as_array() else { return Ok(false) };
        self.check_depth(depth)?;
        for (key, item) in array.iter() {
            if !matches!(key, Key::Int(_)) || self.has_keys(&item.resolved(), depth + 1)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn json(&self, value: &Value) -> Outcome<Str> {
        const UNESCAPED_SLASHES: usize = 1 << 6;
        const UNESCAPED_UNICODE: usize = 1 << 8;
        const INVALID_UTF8_SUBSTITUTE: usize = 1 << 21;
        let flags = UNESCAPED_SLASHES | UNESCAPED_UNICODE | INVALID_UTF8_SUBSTITUTE;
        let json = call_function("json_encode", &[value.clone(), flags.into()])?;
        json.as_str().cloned().ok_or_else(|| self.refuse("cannot be written as JSON"))
    }

    fn add_pieces(
        &self,
        value: &Value,
        depth: usize,
        has_key: bool,
        pieces: &mut Vec<Piece>,
    ) -> Outcome<()> {
        let markup = Markup::of(value);
        let is_leaf = value.as_array().is_none() && !value.is_null();
        if has_key && is_leaf && !(markup.is_some() && self.place == Place::Content) {
            return Err(self.refuse("has keys, which would be lost here. Pass its array_values()"));
        }
        match (value.view(), markup) {
            (_, Some(html)) => pieces.push(Piece::Markup(html.to_vec())),
            (View::Bool(false) | View::Null, _) => {}
            (View::Bool(true), _) => return Err(self.refuse("has true in a list")),
            (View::Array(list), _) => {
                self.check_depth(depth)?;
                for (key, item) in list.iter() {
                    let has_key = has_key || !matches!(key, Key::Int(_));
                    self.add_pieces(&item.resolved(), depth + 1, has_key, pieces)?;
                }
            }
            _ => {
                let text = value.coerce_to_str()?.ok_or_else(|| {
                    let given = value.type_name();
                    self.throw(
                        "TypeError",
                        &format!("must be text, markup or a list, {given} given"),
                    )
                })?;
                pieces.push(Piece::Text(text.to_vec()));
            }
        }
        Ok(())
    }

    fn check_depth(&self, depth: usize) -> Outcome<()> {
        wp_html::deadline::check();
        if depth < MAX_LIST_DEPTH {
            return Ok(());
        }
        let problem = format!("has lists nested more than {MAX_LIST_DEPTH} deep");
        Err(self.throw(crate::exceptions::LIMIT, &problem))
    }

    fn refuse(&self, problem: &str) -> Thrown {
        self.throw("InvalidArgumentException", problem)
    }

    fn throw(&self, class: &str, problem: &str) -> Thrown {
        throw(class, &format!("The value of </%{}> {problem}.", self.name))
    }
}
