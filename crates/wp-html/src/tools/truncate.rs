//! Cuts markup after a number of words.
//!
//! The result is the input's own bytes up to the cut, and end tags. So it parses as the input did.

use std::ops::Range;

use wp_html_words::{Segmenter, Words, full_segmenter};

use super::Error;
use super::encoding::{as_utf8, into_text};
use super::numbering::Numbering;
use super::text::text_and_sources;
use crate::dialect::STANDARD;
use crate::dom::{Dom, DomNode};
use crate::reference;
use crate::tag::Tag;
use crate::token::Kind;
use crate::tree::{self, Parser, Shape};
use crate::wordpress::blocks::{self, BlockComment};

/// What follows the last word, unless the user says otherwise.
pub const ELLIPSIS: &str = "…";

/// The input up to the end of that many words, then the markup `more`, then the end tags of what
/// is open. `None` if the input has no more words than that.
pub fn truncate(html: &[u8], count: usize, more: &[u8]) -> Result<Option<Vec<u8>>, Error> {
    truncate_with(html, count, more, |_| Ok(full_segmenter()))
}

/// Like [`truncate`], with a segmenter as for [`word_count_with`](super::word_count_with).
pub fn truncate_with<'a>(
    html: &[u8],
    count: usize,
    more: &[u8],
    segmenter_for: impl FnOnce(&str) -> Result<Segmenter<'a>, Error>,
) -> Result<Option<Vec<u8>>, Error> {
    let html = as_utf8(html)?;
    let html = html.as_bytes();
    let context = Shape::of(html).context();
    let Some(cut) = find_cut(&Dom::parse(html, context)?, count, segmenter_for)? else {
        return Ok(None);
    };
    let mut out = html[..cut].to_vec();
    close(&html[..cut], context, more, &mut out)?;
    Ok(Some(out))
}

fn find_cut<'a>(
    dom: &Dom,
    count: usize,
    segmenter_for: impl FnOnce(&str) -> Result<Segmenter<'a>, Error>,
) -> Result<Option<usize>, Error> {
    let (text, sources) = text_and_sources(dom);
    let text = into_text(text);
    // For each byte of the text that is not blank, where it is written.
    let mut origins = sources.iter().flat_map(|&id| origins(dom, dom.node(id)));
    let mut passed = 0;
    let in_input = Words::new(&text, segmenter_for(&text)?).filter_map(|word| {
        let not_blank = |part: &str| part.bytes().filter(|it| !it.is_ascii_whitespace()).count();
        let skipped = not_blank(&text[std::mem::replace(&mut passed, word.end)..word.start]);
        let mut own = origins.by_ref().skip(skipped).take(not_blank(&text[word]));
        let first = own.next()?;
        Some(first.start..own.last().map_or(first.end, |last| last.end))
    });
    // Text that a table moves out comes earlier in the tree than in the input.
    let wanted = if sources.is_sorted() { count.saturating_add(1) } else { usize::MAX };
    let mut in_input: Vec<Range<usize>> = in_input.take(wanted).collect();
    in_input.sort_by_key(|word| word.start);
    let Some(first_to_go) = in_input.get(count) else { return Ok(None) };
    Ok(Some(in_input[..count].last().map_or(0, |last| last.end.min(first_to_go.start))))
}

/// For each byte of a text node's data that is not blank, the part of the input that gives it.
fn origins<'a>(dom: &'a Dom, node: &'a DomNode) -> impl Iterator<Item = Range<usize>> {
    let (source, decoding, mut at) = (dom.source(node), node.decoding(), 0);
    let units = std::iter::from_fn(move || {
        let rest = source.get(at..).filter(|rest| !rest.is_empty())?;
        let references = decoding.references.filter(|_| rest[0] == b'&');
        let (length, bytes) = match references.and_then(|it| reference::read(rest, it, STANDARD)) {
            Some(found) if found.is_blank() => (found.length, 0),
            Some(found) => (found.length, found.text().len()),
            None if rest[0] == 0 => (1, decoding.nul.len()),
            None => (1, usize::from(!rest[0].is_ascii_whitespace())),
        };
        at += length;
        Some(std::iter::repeat_n(node.offset() + at - length..node.offset() + at, bytes))
    });
    units.flatten()
}

/// Appends `more` to what ends in text, and closes its elements and its blocks.
fn close(html: &[u8], context: Option<&[u8]>, more: &[u8], out: &mut Vec<u8>) -> Result<(), Error> {
    let (mut parser, mut ids, mut at) =
        (Parser::new(context, Numbering::ROOT)?, Numbering::default(), 0);
    // Each with the number of elements that are open around it.
    let mut open_blocks: Vec<(&[u8], usize)> = Vec::new();
    let mut is_in_cdata = false;
    while let Some(lexeme) = parser.next(html, at, true) {
        let token = lexeme.token;
        at = token.span.end;
        parser.process(html, &lexeme, ids.next(), &mut ids)?;
        is_in_cdata = token.kind == Kind::Text && token.text != token.span;
        if let Some(block) = BlockComment::parse(token.span.of(html))
            && matches!(token.kind, Kind::Comment(_))
        {
            match block.kind {
                blocks::Kind::Opener => open_blocks.push((block.name, parser.builder().depth())),
                blocks::Kind::Closer => drop(open_blocks.pop()),
                blocks::Kind::Void => {}
            }
        }
    }
    out.extend_from_slice(if is_in_cdata { b"]]>" } else { b"" });
    out.extend_from_slice(more);
    // Nothing can end a PLAINTEXT.
    if parser.expects_only_text() {
        return Ok(());
    }

    let builder = parser.builder();
    let write_end_tag = |element: tree::Node, out: &mut Vec<u8>| {
        out.extend(
            [b"</", &builder.spelling(element.name).to_ascii_lowercase()[..], b">"].concat(),
        );
    };
    let mut close_blocks = |depth: usize, out: &mut Vec<u8>| {
        while let Some((name, _)) = open_blocks.pop_if(|(_, around)| *around >= depth) {
            out.extend([b"<!-- /wp:", name, b" -->"].concat());
        }
    };
    for (element, depth) in builder.open_nodes().rev().zip((1..=builder.depth()).rev()) {
        close_blocks(depth, out);
        if element.is(Tag::Body) || element.id == Numbering::ROOT {
            // Around a table, these are waiting to be reopened in whatever follows.
            builder.closed_formatting_elements().for_each(|element| write_end_tag(element, out));
        }
        if Numbering::needs_end_tag(element) {
            write_end_tag(element, out);
        }
    }
    close_blocks(0, out);
    Ok(())
}
