//! A token as the rules see it.

use std::borrow::Cow;

use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::{Builder, Integration, Name, Node, NodeId};
use crate::dialect::STANDARD;
use crate::edit::{NameList, lowercase};
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::{Kind, Namespace, TextClass, Token};
use crate::tokenizer::{Attribute, Attributes};

/// What selects a rule within a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    Start(Tag),
    End(Tag),
    Text(TextClass),
    /// Processing instructions and the other oddities too.
    Comment,
    Doctype,
    Cdata,
}

/// A token ready for [`Builder::process`]. Attributes are read only if a rule asks.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// The node that the token makes, as long as no rule gives it another namespace.
    pub node: Node,
    pub(super) case: Case,
    pub(super) html: &'a [u8],
    pub(super) token: &'a Token,
}

impl Builder {
    /// Prepares a token of `html`. Its node, if it makes one, will have that `id`.
    ///
    /// `class` matters only for text, and `self_closing` only for tags.
    #[inline]
    pub fn input<'a>(
        &mut self,
        html: &'a [u8],
        token: &'a Token,
        id: NodeId,
        class: TextClass,
        self_closing: bool,
    ) -> Input<'a> {
        let mut tag = Tag::Other;
        let (case, name) = match token.kind {
            Kind::StartTag | Kind::EndTag => {
                // Before any rule sees them, WordPress makes `<br>` of `</br>`, and IMG of IMAGE.
                let renames = self.policy.is_wordpress;
                tag = token.tag;
                if tag == Tag::Image && renames && self.namespace == Namespace::Html {
                    tag = Tag::Img;
                }
                let opens = token.kind == Kind::StartTag || (tag == Tag::Br && renames);
                let name = match tag {
                    Tag::Other => self.intern(token.name.of(html)),
                    _ => Name::of(tag),
                };
                (if opens { Case::Start(tag) } else { Case::End(tag) }, name)
            }
            Kind::Text => (Case::Text(class), Name::TEXT),
            Kind::Comment(_) => (Case::Comment, Name::COMMENT),
            Kind::FunkyComment => (Case::Comment, Name::FUNKY_COMMENT),
            Kind::PresumptuousTag => (Case::Comment, Name::PRESUMPTUOUS_TAG),
            Kind::ProcessingInstruction => (Case::Comment, Name::PROCESSING_INSTRUCTION),
            Kind::Doctype => (Case::Doctype, Name::DOCTYPE),
            Kind::Cdata => (Case::Cdata, Name::CDATA),
        };
        Input { node: Node { id, name, tag, self_closing, ..Node::default() }, case, html, token }
    }

    #[inline(never)]
    fn intern(&mut self, name: &[u8]) -> Name {
        let dialect = self.policy.dialect;
        if dialect.normalizes_names_and_values && name.contains(&0) {
            return self.names.intern(&Decoding::NAME.apply(name, dialect));
        }
        self.names.intern(name)
    }
}

impl<'a> Input<'a> {
    /// Whether the rules take this for an end tag. To WordPress, `</br>` is none.
    #[inline]
    pub fn is_closer(&self) -> bool {
        matches!(self.case, Case::End(_))
    }

    /// The node that the token makes in that namespace.
    pub fn node_in(&self, namespace: Namespace) -> Node {
        use Tag::*;
        let holds_html = || {
            self.attribute_is("encoding", "text/html")
                || self.attribute_is("encoding", "application/xhtml+xml")
        };
        let integration = match (namespace, self.node.tag) {
            (Namespace::MathMl, Mi | Mo | Mn | Ms | Mtext) => Integration::MathText,
            (Namespace::MathMl, AnnotationXml) if holds_html() => Integration::Html,
            (Namespace::Svg, ForeignObject | Desc | Title) => Integration::Html,
            _ => Integration::None,
        };
        Node { namespace, integration, ..self.node }
    }

    fn attributes(&self) -> Attributes<'a> {
        Attributes::new(self.html, self.token.name.end)
    }

    fn decoded(&self, attribute: Attribute) -> Option<Cow<'a, [u8]>> {
        Some(Decoding::ATTRIBUTE.apply(attribute.value?.of(self.html), STANDARD))
    }

    pub(super) fn has_attribute(&self, name: &str) -> bool {
        self.attributes().named(name.as_bytes()).is_some()
    }

    /// The attribute's value, if it has one.
    pub(super) fn attribute(&self, name: &str) -> Option<Cow<'a, [u8]>> {
        self.decoded(self.attributes().named(name.as_bytes())?)
    }

    /// Whether the attribute has that value, in any ASCII case.
    pub(super) fn attribute_is(&self, name: &str, value: &str) -> bool {
        self.attribute(name).is_some_and(|found| found.eq_ignore_ascii_case(value.as_bytes()))
    }

    /// A number that is the same for tags with the same attributes, in any order and spelling.
    pub(super) fn attributes_digest(&self) -> u64 {
        let (mut seen, mut sum) = (NameList::default(), 0_u64);
        for attribute in self.attributes() {
            let name = Decoding::NAME.apply(attribute.name.of(self.html), STANDARD);
            let name = lowercase(&name);
            // Of two attributes with one name, the first counts.
            if seen.insert(&name).is_none() {
                let value = self.decoded(attribute).unwrap_or_default();
                sum = sum.wrapping_add(xxh3_64_with_seed(&value, xxh3_64(&name)));
            }
        }
        sum
    }
}
