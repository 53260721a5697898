//! A tree as text, one node on each line, in the format of html5lib's tests.

use std::borrow::Cow;

use super::Error;
use super::encoding::{as_utf8, into_text};
use super::sorting::sorted;
use crate::dialect::STANDARD;
use crate::dom::{Attribute, Dom, DomNode, Edge, Id, ROOT};
use crate::foreign::namespaced_attribute;
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::{Kind, Namespace};
use crate::tokenizer::scan;
use crate::tree::Name;
use crate::tree::doctype::{Compatibility, Doctype};

/// The tree of a fragment in that context, or without one of a document.
pub fn tree(html: &[u8], context: Option<&[u8]>) -> Result<String, Error> {
    TreePrinter::write(&Dom::parse(as_utf8(html)?.as_bytes(), context)?, Exact).map(into_text)
}

/// What a printed tree may show differently from the tree.
pub(super) trait Style {
    /// A flaw in a doctype is dropped, and leaves no trace but the mode that it brings about.
    const SHOWS_QUIRKS: bool = false;

    /// Appends text, a name or a value.
    fn content(bytes: &[u8], out: &mut Vec<u8>) {
        out.extend_from_slice(bytes);
    }

    fn attribute(_attribute: &mut Attribute) {}

    fn text_decoding(standard: Decoding) -> Decoding {
        standard
    }

    /// Whether to leave out text that is all blank, where a browser would collapse it.
    fn ignores_blank_space(&self) -> bool {
        false
    }

    /// Writes a comment in its own way and returns true, or leaves that to the printer.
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

pub(super) struct TreePrinter<'a, S> {
    dom: &'a Dom<'a>,
    style: S,
    lines: Lines,
    /// The text nodes since the last node of another kind.
    text: Vec<u8>,
    /// How many of the open elements keep their blank space.
    preformatted_depth: usize,
}

impl<'a, S: Style> TreePrinter<'a, S> {
    pub fn write(dom: &'a Dom<'a>, style: S) -> Result<Vec<u8>, Error> {
        let lines = Lines { out: Vec::new(), limit: dom.result_limit(), depth: 0 };
        let mut printer = TreePrinter {
            dom,
            style,
            lines,
            text: Vec::new(),
            preformatted_depth: usize::from(keeps_blank_space(dom.node(ROOT))),
        };
        for edge in dom.traverse(ROOT) {
            match edge {
                Edge::Enter(id) => printer.enter(id),
                Edge::Leave(id) => printer.leave(id),
            }
        }
        printer.end_text();
        printer.style.leave_parent(&mut printer.lines);
        let Lines { out, limit, .. } = printer.lines;
        if out.len() > limit { Err(Error::ResultTooLong(limit)) } else { Ok(out) }
    }

    fn enter(&mut self, id: Id) {
        let node = self.dom.node(id);
        if node.name == Name::TEXT {
            S::text_decoding(node.decoding()).append(
                self.dom.source(node),
                STANDARD,
                &mut self.text,
            );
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
            DomNode::DROPPED => self.dropped(self.dom.source(node)),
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

        self.attributes(self.dom.attributes(id), node.namespace);
        if node.is(Tag::Template) {
            self.lines.line(|out| out.extend_from_slice(b"content"));
            self.lines.depth += 1;
        }
        self.preformatted_depth += usize::from(keeps_blank_space(node));
        self.style.enter_element();
    }

    fn attributes(&mut self, mut attributes: Vec<Attribute>, namespace: Namespace) {
        for attribute in &mut attributes {
            S::attribute(attribute);
            if let Some(name) = namespaced_attribute(&attribute.name, namespace) {
                attribute.name = Cow::Borrowed(name.as_bytes());
            }
        }
        for Attribute { name, value, .. } in sorted(attributes) {
            self.lines.line(|out| {
                S::content(&name, out);
                Self::enclose("=\"", &value, "\"", out);
            });
        }
    }

    fn dropped(&mut self, source: &[u8]) {
        let Some(token) = scan(source, 0, Namespace::Html, STANDARD) else {
            return self.lines.line(|out| Self::enclose("cut off \"", source, "\"", out));
        };
        let name = token.name.of(source).to_ascii_lowercase();
        self.lines.line(|out| match token.kind {
            Kind::StartTag => Self::enclose("dropped <", &name, ">", out),
            Kind::EndTag => Self::enclose("dropped </", &name, ">", out),
            Kind::Doctype => Self::enclose("dropped ", &source.to_ascii_lowercase(), "", out),
            _ => Self::enclose("dropped \"", source, "\"", out),
        });
        if token.kind == Kind::StartTag {
            self.lines.depth += 1;
            let attributes = Attribute::all_in([&source[token.name.end..]], Namespace::Html);
            self.attributes(attributes, Namespace::Html);
            self.lines.depth -= 1;
        }
    }

    fn leave(&mut self, id: Id) {
        self.end_text();
        self.style.leave_parent(&mut self.lines);
        self.preformatted_depth -= usize::from(keeps_blank_space(self.dom.node(id)));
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
            if S::SHOWS_QUIRKS && doctype.compatibility == Compatibility::Quirks {
                out.extend_from_slice(b" in quirks mode");
            }
        });
    }

    fn end_text(&mut self) {
        let ignores_blank = self.style.ignores_blank_space() && self.preformatted_depth == 0;
        let significant = if ignores_blank { self.text.trim_ascii() } else { &self.text };
        if !significant.is_empty() {
            self.lines.line(|out| Self::enclose("\"", &self.text, "\"", out));
        }
        self.text.clear();
    }

    fn enclose(before: &str, content: &[u8], after: &str, out: &mut Vec<u8>) {
        out.extend_from_slice(before.as_bytes());
        S::content(content, out);
        out.extend_from_slice(after.as_bytes());
    }
}

fn keeps_blank_space(node: &DomNode) -> bool {
    [Tag::Listing, Tag::Plaintext, Tag::Pre, Tag::Textarea, Tag::Xmp]
        .iter()
        .any(|&tag| node.is(tag))
}
