//! Reads a list in the shape of KSES's from the values of the caller's language.

use std::ops::Deref;

use super::{Check, CustomList};
use crate::tools::Error;

pub enum ListKey<Text> {
    Name(Text),
    Index(isize),
}

/// A list, or anything in it. A conversion that throws gives [`Error::Interrupted`].
pub trait ListValue: Sized {
    type Text: Deref<Target = [u8]>;

    /// For messages: how the language writes a list of one element, and of one attribute.
    const ELEMENT_EXAMPLE: &'static str;
    const ATTRIBUTE_EXAMPLE: &'static str;
    /// For messages: what it calls a value with keys.
    const MAP: &'static str;

    /// `None` if it is no collection.
    fn entries(&self) -> Option<impl Iterator<Item = (ListKey<Self::Text>, Self)>>;
    /// Whether it is true or 1.
    fn is_true(&self) -> bool;
    fn is_truthy(&self) -> bool;
    fn as_string(&self) -> Option<Self::Text>;
    /// `None` if it does not stand for an integer.
    fn to_number(&self) -> Result<Option<i64>, Error>;
    /// As an item of the rule `values`.
    fn to_allowed_value(&self) -> Result<Self::Text, Error>;
    /// As a [`Check::Callback`].
    fn to_callback(&self) -> Result<Check, Error>;
}

impl CustomList {
    pub fn read<V: ListValue>(elements: &V) -> Result<CustomList, Error> {
        let mut list = CustomList::default();
        for (element, attributes) in allowed_names(elements, V::ELEMENT_EXAMPLE)? {
            let attributes = allowed_names(&attributes, V::ATTRIBUTE_EXAMPLE)?;
            let with_checks = attributes.iter().map(|(attribute, rules)| {
                let checks = rules.entries().into_iter().flatten().filter_map(|(rule, limit)| {
                    check(&element, attribute, rule, &limit).transpose()
                });
                Ok((&**attribute, checks.collect::<Result<_, Error>>()?))
            });
            list.allow(&element, with_checks.collect::<Result<Vec<_>, Error>>()?)?;
        }
        Ok(list)
    }
}

/// The names that are not switched off, each with its collection or with true.
fn allowed_names<V: ListValue>(names: &V, example: &str) -> Result<Vec<(V::Text, V)>, Error> {
    let mut allowed = Vec::new();
    for (key, value) in names.entries().into_iter().flatten() {
        let ListKey::Name(name) = key else {
            return Err(Error::Allowlist(format!("Names must be keys, as in {example}.")));
        };
        if value.is_true() || value.entries().is_some() {
            allowed.push((name, value));
        } else if value.is_truthy() {
            let (name, map) = (String::from_utf8_lossy(&name), V::MAP);
            return Err(Error::Allowlist(format!("\"{name}\" must have true, false or {map}.")));
        }
    }
    Ok(allowed)
}

/// `None` for a rule that is switched off.
fn check<V: ListValue>(
    element: &[u8],
    attribute: &[u8],
    rule: ListKey<V::Text>,
    limit: &V,
) -> Result<Option<Check>, Error> {
    let rule = match rule {
        ListKey::Name(name) => String::from_utf8_lossy(&name).into_owned(),
        ListKey::Index(index) => index.to_string(),
    };
    let fault = |problem: &str| {
        let [element, attribute] = [element, attribute].map(String::from_utf8_lossy);
        Error::Allowlist(format!("The rule \"{rule}\" for {element}[{attribute}] {problem}."))
    };
    let number = || limit.to_number()?.ok_or_else(|| fault("needs a number"));
    Ok(Some(match &*rule.to_ascii_lowercase() {
        "required" if limit.is_truthy() => Check::Required,
        "required" => return Ok(None),
        "maxlen" => Check::MaxLength(number()?),
        "minlen" => Check::MinLength(number()?),
        "maxval" => Check::MaxValue(number()?),
        "minval" => Check::MinValue(number()?),
        "valueless" => match limit.as_string().as_deref() {
            Some(b"y" | b"Y") => Check::Bare(true),
            Some(b"n" | b"N") => Check::Bare(false),
            _ => return Err(fault("needs 'y' or 'n'")),
        },
        "values" => {
            let values = limit.entries().ok_or_else(|| fault("needs an array"))?;
            let values =
                values.map(|(_, value)| Ok(value.to_allowed_value()?.to_ascii_lowercase().into()));
            Check::OneOf(values.collect::<Result<_, Error>>()?)
        }
        "value_callback" => limit.to_callback()?,
        _ => return Err(fault("is not supported")),
    }))
}
