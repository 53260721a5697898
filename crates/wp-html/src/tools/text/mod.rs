//! The text that a reader sees.

mod writer;

use writer::Writer;

use super::encoding::as_utf8;
use super::layout::{self, Layout};
use super::{Error, selector, shortcodes};
use crate::dom::{Budget, Dom, Edge, Id, ROOT};
use crate::selector::{Matcher, Selector};
use crate::tree::{Name, Shape};

/// The visible text of a document or a fragment, as UTF-8, without the tags of those shortcodes.
pub fn inner_text(html: &[u8], shortcodes: &[&[u8]]) -> Result<Vec<u8>, Error> {
    inner_text_except(html, shortcodes, None)
}

/// Like [`inner_text`], without the elements that match `except`.
pub fn inner_text_except(
    html: &[u8],
    shortcodes: &[&[u8]],
    except: Option<&Selector>,
) -> Result<Vec<u8>, Error> {
    let html = as_utf8(html)?;
    let html = shortcodes::strip_tags(&html, shortcodes).html;
    let dom = Dom::parse(html.as_bytes(), Shape::of(html.as_bytes()).context())?;
    let writer = Writer::with_capacity(html.len() / 4);
    Ok(write(&dom, ROOT, except.map(Matcher::new).as_mut(), writer, None).finish())
}

/// The visible text of a fragment in that context, for a call that parses more than once.
pub fn inner_text_in(
    html: &[u8],
    context: &[u8],
    shortcodes: &[&[u8]],
    except: Option<&[u8]>,
    budget: &mut Budget,
) -> Result<Vec<u8>, Error> {
    let html = as_utf8(html)?;
    let html = shortcodes::strip_tags(&html, shortcodes).html;
    let mut except = except.map(selector).transpose()?.as_ref().map(Matcher::new);
    let dom = Dom::parse_within(html.as_bytes(), Some(context), budget)?;
    Ok(inner_text_of(&dom, ROOT, except.as_mut()))
}

/// The visible text inside an element, or inside [`ROOT`]. The element itself may be hidden.
pub(super) fn inner_text_of(dom: &Dom, element: Id, except: Option<&mut Matcher>) -> Vec<u8> {
    write(dom, element, except, Writer::with_capacity(0), None).finish()
}

/// The visible text before it is trimmed, and the nodes that it comes from. Only ASCII blank space
/// tells it from their data.
pub(super) fn text_and_sources(dom: &Dom) -> (Vec<u8>, Vec<Id>) {
    let mut sources = Vec::new();
    let writer = write(dom, ROOT, None, Writer::with_capacity(0), Some(&mut sources));
    (writer.untrimmed(), sources)
}

fn write(
    dom: &Dom,
    top: Id,
    mut except: Option<&mut Matcher>,
    mut writer: Writer,
    mut sources: Option<&mut Vec<Id>>,
) -> Writer {
    let is_preformatted = |id| Layout::of(dom.node(id), dom) == Layout::Preformatted;
    let mut preformatted_depth = usize::from(dom.lineage(top).chain([ROOT]).any(is_preformatted));
    let mut traversal = dom.traverse(top);
    while let Some(edge) = traversal.next() {
        let (Edge::Enter(id) | Edge::Leave(id)) = edge;
        let node = dom.node(id);
        if node.name == Name::TEXT {
            match preformatted_depth {
                0 => writer.collapsed(dom.source(node), node.decoding()),
                _ => writer.verbatim(&dom.data(node)),
            }
            if let Some(sources) = &mut sources {
                sources.push(id);
            }
            continue;
        }
        let enters = matches!(edge, Edge::Enter(_));
        let layout = Layout::of(node, dom);
        if enters && (layout == Layout::Hidden || layout::is_hidden(dom, id)) {
            traversal.skip_node(id);
            continue;
        }
        if enters && except.as_mut().is_some_and(|except| except.matches(dom, id)) {
            // A reader still sees the element, so it keeps the words around it apart.
            if layout != Layout::Inline {
                writer.space();
            }
            traversal.skip_node(id);
            continue;
        }
        match layout {
            Layout::Box => writer.space(),
            Layout::Cell if !enters => writer.tab(),
            Layout::Break if enters => writer.line_break(),
            Layout::Block => writer.end_line(1),
            Layout::Paragraph => writer.end_line(2),
            Layout::Preformatted => {
                writer.end_line(1);
                preformatted_depth =
                    if enters { preformatted_depth + 1 } else { preformatted_depth - 1 };
            }
            _ => {}
        }
    }
    writer
}
