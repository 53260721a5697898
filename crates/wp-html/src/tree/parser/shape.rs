//! Whether input that comes without a context is a whole document, and where it belongs if not.
//!
//! Read as a document, `<p>a<table>` would get an HTML, a HEAD and a BODY that nobody wrote, and
//! quirks mode would put the table into the P. `<td>1<td>2` would be the one word `12`.

use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::token::{Kind, Namespace};
use crate::tokenizer::{raw_text, scan};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// It starts with a doctype, or with the tag of HTML, HEAD, TITLE, BODY or FRAMESET.
    Document,
    /// It starts with CAPTION, COL, COLGROUP or a group of rows.
    TableParts,
    Rows,
    Cells,
    /// Anything else, such as a post's content.
    Content,
}

impl Shape {
    /// Input that has not shown its shape within this many bytes is content.
    pub const LOOK_AHEAD: usize = 64 << 10;

    pub fn of(html: &[u8]) -> Shape {
        Shape::of_start(html).unwrap_or(Shape::Content)
    }

    /// The shape of any input that starts like this, or `None` if that depends on what follows.
    pub fn of_start(start: &[u8]) -> Option<Shape> {
        match start.get(..Shape::LOOK_AHEAD) {
            Some(window) => first_sign(window).or(Some(Shape::Content)),
            None => first_sign(start),
        }
    }

    /// The start tag that such input stands inside. A document has none.
    pub fn context(self) -> Option<&'static [u8]> {
        Some(match self {
            Shape::Document => return None,
            Shape::TableParts => b"<table>",
            Shape::Rows => b"<tbody>",
            Shape::Cells => b"<tr>",
            Shape::Content => b"<body>",
        })
    }
}

/// Passes over what PHP or a plugin may print before a page's doctype: text, comments, what
/// belongs in HEAD, and a notice such as `<br /><b>Warning</b>: …`, which Xdebug wraps in a FONT.
fn first_sign(html: &[u8]) -> Option<Shape> {
    use Tag::*;
    let (mut at, mut may_be_in_table) = (0, false);
    loop {
        let token = scan(html, at, Namespace::Html, STANDARD)?;
        at = token.span.end;
        match token.kind {
            Kind::Doctype => return Some(Shape::Document),
            Kind::StartTag => {}
            _ => continue,
        }
        match token.tag {
            Html | Head | Title | Body | Frameset => return Some(Shape::Document),
            Caption | Col | Colgroup | Tbody | Td | Tfoot | Th | Thead | Tr if may_be_in_table => {
                return Some(Shape::Content);
            }
            Caption | Col | Colgroup | Tbody | Tfoot | Thead => return Some(Shape::TableParts),
            Tr => return Some(Shape::Rows),
            Td | Th => return Some(Shape::Cells),
            B | Base | Br | Link | Meta => {}
            Font | Noscript | Script | Style => {
                may_be_in_table |= token.tag == Font;
                at = raw_text(html, at, token.tag, STANDARD)?.text.end;
            }
            _ => return Some(Shape::Content),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Shape::{self, *};
    use crate::soup::soup;

    #[test]
    fn the_first_telling_tag_decides() {
        for (html, shape) in [
            ("", Content),
            ("Tea", Content),
            ("<!-- wp:a --><p>a<!doctype html><html>", Content),
            ("<style>a{}</style><script>'<html>'</script><table><tr>", Content),
            ("<!-- <html> --><b title='<body>'>", Content),
            ("<?xml version='1.0'?>\n<!-- a --><!DOCTYPE html>", Document),
            ("<HTML lang=en>", Document),
            ("<meta charset=utf-8><title>a</title><p>", Document),
            ("<meta charset=utf-8><p>", Content),
            ("<br />\n<b>Warning</b>: a in <b>b.php</b><br />\n<!doctype html>", Document),
            ("<br /><font size='1'><table><tr><td>Notice</table></font><!doctype html>", Document),
            ("<font><table><td><font>a</font><td>b", Content),
            ("<thead><tr>", TableParts),
            ("<col>", TableParts),
            ("\n<!-- a --><tr><td>", Rows),
            ("</td><th>", Cells),
        ] {
            assert_eq!(Shape::of(html.as_bytes()), shape, "{html}");
        }
    }

    #[test]
    fn a_start_gives_the_shape_of_the_whole_or_none() {
        let mut random = fastrand::Rng::with_seed(1);
        for html in (0..500).map(|_| soup(&mut random).into_bytes()) {
            for early in (0..html.len()).filter_map(|len| Shape::of_start(&html[..len])) {
                assert_eq!(early, Shape::of(&html));
            }
        }
        let late = " ".repeat(Shape::LOOK_AHEAD) + "<html>";
        assert_eq!(Shape::of_start(&late.as_bytes()[..Shape::LOOK_AHEAD - 1]), None);
        assert_eq!(Shape::of_start(&late.as_bytes()[..Shape::LOOK_AHEAD]), Some(Content));
        assert_eq!(Shape::of(late.as_bytes()), Content);
    }
}
