//! One pass of the sanitizer: writes the part of a tree that is allowed.

use std::ops::Range;

use super::respell::respell;
use super::{Allowlist, Check, ElementRules, comments};
use crate::dialect::STANDARD;
use crate::dom::{Dom, DomNode, Edge, Id, ROOT};
use crate::edit::{NameList, lowercase};
use crate::foreign;
use crate::tag::Tag::{self, *};
use crate::text::{Decoding, escape_exactly};
use crate::token::Namespace;
use crate::tokenizer::Attributes;
use crate::tools::Error;
use crate::tools::safety::{Schemes, Usage, is_safe_css, safe_declarations};
use crate::tree::{Name, is_void};
use std::option::Option;

pub(super) struct Written {
    pub html: Vec<u8>,
    /// That of each start tag's element.
    pub namespaces: Vec<Namespace>,
}

pub(super) struct Writer<'a> {
    dom: &'a Dom<'a>,
    allowed: &'a dyn Allowlist,
    out: Vec<u8>,
    namespaces: Vec<Namespace>,
    /// The elements whose start tag is written, and where their name stands in the output.
    open: Vec<(Id, Range<usize>)>,
    /// Where the last start tag ends after which a parser drops a newline.
    newline_dropped_at: Option<usize>,
    /// The names of the present tag's attributes so far. Of two with one name, the first counts.
    seen: NameList,
}

impl<'a> Writer<'a> {
    pub fn write(
        dom: &'a Dom,
        allowed: &'a dyn Allowlist,
        keeps_blocks: bool,
    ) -> Result<Written, Error> {
        let mut writer = Writer {
            dom,
            allowed,
            out: Vec::with_capacity(dom.html().len() + 16),
            namespaces: Vec::with_capacity(dom.node_count()),
            open: Vec::with_capacity(16),
            newline_dropped_at: None,
            seen: NameList::default(),
        };
        let mut traversal = dom.traverse(ROOT);
        while let Some(edge) = traversal.next() {
            let (Edge::Enter(id) | Edge::Leave(id)) = edge;
            let node = dom.node(id);
            match (edge, node.name) {
                (Edge::Leave(_), _) => writer.end_tag(id),
                (_, Name::TEXT) => writer.text(node),
                (_, Name::COMMENT) if keeps_blocks => writer.comment(node)?,
                (_, Name::COMMENT) => {}
                _ if writer.element(id, node)? => {}
                _ => traversal.skip_node(id),
            }
            if writer.out.len() > dom.result_limit() {
                return Err(Error::ResultTooLong(dom.result_limit()));
            }
        }
        Ok(Written { html: writer.out, namespaces: writer.namespaces })
    }

    fn text(&mut self, node: &DomNode) {
        const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
        if self.newline_dropped_at == Some(self.out.len()) && self.dom.data(node).starts_with(b"\n")
        {
            self.out.push(b'\n');
        }
        let is_first = self.out.is_empty();
        respell(self.dom.source(node), node.decoding(), &mut self.out);
        if is_first && self.out.starts_with(BYTE_ORDER_MARK) {
            self.out.splice(..BYTE_ORDER_MARK.len(), *b"&#xFEFF;");
        }
    }

    fn comment(&mut self, node: &DomNode) -> Result<(), Error> {
        if self.dom.html()[..node.offset()].ends_with(b"<!--")
            && let Some(data) = comments::clean(&self.dom.data(node), self.allowed)?
        {
            [b"<!--", &data[..], b"-->"].iter().for_each(|part| self.out.extend_from_slice(part));
        }
        Ok(())
    }

    /// Writes the start tag if it is allowed. Tells whether to go on with the element's content.
    fn element(&mut self, id: Id, node: &DomNode) -> Result<bool, Error> {
        let (start, spelling) = (self.out.len(), self.dom.spelling(node));
        self.out.push(b'<');
        self.out.extend(spelling.iter().map(u8::to_ascii_lowercase));
        let name = start + 1..self.out.len();
        let rules = self.allowed.element(&self.out[name.clone()]);
        let Some(rules) =
            rules.filter(|_| !is_forbidden(node.tag) && self.has_namespace_root(node))
        else {
            self.out.truncate(start);
            return Ok(!matches!(
                node.tag,
                Iframe | Noembed | Noframes | Script | Style | Template | Title
            ));
        };
        if let Some(respelled) = foreign::element_name(spelling, node.namespace) {
            self.out[name.clone()].copy_from_slice(respelled.as_bytes());
        }
        self.attributes(node, rules)?;
        self.out.push(b'>');
        self.namespaces.push(node.namespace);
        if !(node.namespace == Namespace::Html && is_void(node.tag)) {
            self.open.push((id, name));
        }
        if node.is(Pre) || node.is(Listing) || node.is(Textarea) {
            self.newline_dropped_at = Some(self.out.len());
        }
        if node.tag == Style {
            self.style_sheet(id);
        }
        let holds_markup = !matches!(node.tag, Iframe | Style);
        if !holds_markup {
            self.end_tag(id);
        }
        Ok(holds_markup)
    }

    /// An element of SVG or MathML that lost its root would be taken for HTML.
    fn has_namespace_root(&self, node: &DomNode) -> bool {
        match (node.namespace, node.tag) {
            (Namespace::Html, _) | (Namespace::Svg, Svg) | (Namespace::MathMl, Math) => true,
            (own, _) => self.open.last().is_some_and(|(id, _)| self.dom.node(*id).namespace == own),
        }
    }

    fn end_tag(&mut self, id: Id) {
        if let Some((_, name)) = self.open.pop_if(|(open, _)| *open == id) {
            self.out.extend_from_slice(b"</");
            self.out.extend_from_within(name);
            self.out.push(b'>');
        }
    }

    /// Writes the content of a STYLE whole, or not at all.
    fn style_sheet(&mut self, id: Id) {
        let (dom, mut css) = (self.dom, Vec::new());
        for text in dom.children(id).map(|id| dom.node(id)).filter(|it| it.name == Name::TEXT) {
            css.extend_from_slice(&dom.data(text));
        }
        if !css.contains(&b'<') && is_safe_css(&css, Schemes::Known) {
            match dom.node(id).namespace {
                Namespace::Html => self.out.append(&mut css),
                _ => escape_exactly(&css, &mut self.out),
            }
        }
    }

    fn attributes(&mut self, node: &DomNode, rules: &dyn ElementRules) -> Result<(), Error> {
        let (source, start) = (self.dom.source(node), self.out.len());
        let mut required_count = 0;
        self.seen.clear();
        for attribute in Attributes::new(source, 0) {
            let name = lowercase(attribute.name.of(source));
            let Some(checks) = rules.attribute(&name) else { continue };
            let raw = attribute.value.map(|value| value.of(source));
            if self.seen.insert(&name).is_none() && self.attribute(node, &name, raw, checks)? {
                required_count += usize::from(checks.iter().any(Check::is_required));
            }
        }
        if required_count < rules.required_count() {
            self.out.truncate(start);
        }
        Ok(())
    }

    /// Writes an attribute that the list names, if its value may stay, and tells whether it did.
    fn attribute(
        &mut self,
        node: &DomNode,
        name: &[u8],
        raw: Option<&[u8]>,
        checks: &[Check],
    ) -> Result<bool, Error> {
        let (usage, mut filtered) = (Usage::of(node.tag, name), None);
        if usage != Usage::Text || !checks.is_empty() {
            let value = Decoding::ATTRIBUTE.apply(raw.unwrap_or_default(), STANDARD);
            if !usage.is_safe(&value, node.tag, Schemes::Known) {
                let rest = (usage == Usage::Css).then(|| safe_declarations(&value, Schemes::Known));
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
        self.out.push(b' ');
        self.out.extend_from_slice(
            foreign::attribute_name(name, node.namespace).map_or(name, str::as_bytes),
        );
        if let Some(raw) = raw {
            self.out.extend_from_slice(b"=\"");
            match filtered {
                Some(css) => escape_exactly(&css, &mut self.out),
                None => respell(raw, Decoding::ATTRIBUTE, &mut self.out),
            }
            self.out.push(b'"');
        }
        Ok(true)
    }
}

/// The elements that no list allows. They run scripts, change the page around the fragment, or
/// have content that a browser reads otherwise than we do.
#[rustfmt::skip]
fn is_forbidden(tag: Tag) -> bool {
    matches!(tag, Applet | Base | Body | Frame | Frameset | Head | Html | Noembed | Noframes
        | Noscript | Plaintext | Script | Selectedcontent | Template | Xmp)
}
