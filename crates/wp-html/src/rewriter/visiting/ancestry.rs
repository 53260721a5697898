//! Where a node stands in the tree.

use std::io::Write;

use crate::rewriter::reading::{Reader, Slot};
use crate::rewriter::start_tag::StartTag;
use crate::token::Namespace;

pub struct Ancestor<'a> {
    /// No other element of the document has the same.
    pub id: u64,
    /// As it was in the input.
    pub start_tag: StartTag<'a>,
    pub namespace: Namespace,
    /// Its place among its parent's elements, from 1.
    pub index: u32,
}

/// The elements from the outermost down to the visited one, or to a leaf's parent.
pub struct Ancestry<'a> {
    pub elements: Vec<Ancestor<'a>>,
    reader: &'a Reader,
}

impl<'a> Ancestry<'a> {
    pub(super) fn new(reader: &'a Reader, slot: Slot) -> Ancestry<'a> {
        let ancestors = reader.lineage(slot).map(|frame| Ancestor {
            id: frame.node.id,
            start_tag: frame.start_tag(reader.buffer()),
            namespace: frame.node.namespace,
            index: frame.index,
        });
        let mut elements: Vec<_> = ancestors.collect();
        elements.reverse();
        reader.effort().revisit_elements(elements.len());
        Ancestry { elements, reader }
    }

    /// `/*[1][self::html]/*[2][self::body]`. In a fragment it is relative to the context.
    pub fn xpath(&self) -> Vec<u8> {
        let mut path = if self.reader.is_in_fragment() { b".".to_vec() } else { Vec::new() };
        for element in &self.elements {
            write!(path, "/*[{}]", element.index).expect("a vector takes any bytes");
            let name = element.start_tag.name().to_ascii_lowercase();
            self.reader.effort().revisit_bytes(name.len());
            let is_xml_name =
                name.iter().all(|it| it.is_ascii_alphanumeric() || b"-_.".contains(it));
            // Any other name would need a prefix, or could break the expression.
            if element.namespace == Namespace::Html && is_xml_name {
                path.extend([b"[self::", &name[..], b"]"].concat());
            }
        }
        path
    }
}
