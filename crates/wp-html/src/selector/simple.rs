//! The simple selectors that one look at an element decides, in a tree as in a stream.

use selectors::attr::ParsedAttrSelectorOperation::{Exists, WithValue};

use super::ValueTest;
use super::syntax::Component;
use crate::tag::Tag;

/// The names of elements and attributes are in lower case.
#[derive(Clone)]
pub enum Simple {
    /// `img`
    Name(Tag, Box<[u8]>),
    /// `#main`
    Id(Box<[u8]>),
    /// `.card`
    Class(Box<[u8]>),
    /// `[href]` or `[href^="/"]`
    Attribute(Box<[u8]>, Option<ValueTest>),
    /// `:root`
    Root,
}

impl Simple {
    /// `None` for any other part of a selector.
    pub fn of(component: &Component) -> Option<Simple> {
        Some(match component {
            Component::LocalName(name) => {
                Simple::Name(Tag::from_name(&name.lower_name.0), name.lower_name.0.clone())
            }
            Component::ID(id) => Simple::Id(id.0.clone()),
            Component::Class(name) => Simple::Class(name.0.clone()),
            Component::AttributeInNoNamespaceExists { local_name_lower, .. } => {
                Simple::Attribute(local_name_lower.0.clone(), None)
            }
            Component::AttributeInNoNamespace { local_name, operator, value, case_sensitivity } => {
                let test = ValueTest::new(*operator, &value.0, *case_sensitivity);
                Simple::Attribute(local_name.0.clone(), Some(test))
            }
            // The crate's component for a name that is not in lower case, as in `[viewBox="0"]`.
            Component::AttributeOther(other) if other.namespace.is_none() => {
                let test = match &other.operation {
                    Exists => None,
                    WithValue { operator, case_sensitivity, value } => {
                        Some(ValueTest::new(*operator, &value.0, *case_sensitivity))
                    }
                };
                Simple::Attribute(other.local_name_lower.0.clone(), test)
            }
            Component::Root => Simple::Root,
            _ => return None,
        })
    }
}
