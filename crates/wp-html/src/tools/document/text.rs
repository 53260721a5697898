//! The text of a node: all of it, or what a reader sees.

use super::Document;
use crate::dialect::STANDARD;
use crate::dom::{Budget, Edge, Id};
use crate::tag::Tag;
use crate::token::Namespace;
use crate::tools::text::inner_text_of;
use crate::tools::{Error, inner_text_in};
use crate::tree::Name;

impl Document {
    /// All text in the node, decoded: the DOM's `textContent`.
    pub fn text(&self, id: Id) -> Vec<u8> {
        let mut text = Vec::new();
        let mut append = |id| {
            let node = self.dom.node(id);
            node.decoding().append(self.dom.source(node), STANDARD, &mut text);
        };
        if !self.is_element(id) {
            self.pieces(id).for_each(&mut append);
        } else if !self.dom.node(id).is(Tag::Template) {
            let mut traversal = self.dom.traverse(id);
            while let Some(edge) = traversal.next() {
                match edge {
                    Edge::Enter(id) if self.dom.node(id).name == Name::TEXT => append(id),
                    Edge::Enter(id) if self.dom.node(id).is(Tag::Template) => {
                        traversal.skip_node(id);
                    }
                    _ => {}
                }
            }
        }
        text
    }

    /// The text that a reader sees in the node, without the tags of those shortcodes.
    pub fn inner_text(
        &self,
        id: Id,
        shortcodes: &[&[u8]],
        except: Option<&[u8]>,
    ) -> Result<Vec<u8>, Error> {
        let parse_anew = |html: &[u8], parent| {
            let budget = &mut Budget::for_input(html.len());
            inner_text_in(html, &self.as_context(parent), shortcodes, except, budget)
        };
        if !self.is_element(id) {
            return parse_anew(&self.outer_html(id), self.dom.parent_id(id));
        }
        // A shortcode's tag may hold markup, so it has to go before the content is parsed.
        let has_shortcodes = !shortcodes.is_empty() && self.inner_html(id).contains(&b'[');
        if has_shortcodes || self.has_unparsed_noscript(id) {
            return parse_anew(self.inner_html(id), id);
        }
        let Some(except) = except else { return Ok(inner_text_of(&self.dom, id, None)) };
        self.with_matcher(except, id, |it| inner_text_of(&self.dom, id, Some(it)))
    }

    /// With scripting on, `<noscript><img src=a></noscript>` holds the text `<img src=a>`.
    fn has_unparsed_noscript(&self, element: Id) -> bool {
        let is_noscript =
            |edge| matches!(edge, Edge::Leave(id) if self.dom.node(id).is(Tag::Noscript));
        self.dom.has_unparsed_noscript()
            && self.dom.traverse(element).chain([Edge::Leave(element)]).any(is_noscript)
    }

    /// The element's start tag, after that of its namespace's root.
    fn as_context(&self, element: Id) -> Vec<u8> {
        let node = self.dom.node(element);
        if !node.name.is_element() {
            return b"<body>".to_vec();
        }
        let root: &[u8] = match node.namespace {
            Namespace::Html => b"<",
            Namespace::MathMl => b"<math><",
            Namespace::Svg => b"<svg><",
        };
        let attributes = Some(self.dom.source(node)).filter(|source| !source.is_empty());
        [root, self.dom.spelling(node), attributes.unwrap_or(b">")].concat()
    }
}
