//! A parsed document that answers selectors, and its elements.

use std::cell::{Cell, OnceCell};

use hashbrown::HashMap;

use super::encoding::{as_utf8, ascii_compatible};
use super::{Error, inner_text_of, shortcodes};
use crate::dialect::STANDARD;
use crate::dom::{Dom, Edge, Extra, Id, Offsets, ROOT};
use crate::selector::{Matcher, Selector};
use crate::tag::Tag;
use crate::token::Namespace;
use crate::tree::{MAX_DEPTH, Name};

/// How many selectors a document keeps the answers of.
const MAX_MATCHERS: usize = 256;

/// Parses a selector as a user has given it.
pub fn selector(source: &[u8]) -> Result<Selector, Error> {
    let source = str::from_utf8(source)
        .map_err(|_| Error::Selector("A selector must be valid UTF-8.".into()))?;
    Selector::parse(source)
        .map_err(|error| Error::Selector(format!("In the selector \"{source}\", {error}.")))
}

pub struct Document {
    pub dom: Dom<'static>,
    /// The length of the byte order mark that the tree does not have.
    skipped: u32,
    /// By selector. They are kept so that a loop over the elements does no work twice.
    matchers: Cell<HashMap<Box<[u8]>, Matcher>>,
    /// Each element's place among its parent's elements, by id.
    indexes: OnceCell<Vec<u32>>,
}

impl Document {
    /// Parses a fragment in that context, or without one a document.
    pub fn parse(input: &[u8], context: Option<&[u8]>) -> Result<Document, Error> {
        let html = ascii_compatible(input)?;
        Ok(Document {
            dom: Dom::parse_with(html, context, Extra::Offsets, MAX_DEPTH)?.into_owned(),
            skipped: (input.len() - html.len()) as u32,
            matchers: Cell::default(),
            indexes: OnceCell::new(),
        })
    }

    /// The matches inside `top`, which is an element or [`ROOT`], in document order.
    pub fn select(&self, top: Id, selector: &[u8]) -> Result<Vec<Id>, Error> {
        self.with_matcher(selector, top, |matcher| matcher.select(&self.dom, top))
    }

    pub fn matches(&self, element: Id, selector: &[u8]) -> Result<bool, Error> {
        self.with_matcher(selector, element, |matcher| matcher.matches(&self.dom, element))
    }

    /// The element itself or its nearest ancestor that matches.
    pub fn closest(&self, element: Id, selector: &[u8]) -> Result<Option<Id>, Error> {
        self.with_matcher(selector, element, |matcher| {
            self.dom.lineage(element).find(|&id| matcher.matches(&self.dom, id))
        })
    }

    fn with_matcher<T>(
        &self,
        source: &[u8],
        scope: Id,
        work: impl FnOnce(&mut Matcher) -> T,
    ) -> Result<T, Error> {
        // They are taken out, so that work which never returns leaves none half changed.
        let mut matchers = self.matchers.take();
        if !matchers.contains_key(source) {
            let matcher = Matcher::new(&selector(source)?);
            if matchers.len() == MAX_MATCHERS {
                matchers.clear();
            }
            matchers.insert(source.into(), matcher);
        }
        let matcher = matchers.get_mut(source).expect("it was there or has been added");
        matcher.set_scope(scope);
        let result = work(matcher);
        self.matchers.set(matchers);
        Ok(result)
    }

    /// As in a browser, a TEMPLATE has none.
    pub fn children(&self, element: Id) -> impl Iterator<Item = Id> {
        let is_template = self.dom.node(element).is(Tag::Template);
        self.dom.child_elements(element).take_while(move |_| !is_template)
    }

    /// The element's place among its parent's elements, from 1.
    pub fn index(&self, element: Id) -> u32 {
        let number_all = || {
            let mut indexes = vec![0; self.dom.node_count()];
            for parent in 0..self.dom.node_count() as Id {
                let children = self.dom.child_elements(parent).zip(1..);
                children.for_each(|(child, index)| indexes[child as usize] = index);
            }
            indexes
        };
        self.indexes.get_or_init(number_all)[element as usize]
    }

    /// The element's ancestors from the outermost, and then itself.
    pub fn path(&self, element: Id) -> Vec<Id> {
        let mut path: Vec<Id> = self.dom.lineage(element).collect();
        path.reverse();
        path
    }

    /// `/*[1][self::html]/*[2][self::body]`. In a fragment it is relative to the context.
    pub fn xpath(&self, element: Id) -> String {
        let mut xpath = String::from(if self.dom.is_fragment() { "." } else { "" });
        for id in self.path(element) {
            let node = self.dom.node(id);
            xpath += &format!("/*[{}]", self.index(id));
            let name = String::from_utf8_lossy(self.dom.spelling(node)).to_ascii_lowercase();
            // Any other name would need a prefix, or could break the expression.
            if node.namespace == Namespace::Html
                && name.chars().all(|it| it.is_ascii_alphanumeric() || "-_.".contains(it))
            {
                xpath += &format!("[self::{name}]");
            }
        }
        xpath
    }

    /// In the input as it was given.
    pub fn offsets(&self, element: Id) -> Offsets {
        let Offsets { start, content_start, content_end, end } = self.dom.offsets(element);
        let [start, content_start, content_end, end] =
            [start, content_start, content_end, end].map(|offset| offset + self.skipped);
        Offsets { start, content_start, content_end, end }
    }

    pub fn inner_html(&self, element: Id) -> &[u8] {
        let offsets = self.dom.offsets(element);
        &self.dom.html()[offsets.content_start as usize..offsets.content_end as usize]
    }

    pub fn outer_html(&self, element: Id) -> &[u8] {
        let offsets = self.dom.offsets(element);
        &self.dom.html()[offsets.start as usize..offsets.end as usize]
    }

    /// All text in the element, decoded: the DOM's `textContent`.
    pub fn text(&self, element: Id) -> Vec<u8> {
        let (mut text, mut traversal) = (Vec::new(), self.dom.traverse(element));
        if self.dom.node(element).is(Tag::Template) {
            return text;
        }
        while let Some(edge) = traversal.next() {
            let Edge::Enter(id) = edge else { continue };
            let node = self.dom.node(id);
            if node.name == Name::TEXT {
                node.decoding().append(self.dom.source(node), STANDARD, &mut text);
            } else if node.is(Tag::Template) {
                traversal.skip_node(id);
            }
        }
        text
    }

    /// The text that a reader sees in the element, without the tags of those shortcodes.
    pub fn inner_text(
        &self,
        element: Id,
        shortcodes: &[&[u8]],
        except: Option<&[u8]>,
    ) -> Result<Vec<u8>, Error> {
        if !shortcodes.is_empty() && self.inner_html(element).contains(&b'[') {
            return self.inner_text_parsed_anew(element, shortcodes, except);
        }
        let Some(except) = except else { return Ok(inner_text_of(&self.dom, element, None)) };
        self.with_matcher(except, element, |it| inner_text_of(&self.dom, element, Some(it)))
    }

    /// A shortcode's tag may hold markup, so it has to go before the content is parsed.
    fn inner_text_parsed_anew(
        &self,
        element: Id,
        shortcodes: &[&[u8]],
        except: Option<&[u8]>,
    ) -> Result<Vec<u8>, Error> {
        let node = self.dom.node(element);
        let root: &[u8] = match node.namespace {
            Namespace::Html => b"<",
            Namespace::MathMl => b"<math><",
            Namespace::Svg => b"<svg><",
        };
        let attributes = Some(self.dom.source(node)).filter(|source| !source.is_empty());
        let context = [root, self.dom.spelling(node), attributes.unwrap_or(b">")].concat();
        Document::inner_text_in(self.inner_html(element), &context, shortcodes, except)
    }

    /// The text that a reader sees in a fragment.
    pub fn inner_text_in(
        html: &[u8],
        context: &[u8],
        shortcodes: &[&[u8]],
        except: Option<&[u8]>,
    ) -> Result<Vec<u8>, Error> {
        let html = as_utf8(html)?;
        let html = shortcodes::strip_tags(&html, shortcodes);
        let mut except = except.map(selector).transpose()?.as_ref().map(Matcher::new);
        Ok(inner_text_of(&Dom::parse(html.as_bytes(), Some(context))?, ROOT, except.as_mut()))
    }
}
