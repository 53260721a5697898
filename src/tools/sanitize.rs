//! `WpHtml\sanitize()`, and the reading of a list in the shape of KSES's.

use std::cell::Cell;
use std::rc::Rc;

use wp_html::tools::{self, Check, CustomList, Error, Posts};
use zend::{Array, Call, Callable, Key, Outcome, Str, Thrown, Value, View, request_local};

use super::arguments::text;
use crate::exceptions::{OrThrow, Throwable};

/// How many lists a request keeps.
const MAX_KEPT: usize = 4;

request_local! {
    /// WordPress's list for posts has thousands of entries, and takes longer to read than a post.
    static KEPT: Cell<Vec<(Value, Rc<CustomList>)>>
}

pub fn forget_lists() {
    KEPT.discard();
}

pub fn sanitize(call: Call) -> Outcome<Str> {
    let (html, allowed) = (call.string(0)?, call.value(1));
    let result = match allowed.view() {
        View::Null => tools::sanitize(&html, &Posts),
        View::Array(elements) => tools::sanitize(&html, &*list(allowed, elements)?),
        _ => return Err(call.type_error(1, "?array")),
    };
    Ok(Str::new(&result.or_throw()?))
}

fn list(allowed: &Value, elements: &Array) -> Outcome<Rc<CustomList>> {
    let mut reader = Reader { is_constant: true };
    if zend::is_shutting_down() {
        return reader.list(elements).map(Rc::new);
    }
    let mut kept = KEPT.get().take();
    let list = match kept.iter().position(|(source, _)| source.is_identical(allowed)) {
        Some(index) => kept.remove(index).1,
        None => Rc::new(reader.list(elements)?),
    };
    if reader.is_constant {
        kept.insert(0, (allowed.clone(), Rc::clone(&list)));
        kept.truncate(MAX_KEPT);
    }
    KEPT.get().set(kept);
    Ok(list)
}

struct Reader {
    /// False once it has met a reference, through which the array can change while we hold it.
    is_constant: bool,
}

impl Reader {
    fn resolved(&mut self, value: &Value) -> Value {
        self.is_constant &= !matches!(value.view(), View::Other);
        value.resolved()
    }

    /// The names that are not switched off, each with its array, which for `true` is empty.
    fn entries(&mut self, array: &Array, example: &str) -> Outcome<Vec<(Str, Array)>> {
        let mut entries = Vec::with_capacity(array.len());
        for (key, value) in array.iter() {
            let (Key::Str(name), value) = (key, self.resolved(value)) else {
                return Err(refuse(&format!("Names must be keys, as in array( {example} ).")));
            };
            match value.view() {
                View::Array(inner) => entries.push((name.clone(), inner.clone())),
                View::Bool(true) | View::Int(1) => entries.push((name.clone(), Array::new())),
                _ if !value.is_truthy() => {}
                _ => {
                    let name = String::from_utf8_lossy(name);
                    return Err(refuse(&format!("\"{name}\" must have true, false or an array.")));
                }
            }
        }
        Ok(entries)
    }

    fn list(&mut self, elements: &Array) -> Outcome<CustomList> {
        let mut list = CustomList::default();
        for (element, attributes) in self.entries(elements, "'b' => array()")? {
            let attributes = self.entries(&attributes, "'href' => true")?;
            let with_checks = attributes.iter().map(|(name, rules)| {
                let checks = rules.iter().filter_map(|(rule, limit)| {
                    self.check([&element, name], rule, limit).transpose()
                });
                Ok((&**name, checks.collect::<Outcome<_>>()?))
            });
            list.allow(&element, with_checks.collect::<Outcome<Vec<_>>>()?).or_throw()?;
        }
        Ok(list)
    }

    fn check(&mut self, place: [&Str; 2], rule: Key, limit: &Value) -> Outcome<Option<Check>> {
        let (rule, limit) = (rule.to_value().cast_to_str()?, self.resolved(limit));
        let fault = |problem: &str| {
            let [element, attribute, rule] =
                [place[0], place[1], &rule].map(|it| String::from_utf8_lossy(it));
            refuse(&format!("The rule \"{rule}\" for {element}[{attribute}] {problem}."))
        };
        let number =
            || limit.coerce_to_int()?.map(|it| it as i64).ok_or_else(|| fault("needs a number"));
        Ok(Some(match &rule.to_ascii_lowercase()[..] {
            b"required" if limit.is_truthy() => Check::Required,
            b"required" => return Ok(None),
            b"maxlen" => Check::MaxLength(number()?),
            b"minlen" => Check::MinLength(number()?),
            b"maxval" => Check::MaxValue(number()?),
            b"minval" => Check::MinValue(number()?),
            b"valueless" => match limit.as_str().map(|it| &**it) {
                Some(b"y" | b"Y") => Check::Bare(true),
                Some(b"n" | b"N") => Check::Bare(false),
                _ => return Err(fault("needs 'y' or 'n'")),
            },
            b"values" => {
                let values = limit.as_array().ok_or_else(|| fault("needs an array"))?.iter();
                let values = values.map(|(_, value)| {
                    Ok(text(&self.resolved(value), "An allowed value")?.to_ascii_lowercase().into())
                });
                Check::OneOf(values.collect::<Outcome<_>>()?)
            }
            b"value_callback" => {
                let callback = Callable::new(&limit)?;
                Check::Callback(Box::new(move |value| {
                    let answer = callback.call(&[value.into()]);
                    answer.map(|it| it.is_truthy()).map_err(|Thrown| Error::Interrupted)
                }))
            }
            _ => return Err(fault("is not supported")),
        }))
    }
}

fn refuse(problem: &str) -> Thrown {
    Error::Allowlist(problem.into()).throw()
}
