//! Which elements and attributes stay. All names are in lower case.

use hashbrown::HashMap;

use crate::safety::is_directive;
use crate::tools::Error;

pub trait Allowlist {
    /// `None` if the element is not allowed.
    fn element(&self, name: &[u8]) -> Option<&dyn ElementRules>;
}

pub trait ElementRules {
    /// What the attribute's value must pass, or `None` if the attribute is not allowed.
    fn attribute(&self, name: &[u8]) -> Option<&[Check]>;

    /// How many attributes have [`Check::Required`].
    fn required_count(&self) -> usize {
        0
    }
}

/// A rule for an attribute, as KSES's lists have them.
pub enum Check {
    /// Without this attribute, the element loses all others.
    Required,
    MaxLength(i64),
    MinLength(i64),
    MaxValue(i64),
    MinValue(i64),
    /// Whether the attribute must be written without a value, or with one.
    Bare(bool),
    /// The value in lower case must be one of these.
    OneOf(Vec<Box<[u8]>>),
    Callback(Box<Callback>),
}

type Callback = dyn Fn(&[u8]) -> Result<bool, Error>;

impl Check {
    pub(super) fn accepts(&self, value: &[u8], is_bare: bool) -> Result<bool, Error> {
        let number = || {
            let digits = Some(value.trim_ascii()).filter(|it| it.iter().all(u8::is_ascii_digit))?;
            str::from_utf8(digits).ok()?.parse::<i64>().ok()
        };
        Ok(match self {
            Check::Required => true,
            Check::MaxLength(most) => value.len() as i64 <= *most,
            Check::MinLength(least) => value.len() as i64 >= *least,
            Check::MaxValue(most) => number().is_some_and(|number| number <= *most),
            Check::MinValue(least) => number().is_some_and(|number| number >= *least),
            Check::Bare(wanted) => is_bare == *wanted,
            Check::OneOf(values) => values.contains(&value.to_ascii_lowercase().into()),
            Check::Callback(callback) => callback(value)?,
        })
    }
}

/// A list that a user has made.
#[derive(Default)]
pub struct CustomList(HashMap<Box<[u8]>, CustomElement>);

#[derive(Default)]
struct CustomElement {
    attributes: HashMap<Box<[u8]>, Vec<Check>>,
    /// From names such as `data-*`.
    prefixes: Vec<(Box<[u8]>, Vec<Check>)>,
    required_count: usize,
}

impl CustomList {
    /// Allows an element with these attributes. A name such as `data-*` stands for all like it.
    pub fn allow<'a>(
        &mut self,
        element: &[u8],
        attributes: impl IntoIterator<Item = (&'a [u8], Vec<Check>)>,
    ) -> Result<(), Error> {
        let mut rules = CustomElement::default();
        for (name, checks) in attributes {
            match name.strip_suffix(b"*").filter(|prefix| prefix.ends_with(b"-")) {
                Some(prefix) if checks.iter().any(Check::is_required) => {
                    let prefix = String::from_utf8_lossy(prefix);
                    return Err(Error::Allowlist(format!("\"{prefix}*\" cannot be required.")));
                }
                Some(prefix) => rules.prefixes.push((plain_name(prefix)?, checks)),
                None => drop(rules.attributes.insert(plain_name(name)?, checks)),
            }
        }
        let is_required = |checks: &&Vec<Check>| checks.iter().any(Check::is_required);
        rules.required_count = rules.attributes.values().filter(is_required).count();
        self.0.insert(plain_name(element)?, rules);
        Ok(())
    }
}

impl Check {
    pub(super) fn is_required(&self) -> bool {
        matches!(self, Check::Required)
    }
}

impl Allowlist for CustomList {
    fn element(&self, name: &[u8]) -> Option<&dyn ElementRules> {
        self.0.get(name).map(|rules| rules as _)
    }
}

impl ElementRules for CustomElement {
    fn attribute(&self, name: &[u8]) -> Option<&[Check]> {
        let by_prefix = || self.prefixes.iter().find(|(prefix, _)| has_prefix(name, prefix));
        self.attributes.get(name).or_else(|| Some(&by_prefix()?.1)).map(Vec::as_slice)
    }

    fn required_count(&self) -> usize {
        self.required_count
    }
}

/// Whether a name such as `data-*` covers this one.
pub(super) fn has_prefix(name: &[u8], prefix: &[u8]) -> bool {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
    name.strip_prefix(prefix).is_some_and(|rest| !rest.is_empty() && rest.iter().all(is_plain))
        && !is_directive(name)
}

/// The name in lower case, if it can be written as it is.
fn plain_name(name: &[u8]) -> Result<Box<[u8]>, Error> {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_:.@".contains(byte);
    if name.is_empty() || !name.iter().all(is_plain) {
        let name = String::from_utf8_lossy(name);
        return Err(Error::Allowlist(format!(
            "{name:?} is not the name of an element or attribute."
        )));
    }
    Ok(name.to_ascii_lowercase().into())
}
