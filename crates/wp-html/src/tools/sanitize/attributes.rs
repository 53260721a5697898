//! Writes the attributes of a tag that may stay.

use super::respell::respell;
use super::{Check, ElementRules};
use crate::dialect::STANDARD;
use crate::dom::DomNode;
use crate::edit::{NameList, lowercase};
use crate::foreign;
use crate::safety::{Schemes, Usage, safe_declarations};
use crate::tag::Tag;
use crate::text::{Decoding, escape_exactly};
use crate::tokenizer::Attributes;
use crate::tools::Error;

pub(super) struct AttributeWriter<'a> {
    schemes: Schemes<'a>,
    /// The names of the present tag's attributes so far. Of two with one name, the first counts.
    seen: NameList,
    /// Whether the last tag had `hidden` or `aria-hidden` in the input.
    pub may_be_hidden: bool,
}

impl<'a> AttributeWriter<'a> {
    pub fn new(schemes: Schemes<'a>) -> AttributeWriter<'a> {
        AttributeWriter { schemes, seen: NameList::default(), may_be_hidden: false }
    }

    pub fn write(
        &mut self,
        node: &DomNode,
        source: &[u8],
        rules: &dyn ElementRules,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let (start, mut required_count) = (out.len(), 0);
        self.seen.clear();
        self.may_be_hidden = false;
        for attribute in Attributes::new(source, 0) {
            let name = lowercase(attribute.name.of(source));
            if name.ends_with(b"hidden") {
                self.may_be_hidden = true;
            }
            let Some(checks) = rules.attribute(&name) else { continue };
            let raw = attribute.value.map(|value| value.of(source));
            if self.seen.insert(&name).is_none() && self.write_one(node, &name, raw, checks, out)? {
                required_count += usize::from(checks.iter().any(Check::is_required));
            }
        }
        if required_count < rules.required_count() {
            out.truncate(start);
        }
        Ok(())
    }

    /// Writes an attribute that the list names, if its value may stay, and tells whether it did.
    fn write_one(
        &self,
        node: &DomNode,
        name: &[u8],
        raw: Option<&[u8]>,
        checks: &[Check],
        out: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        // In a page that names no encoding, this would choose how all of it is read.
        if node.tag == Tag::Meta && name == b"charset" {
            return Ok(false);
        }
        let (usage, mut filtered) = (Usage::of(node.tag, name), None);
        if usage != Usage::Text || !checks.is_empty() {
            let value = Decoding::ATTRIBUTE.apply(raw.unwrap_or_default(), STANDARD);
            if !usage.is_safe(&value, node.tag, self.schemes) {
                let rest = (usage == Usage::Css).then(|| safe_declarations(&value, self.schemes));
                filtered = rest.filter(|css| !css.is_empty());
                if filtered.is_none() {
                    return Ok(false);
                }
            }
            for check in checks {
                if !check.accepts(filtered.as_deref().unwrap_or(&value), raw.is_none())? {
                    return Ok(false);
                }
            }
        }
        out.push(b' ');
        out.extend_from_slice(
            foreign::attribute_name(name, node.namespace).map_or(name, str::as_bytes),
        );
        if let Some(raw) = raw {
            out.extend_from_slice(b"=\"");
            match filtered {
                Some(css) => escape_exactly(&css, out),
                None => respell(raw, Decoding::ATTRIBUTE, out),
            }
            out.push(b'"');
        }
        Ok(true)
    }
}
