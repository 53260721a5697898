//! Cuts markup after a number of words.
//!
//! The result is the input's own bytes up to the cut, and end tags. So it parses as the input did.

mod joints;
mod origins;

use std::ops::Range;

use wp_html_words::{Segmenter, Words, full_segmenter};

use super::Error;
use super::encoding::{as_utf8, into_text};
use super::numbering::Numbering;
use super::shortcodes::{Stripped, strip_tags};
use super::sorting::sorted;
use super::text::text_and_sources;
use crate::dom::Dom;
use crate::tag::Tag;
use crate::token::Kind;
use crate::tree::{self, Parser, Shape};
use crate::wordpress::blocks::{self, BlockComment};
use joints::Joints;
use origins::Origins;

/// What follows the last word, unless the user says otherwise.
pub const ELLIPSIS: &str = "…";

/// The input up to the end of that many words, then the markup `more`, then the end tags of what
/// is open. What a reader takes for one word stays whole, and so do those shortcodes. `None` if
/// that leaves no word out.
pub fn truncate(
    html: &[u8],
    count: usize,
    more: &[u8],
    shortcodes: &[&[u8]],
) -> Result<Option<Vec<u8>>, Error> {
    truncate_with(html, count, more, shortcodes, |_| Ok(full_segmenter()))
}

/// Like [`truncate`], with a segmenter as for [`word_count_with`](super::word_count_with).
pub fn truncate_with<'a>(
    html: &[u8],
    count: usize,
    more: &[u8],
    shortcodes: &[&[u8]],
    segmenter_for: impl FnOnce(&str) -> Result<Segmenter<'a>, Error>,
) -> Result<Option<Vec<u8>>, Error> {
    let input = as_utf8(html)?;
    let stripped = strip_tags(&input, shortcodes);
    let html = stripped.html.as_bytes();
    let context = Shape::of(html).context();
    // How far a shortcode moves the cut is not known yet.
    let wanted = if stripped.has_shortcodes() { usize::MAX } else { count };
    let words = find_words(&Dom::parse(html, context)?, wanted, segmenter_for)?;
    let Some(cut) = find_cut(&words, count, &stripped, shortcodes.len()) else { return Ok(None) };
    let mut out = input.as_bytes()[..stripped.in_input(cut)].to_vec();
    close(&html[..cut], context, more, &mut out)?;
    Ok(Some(out))
}

/// One of the words that `word_count()` counts.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Word {
    /// Where it stands in the input, with a sign such as `%` after it.
    start: usize,
    end: usize,
    /// Whether it is one word with the next, to a reader.
    goes_on: bool,
}

fn find_cut(words: &[Word], count: usize, stripped: &Stripped, names: usize) -> Option<usize> {
    let Some(last) = count.checked_sub(1) else { return words.first().map(|_| 0) };
    let last = last + words.get(last..)?.iter().position(|word| !word.goes_on)?;
    let cut = words[last].end.min(words.get(last + 1)?.start);
    Some(stripped.after_shortcodes(cut, names))
        .filter(|&cut| words.last().is_some_and(|word| word.start >= cut))
}

/// In the order of the input: at least that many, and the start of the reader's next word.
fn find_words<'a>(
    dom: &Dom,
    count: usize,
    segmenter_for: impl FnOnce(&str) -> Result<Segmenter<'a>, Error>,
) -> Result<Vec<Word>, Error> {
    let (text, sources) = text_and_sources(dom);
    let text = into_text(text);
    // Text that a table moves out comes earlier in the tree than in the input.
    let count = if sources.is_sorted() { count } else { usize::MAX };
    let mut origins = Origins::new(dom, &sources);
    let mut words = Words::new(&text, segmenter_for(&text)?).peekable();
    let (mut found, mut joints, mut passed) = (Vec::<Word>::new(), Joints::default(), 0);
    while let Some(word) = words.next() {
        let next = words.peek().map_or(text.len(), |next| next.start);
        let (gap, following) = (&text[word.end..next], text[next..].chars().next());
        let tail = joints.tail(&text[word.clone()], gap, following);
        let end = word.end + tail.unwrap_or(0);
        origins.pass(&text[std::mem::replace(&mut passed, end)..word.start]);
        let Some(Range { start, end }) = origins.pass(&text[word.start..end]) else { continue };
        let is_enough = found.len() >= count && found.last().is_none_or(|last| !last.goes_on);
        found.push(Word { start, end, goes_on: tail.is_none() });
        if is_enough {
            break;
        }
    }
    Ok(sorted(found))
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
