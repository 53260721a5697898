//! A tree as text, one node on each line, in the format of html5lib's tests.

use std::borrow::Cow;

use super::Error;
use super::encoding::{as_utf8, into_text};
use crate::dialect::STANDARD;
use crate::dom::{Attribute, Dom, Id, Visit};
use crate::foreign::namespaced_attribute;
use crate::tag::Tag;
use crate::token::Namespace;
use crate::tree::Name;
use crate::tree::doctype::Doctype;

/// The tree of a fragment in that context, or without one of a document.
pub fn tree(html: &[u8], context: Option<&[u8]>) -> Result<String, Error> {
    Outline::write(&Dom::parse(as_utf8(html)?.as_bytes(), context)?, Exact).map(into_text)
}

/// What an outline may show differently from the tree.
pub(super) trait Style {
    /// Appends text, a name or a value.
    fn content(bytes: &[u8], out: &mut Vec<u8>) {
        out.extend_from_slice(bytes);
    }

    fn attribute(_attribute: &mut Attribute) {}

    /// Writes a comment in its own way and returns true, or leaves that to the outline.
    fn comment(&mut self, _data: &[u8], _lines: &mut Lines) -> bool {
        false
    }

    fn enter_element(&mut self) {}

    /// The end of an element's children, or of the document's.
    fn leave_parent(&mut self, _lines: &mut Lines) {}
}

struct Exact;

impl Style for Exact {}

pub(super) struct Lines {
    out: Vec<u8>,
    limit: usize,
    pub depth: usize,
}

impl Lines {
    /// Writes one line at the present depth, unless the limit is passed.
    pub fn line(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        if self.out.len() > self.limit {
            return;
        }
        self.out.extend_from_slice(b"| ");
        self.out.resize(self.out.len() + 2 * self.depth, b' ');
        write(&mut self.out);
        self.out.push(b'\n');
    }
}

pub(super) struct Outline<'a, S> {
    dom: &'a Dom<'a>,
    style: S,
    lines: Lines,
    /// The text nodes since the last node of another kind.
    text: Vec<u8>,
}

impl<'a, S: Style> Outline<'a, S> {
    pub fn write(dom: &'a Dom<'a>, style: S) -> Result<Vec<u8>, Error> {
        let lines = Lines { out: Vec::new(), limit: dom.result_limit(), depth: 0 };
        let mut outline = Outline { dom, style, lines, text: Vec::new() };
        for visit in dom.walk() {
            match visit {
                Visit::Enter(id) => outline.enter(id),
                Visit::Leave(id) => outline.leave(id),
            }
        }
        outline.end_text();
        outline.style.leave_parent(&mut outline.lines);
        let Lines { out, limit, .. } = outline.lines;
        if out.len() > limit { Err(Error::ResultTooLong(limit)) } else { Ok(out) }
    }

    fn enter(&mut self, id: Id) {
        let node = self.dom.node(id);
        if node.name == Name::TEXT {
            node.decoding().append(self.dom.source(node), STANDARD, &mut self.text);
            return;
        }
        self.end_text();
        match node.name {
            Name::DOCTYPE => self.doctype(Doctype::from_content(self.dom.source(node), STANDARD)),
            Name::COMMENT => {
                let data = self.dom.data(node);
                if !self.style.comment(&data, &mut self.lines) {
                    self.lines.line(|out| Self::enclose("<!-- ", &data, " -->", out));
                }
            }
            _ => self.element(id),
        }
    }

    fn element(&mut self, id: Id) {
        let node = self.dom.node(id);
        let opener = match node.namespace {
            Namespace::Html => "<",
            Namespace::MathMl => "<math ",
            Namespace::Svg => "<svg ",
        };
        self.lines.line(|out| Self::enclose(opener, &self.dom.local_name(node), ">", out));
        self.lines.depth += 1;

        let mut attributes = self.dom.attributes(id);
        for attribute in &mut attributes {
            S::attribute(attribute);
            if let Some(name) = namespaced_attribute(&attribute.name, node.namespace) {
                attribute.name = Cow::Borrowed(name.as_bytes());
            }
        }
        attributes.sort_by(|a, b| a.name.cmp(&b.name));
        for Attribute { name, value } in attributes {
            self.lines.line(|out| {
                S::content(&name, out);
                Self::enclose("=\"", &value, "\"", out);
            });
        }
        if node.is(Tag::Template) {
            self.lines.line(|out| out.extend_from_slice(b"content"));
            self.lines.depth += 1;
        }
        self.style.enter_element();
    }

    fn leave(&mut self, id: Id) {
        self.end_text();
        self.style.leave_parent(&mut self.lines);
        self.lines.depth -= 1 + usize::from(self.dom.node(id).is(Tag::Template));
    }

    fn doctype(&mut self, doctype: Doctype) {
        let ids = [doctype.public_id, doctype.system_id].map(Option::unwrap_or_default);
        self.lines.line(|out| {
            Self::enclose("<!DOCTYPE ", &doctype.name.unwrap_or_default(), "", out);
            if ids.iter().any(|id| !id.is_empty()) {
                ids.iter().for_each(|id| Self::enclose(" \"", id, "\"", out));
            }
            out.push(b'>');
        });
    }

    fn end_text(&mut self) {
        if !self.text.is_empty() {
            self.lines.line(|out| Self::enclose("\"", &self.text, "\"", out));
            self.text.clear();
        }
    }

    fn enclose(before: &str, content: &[u8], after: &str, out: &mut Vec<u8>) {
        out.extend_from_slice(before.as_bytes());
        S::content(content, out);
        out.extend_from_slice(after.as_bytes());
    }
}
