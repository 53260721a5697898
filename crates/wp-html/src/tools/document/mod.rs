//! A parsed document that answers selectors, and its nodes.

mod attributes;
mod relatives;
mod text;

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};

use hashbrown::HashMap;

use super::{Error, ascii_compatible, selector};
use crate::dom::{Dom, Extra, Id, Offsets, ROOT};
use crate::selector::Matcher;
use crate::tree::{MAX_DEPTH, Shape};

/// How many selectors a document keeps the answers of.
const MAX_MATCHERS: usize = 256;

/// Its nodes are elements, comments and whole runs of text. A run has the id of its first piece.
pub struct Document {
    pub dom: Dom<'static>,
    /// The length of the byte order mark that the tree does not have.
    skipped: u32,
    /// By selector. They are kept so that a loop over the elements does no work twice.
    matchers: Cell<HashMap<Box<[u8]>, Matcher>>,
    /// For [`Document::index`], by id.
    indexes: OnceCell<Vec<u32>>,
    long_tags: attributes::LongTags,
}

impl Document {
    /// Parses a fragment in that context, or without one what the input's [`Shape`] says.
    /// With `scripting`, the content of a NOSCRIPT is text.
    pub fn parse(input: &[u8], context: Option<&[u8]>, scripting: bool) -> Result<Document, Error> {
        let html = ascii_compatible(input)?;
        let context = context.or_else(|| Shape::of(html).context());
        let extra = Extra::Offsets { scripting };
        Ok(Document {
            dom: Dom::parse_with(html, context, extra, MAX_DEPTH)?.into_owned(),
            skipped: (input.len() - html.len()) as u32,
            matchers: Cell::default(),
            indexes: OnceCell::new(),
            long_tags: attributes::LongTags::default(),
        })
    }

    /// All matches, in document order. `:root` or `:scope` alone gives the element that holds the
    /// rest, even if that is a fragment's context.
    pub fn select_all(&self, selector: &[u8]) -> Result<Vec<Id>, Error> {
        if self.dom.is_fragment() && matches!(selector, b":root" | b":scope") {
            return Ok(vec![ROOT]);
        }
        self.select(ROOT, selector)
    }

    /// The matches inside `top`, in document order.
    pub fn select(&self, top: Id, selector: &[u8]) -> Result<Vec<Id>, Error> {
        self.with_matcher(selector, top, |matcher| matcher.select(&self.dom, top))
    }

    pub fn matches(&self, id: Id, selector: &[u8]) -> Result<bool, Error> {
        self.with_matcher(selector, id, |it| self.is_element(id) && it.matches(&self.dom, id))
    }

    /// The node itself or its nearest ancestor that matches.
    pub fn closest(&self, id: Id, selector: &[u8]) -> Result<Option<Id>, Error> {
        self.with_matcher(selector, id, |matcher| {
            self.dom.lineage(id).find(|&id| self.is_element(id) && matcher.matches(&self.dom, id))
        })
    }

    pub fn is_element(&self, id: Id) -> bool {
        self.dom.node(id).name.is_element()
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

    /// In the input as it was given. All of a text or a comment counts as its content.
    pub fn offsets(&self, id: Id) -> Offsets {
        let Offsets { start, content_start, content_end, end } = self.dom.offsets(id);
        let offsets = match self.is_element(id) {
            true => [start, content_start, content_end, end],
            false => {
                let end = self.dom.offsets(self.pieces(id).last().unwrap_or(id)).content_start;
                [start, start, end, end]
            }
        };
        let [start, content_start, content_end, end] = offsets.map(|it| it + self.skipped);
        Offsets { start, content_start, content_end, end }
    }

    pub fn inner_html(&self, id: Id) -> &[u8] {
        let Offsets { content_start, content_end, .. } = self.dom.offsets(id);
        if self.is_element(id) { self.source(content_start, content_end) } else { b"" }
    }

    /// For text, this lacks what stands between its pieces, such as the stray tag in `a</x>b`.
    pub fn outer_html(&self, id: Id) -> Cow<'_, [u8]> {
        if self.is_element(id) {
            let Offsets { start, end, .. } = self.dom.offsets(id);
            return self.source(start, end).into();
        }
        let pieces = self.pieces(id).map(|piece| self.dom.offsets(piece));
        pieces.map(|it| self.source(it.start, it.content_start)).collect::<Vec<_>>().concat().into()
    }

    fn source(&self, start: u32, end: u32) -> &[u8] {
        &self.dom.html()[start as usize..end as usize]
    }
}
