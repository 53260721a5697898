//! One pass of the sanitizer: writes the part of a tree that is allowed.

use std::ops::Range;

use super::attributes::AttributeWriter;
use super::elements::{holds_table_parts, is_cell, is_forbidden, is_table_part};
use super::respell::respell;
use super::spacing::Spacing;
use super::{ElementRules, Job, comments};
use crate::bytes::REPLACEMENT_CHARACTER;
use crate::dom::{Dom, DomNode, Edge, Id, ROOT};
use crate::foreign;
use crate::safety::{is_safe_css, without_comments};
use crate::tag::Tag::{Dialog, Iframe, Listing, Math, Pre, Style, Svg, Table, Textarea};
use crate::text::escape_exactly;
use crate::token::Namespace;
use crate::tools::Error;
use crate::tools::layout::{self, Hiding, Layout};
use crate::tree::{Name, is_void};

pub(super) struct Written {
    pub html: Vec<u8>,
    /// That of each start tag's element.
    pub namespaces: Vec<Namespace>,
}

pub(super) struct Writer<'a, 'j> {
    dom: &'a Dom<'a>,
    job: &'a mut Job<'j>,
    attributes: AttributeWriter<'j>,
    out: Vec<u8>,
    namespaces: Vec<Namespace>,
    /// The elements whose start tag is written, and where their name stands in the output.
    open: Vec<(Id, Range<usize>)>,
    /// Where the last start tag ends after which a parser drops a newline.
    newline_dropped_at: Option<usize>,
    spacing: Spacing,
    /// The outermost open element that is no part of the text, and the spacing before it.
    unseen: Option<(Id, Spacing)>,
    /// The outermost open element that has lost its `aria-hidden`, and so loses its text.
    muted: Option<Id>,
}

impl<'a, 'j> Writer<'a, 'j> {
    pub fn write(dom: &'a Dom, job: &'a mut Job<'j>) -> Result<Written, Error> {
        let mut writer = Writer {
            dom,
            attributes: AttributeWriter::new(job.schemes),
            job,
            out: Vec::with_capacity(dom.html().len() + 16),
            namespaces: Vec::with_capacity(dom.node_count()),
            open: Vec::with_capacity(16),
            newline_dropped_at: None,
            spacing: Spacing::Apart,
            unseen: None,
            muted: None,
        };
        let (mut traversal, has_loose_rows) =
            (dom.traverse(ROOT), holds_table_parts(dom.node(ROOT)));
        while let Some(edge) = traversal.next() {
            let id = match edge {
                Edge::Enter(id) => id,
                Edge::Leave(id) => {
                    writer.leave(id);
                    continue;
                }
            };
            let node = dom.node(id);
            if has_loose_rows && dom.parent_id(id) == ROOT {
                writer.wrap_loose_rows(node);
            }
            match node.name {
                Name::TEXT => writer.text(node),
                Name::COMMENT => writer.comment(node)?,
                _ if writer.element(id, node)? => {}
                _ => traversal.skip_node(id),
            }
            writer.job.budget.check_room(writer.out.len())?;
        }
        writer.end_tag(ROOT);
        Ok(Written { html: without_escape_bytes(writer.out), namespaces: writer.namespaces })
    }

    fn text(&mut self, node: &DomNode) {
        const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
        if self.muted.is_some() {
            return;
        }
        let start = self.out.len();
        if self.newline_dropped_at == Some(start) && self.dom.data(node).starts_with(b"\n") {
            self.out.push(b'\n');
        }
        respell(self.dom.source(node), node.decoding(), &mut self.out);
        if start == 0 && self.out.starts_with(BYTE_ORDER_MARK) {
            self.out.splice(..BYTE_ORDER_MARK.len(), *b"&#xFEFF;");
        }
        if self.out.len() > start {
            self.spacing.separate(&mut self.out, start);
            self.spacing = Spacing::after_text(&self.out);
        }
    }

    fn comment(&mut self, node: &DomNode) -> Result<(), Error> {
        if !self.job.is_in_block
            && self.dom.html()[..node.offset()].ends_with(b"<!--")
            && let Some(data) = comments::clean(&self.dom.data(node), self.job)?
        {
            [b"<!--", &data[..], b"-->"].iter().for_each(|part| self.out.extend_from_slice(part));
        }
        Ok(())
    }

    /// Writes the start tag if it is allowed. Tells whether to go on with the element's content.
    fn element(&mut self, id: Id, node: &DomNode) -> Result<bool, Error> {
        let (mut start, layout) = (self.out.len(), Layout::of(node, self.dom));
        let Some(rules) = self.begin_tag(node) else { return Ok(self.unwrap(id, node, layout)) };
        let (source, name_len) = (self.dom.source(node), self.out.len() - start - 1);
        self.attributes.write(node, source, rules, &mut self.out)?;
        self.out.push(b'>');

        let mut is_unseen = layout == Layout::Hidden;
        if self.attributes.may_be_hidden || node.tag == Dialog {
            let hiding = Hiding::of(node, source);
            let is_revealed = Hiding::of(node, &self.out[start + 1 + name_len..]) < hiding;
            if is_revealed && hiding == Hiding::Hidden {
                self.out.truncate(start);
                return Ok(false);
            }
            self.muted = self.muted.or(is_revealed.then_some(id));
            is_unseen |= hiding != Hiding::Shown;
        }
        if layout.separates() && !is_unseen {
            self.spacing = Spacing::Apart;
        }
        start = self.spacing.separate(&mut self.out, start);
        if is_unseen {
            self.unseen.get_or_insert((id, self.spacing));
            self.spacing = Spacing::Apart;
        }

        self.namespaces.push(node.namespace);
        if !(node.namespace == Namespace::Html && is_void(node.tag)) {
            self.open.push((id, start + 1..start + 1 + name_len));
        }
        if node.is(Pre) || node.is(Listing) || node.is(Textarea) {
            self.newline_dropped_at = Some(self.out.len());
        }
        if node.tag == Style {
            self.style_sheet(id);
        }
        let holds_markup = !matches!(node.tag, Iframe | Style);
        if !holds_markup {
            self.leave(id);
        }
        Ok(holds_markup)
    }

    /// If the element may stay, writes `<` and its name, and gives its rules.
    fn begin_tag(&mut self, node: &DomNode) -> Option<&'j dyn ElementRules> {
        if is_forbidden(node.tag) || !self.has_place_for(node) {
            return None;
        }
        let (start, spelling) = (self.out.len(), self.dom.spelling(node));
        self.out.push(b'<');
        self.out.extend(spelling.iter().map(u8::to_ascii_lowercase));
        let Some(rules) = self.job.allowed.element(&self.out[start + 1..]) else {
            self.out.truncate(start);
            let (start_of_tag, rules) = is_cell(node).then(|| self.allowed_cell())??;
            self.out.extend_from_slice(start_of_tag);
            return Some(rules);
        };
        if let Some(respelled) = foreign::element_name(spelling, node.namespace) {
            self.out[start + 1..].copy_from_slice(respelled.as_bytes());
        }
        Some(rules)
    }

    /// An element of SVG or MathML that lost its root would be taken for HTML. A cell that lost
    /// its table would be dropped, and a table that lost its cells would push their content out.
    fn has_place_for(&self, node: &DomNode) -> bool {
        let parent = || self.open.last().map(|(id, _)| self.dom.node(*id));
        match (node.namespace, node.tag) {
            (Namespace::Html, Table) => self.allowed_cell().is_some(),
            _ if is_table_part(node) => parent().is_some_and(holds_table_parts),
            (Namespace::Html, _) | (Namespace::Svg, Svg) | (Namespace::MathMl, Math) => true,
            (own, _) => parent().is_some_and(|parent| parent.namespace == own),
        }
    }

    /// What stands in for a kind of cell that is not allowed.
    fn allowed_cell(&self) -> Option<(&'static [u8], &'j dyn ElementRules)> {
        let allowed = self.job.allowed;
        [b"<td", b"<th"].iter().find_map(|it| Some((&it[..], allowed.element(&it[1..])?)))
    }

    /// Input that starts with rows or cells gets a TABLE around them, since the result is for an
    /// ordinary element. The table counts as [`ROOT`].
    fn wrap_loose_rows(&mut self, node: &DomNode) {
        let is_blank = node.name == Name::TEXT && self.dom.data(node).trim_ascii().is_empty();
        if !is_table_part(node) {
            if !is_blank && node.name != Name::COMMENT {
                self.end_tag(ROOT);
            }
        } else if self.open.is_empty()
            && self.job.allowed.element(b"table").is_some()
            && self.allowed_cell().is_some()
        {
            let name = self.out.len() + 1;
            self.out.extend_from_slice(b"<table>");
            self.open.push((ROOT, name..self.out.len() - 1));
            self.namespaces.push(Namespace::Html);
            self.spacing = Spacing::Apart;
        }
    }

    /// Passes the start of an element that loses its tags. Tells whether its content stays.
    fn unwrap(&mut self, id: Id, node: &DomNode, layout: Layout) -> bool {
        if layout == Layout::Hidden {
            return false;
        }
        if layout::is_hidden(self.dom, id) {
            if Hiding::of(node, self.dom.source(node)) == Hiding::Hidden {
                return false;
            }
            self.muted.get_or_insert(id);
            self.unseen.get_or_insert((id, self.spacing));
        } else if layout.separates() {
            self.spacing.lose_separator();
        }
        true
    }

    fn leave(&mut self, id: Id) {
        let is_written = self.end_tag(id);
        if let Some((_, before)) = self.unseen.take_if(|(unseen, _)| *unseen == id) {
            self.spacing = before;
        } else if Layout::of(self.dom.node(id), self.dom).separates() {
            if is_written { self.spacing = Spacing::Apart } else { self.spacing.lose_separator() }
        }
        self.muted.take_if(|muted| *muted == id);
    }

    fn end_tag(&mut self, id: Id) -> bool {
        let Some((_, name)) = self.open.pop_if(|(open, _)| *open == id) else { return false };
        self.out.extend_from_slice(b"</");
        self.out.extend_from_within(name);
        self.out.push(b'>');
        true
    }

    /// Writes the content of a STYLE without its comments, or not at all.
    fn style_sheet(&mut self, id: Id) {
        let (dom, mut css) = (self.dom, Vec::new());
        for text in dom.children(id).map(|id| dom.node(id)).filter(|it| it.name == Name::TEXT) {
            css.extend_from_slice(&dom.data(text));
        }
        let css = without_comments(&css);
        if !css.contains(&b'<') && is_safe_css(&css, self.job.schemes) {
            match dom.node(id).namespace {
                Namespace::Html => self.out.extend_from_slice(&css),
                _ => escape_exactly(&css, &mut self.out),
            }
        }
    }
}

/// From ESC, a browser may guess that a page without a charset is in ISO-2022-JP. Further ones
/// can then hide a value's closing quote.
fn without_escape_bytes(html: Vec<u8>) -> Vec<u8> {
    const ESCAPE: u8 = 0x1B;
    if memchr::memchr(ESCAPE, &html).is_none() {
        return html;
    }
    let mut out = Vec::with_capacity(html.len());
    for byte in html {
        if byte == ESCAPE { out.extend_from_slice(REPLACEMENT_CHARACTER) } else { out.push(byte) }
    }
    out
}
