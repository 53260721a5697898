//! The text that a reader sees.

mod layout;
mod writer;

use layout::Layout;
use writer::Writer;

use super::encoding::as_utf8;
use super::{Error, shortcodes};
use crate::dom::{Dom, Edge, ROOT};
use crate::tree::Name;

/// The visible text of a document or a fragment, as UTF-8, without the tags of those shortcodes.
pub fn inner_text(html: &[u8], shortcodes: &[&[u8]]) -> Result<Vec<u8>, Error> {
    let html = as_utf8(html)?;
    let html = shortcodes::strip_tags(&html, shortcodes);
    let dom = Dom::parse(html.as_bytes(), None)?;

    let mut writer = Writer::with_capacity(html.len() / 4);
    let mut preformatted_depth = 0_usize;
    let mut traversal = dom.traverse(ROOT);
    while let Some(edge) = traversal.next() {
        let (Edge::Enter(id) | Edge::Leave(id)) = edge;
        let node = dom.node(id);
        if node.name == Name::TEXT {
            match preformatted_depth {
                0 => writer.collapsed(dom.source(node), node.decoding()),
                _ => writer.verbatim(&dom.data(node)),
            }
            continue;
        }
        let enters = matches!(edge, Edge::Enter(_));
        let layout = Layout::of(node, &dom);
        if enters && (layout == Layout::Hidden || layout::is_hidden(&dom, id)) {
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
    Ok(writer.finish())
}
