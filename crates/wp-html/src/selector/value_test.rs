//! What an attribute selector asks of a value.

use selectors::attr::{AttrSelectorOperator as Operator, ParsedCaseSensitivity as Case};

use crate::edit::{classes, lowercase};
use crate::token::Namespace;

/// The crate's own comparison takes only UTF-8, and a document is any bytes.
#[derive(Clone)]
pub struct ValueTest {
    operator: Operator,
    wanted: Box<[u8]>,
    case: Case,
}

impl ValueTest {
    pub fn new(operator: Operator, wanted: &[u8], case: Case) -> ValueTest {
        ValueTest { operator, wanted: wanted.into(), case }
    }

    /// Takes time in step with the length of `found`, the decoded value.
    pub fn accepts(&self, found: &[u8], namespace: Namespace) -> bool {
        let wanted = &*self.wanted;
        let ignores_case = match self.case {
            Case::AsciiCaseInsensitive => true,
            Case::AsciiCaseInsensitiveIfInHtmlElementInHtmlDocument => namespace == Namespace::Html,
            Case::CaseSensitive | Case::ExplicitCaseSensitive => false,
        };
        let is_wanted = |part: &[u8]| {
            if ignores_case { part.eq_ignore_ascii_case(wanted) } else { part == wanted }
        };
        let starts = || found.get(..wanted.len()).is_some_and(is_wanted);
        match self.operator {
            Operator::Equal => is_wanted(found),
            Operator::DashMatch => starts() && found.get(wanted.len()).is_none_or(|&it| it == b'-'),
            _ if wanted.is_empty() || wanted.len() > found.len() => false,
            Operator::Includes => classes::split(found).any(is_wanted),
            Operator::Prefix => starts(),
            Operator::Suffix => is_wanted(&found[found.len() - wanted.len()..]),
            Operator::Substring if ignores_case => {
                memchr::memmem::find(&lowercase(found), &lowercase(wanted)).is_some()
            }
            Operator::Substring => memchr::memmem::find(found, wanted).is_some(),
        }
    }
}
