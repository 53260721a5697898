//! A printed tree that is the same for markup that means the same, for comparing in tests.

use std::borrow::Cow;

use serde_json::Value;

use super::Error;
use super::encoding::{ascii_compatible, into_text};
use super::printer::{Lines, Style, TreePrinter};
use super::sorting::sorted;
use crate::dom::{Attribute, Dom, Extra};
use crate::text::Decoding;
use crate::tree::MAX_DEPTH;
use crate::wordpress::blocks::{BlockComment, Kind};

/// Like [`tree`](super::tree), with classes and styles normalized, with blocks as nodes, and with
/// a line for each piece of markup that the parser drops.
pub fn normalized_tree(html: &[u8], context: Option<&[u8]>) -> Result<String, Error> {
    print(html, context, Normalized::default())
}

/// Like [`normalized_tree`], without the blank space between elements.
pub fn compact_tree(html: &[u8], context: Option<&[u8]>) -> Result<String, Error> {
    print(html, context, Normalized { ignores_blank_space: true, ..Normalized::default() })
}

fn print(html: &[u8], context: Option<&[u8]>, style: Normalized) -> Result<String, Error> {
    let dom = Dom::parse_with(ascii_compatible(html)?, context, Extra::Dropped, MAX_DEPTH)?;
    TreePrinter::write(&dom, style).map(into_text)
}

#[derive(Default)]
struct Normalized {
    /// The name of each open block, and the depth of the element in which it must close.
    open_blocks: Vec<(Vec<u8>, usize)>,
    element_depth: usize,
    ignores_blank_space: bool,
}

impl Style for Normalized {
    const SHOWS_QUIRKS: bool = true;

    /// Escapes what could pass for the printer's own syntax, and what a reader could not see.
    fn content(bytes: &[u8], out: &mut Vec<u8>) {
        // Long text keeps its lines, so that a diff points at the one that differs.
        let keeps_lines = bytes.trim_ascii().contains(&b'\n');
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\n' if keeps_lines => out.push(b'\n'),
                    _ if needs_escape(character) => {
                        out.extend(character.escape_default().map(|ascii| ascii as u8));
                    }
                    _ => out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
                }
            }
            out.extend(chunk.invalid().escape_ascii());
        }
    }

    fn attribute(attribute: &mut Attribute) {
        match &*attribute.name {
            b"class" => attribute.value = Cow::Owned(class_set(&attribute.value)),
            b"style" => attribute.value = Cow::Owned(compact_style(&attribute.value)),
            _ => {}
        }
    }

    fn text_decoding(standard: Decoding) -> Decoding {
        Decoding { nul: b"\0", ..standard }
    }

    fn ignores_blank_space(&self) -> bool {
        self.ignores_blank_space
    }

    fn comment(&mut self, data: &[u8], lines: &mut Lines) -> bool {
        let Some(block) = BlockComment::parse_text(data) else { return false };
        let entry = (block.full_name(), self.element_depth);
        if block.kind == Kind::Closer && self.open_blocks.pop_if(|open| *open == entry).is_some() {
            lines.depth -= 1;
            return true;
        }
        let label = if block.kind == Kind::Closer { "stray closer of block " } else { "block " };
        lines.line(|out| out.extend(label.bytes().chain(entry.0.iter().copied())));
        lines.depth += 1;
        if let Some(json) = block.json {
            block_attributes(json, lines);
        }
        match block.kind {
            Kind::Opener => self.open_blocks.push(entry),
            Kind::Closer | Kind::Void => lines.depth -= 1,
        }
        true
    }

    fn enter_element(&mut self) {
        self.element_depth += 1;
    }

    fn leave_parent(&mut self, lines: &mut Lines) {
        while self.open_blocks.pop_if(|(_, depth)| *depth == self.element_depth).is_some() {
            lines.line(|out| out.extend_from_slice(b"missing closer"));
            lines.depth -= 1;
        }
        self.element_depth = self.element_depth.saturating_sub(1);
    }
}

fn needs_escape(character: char) -> bool {
    matches!(character, '"' | '\\' | '\u{AD}' | '\u{200B}' | '\u{FEFF}')
        || character.is_control()
        || (character.is_whitespace() && character != ' ')
}

fn block_attributes(json: &[u8], lines: &mut Lines) {
    let Ok(mut attributes) = serde_json::from_slice::<Value>(json) else {
        return lines.line(|out| {
            out.extend_from_slice(b"invalid JSON \"");
            Normalized::content(json, out);
            out.push(b'"');
        });
    };
    if let Some(Value::String(classes)) = attributes.get_mut("className") {
        *classes = into_text(class_set(classes.as_bytes()));
    }
    attributes.sort_all_objects();
    for line in format!("{attributes:#}").lines().filter(|&line| line != "{}") {
        lines.line(|out| out.extend_from_slice(line.as_bytes()));
    }
}

/// The classes in order, each once.
fn class_set(value: &[u8]) -> Vec<u8> {
    let classes = value.split(u8::is_ascii_whitespace).filter(|class| !class.is_empty());
    let mut classes = sorted(classes.collect());
    classes.dedup();
    classes.join(&b' ')
}

/// The declarations without empty ones, and with one space wherever blank space has a meaning.
fn compact_style(mut css: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(css.len());
    let mut previous: &[u8] = b";";
    loop {
        let follows_blank = css.first().is_some_and(u8::is_ascii_whitespace);
        css = css.trim_ascii_start();
        let Some(piece) = css.split_off(..piece_length(css)).filter(|it| !it.is_empty()) else {
            out.truncate(out.len().saturating_sub(usize::from(previous == b";")));
            return out;
        };
        let is_separated = matches!(previous, [b':' | b';' | b',' | b'!' | b'/' | b'('])
            || matches!(piece, [b':' | b';' | b',' | b'!' | b'/' | b')']);
        if follows_blank && !is_separated {
            out.push(b' ');
        }
        if (previous, piece) != (b";", b";") {
            out.extend_from_slice(piece);
        }
        previous = piece;
    }
}

/// The length of the string, comment, escape or single byte that `css` starts with.
fn piece_length(css: &[u8]) -> usize {
    match *css {
        [quote @ (b'"' | b'\''), ..] => {
            let mut at = 1;
            while css.get(at).is_some_and(|&byte| byte != quote) {
                at += 1 + usize::from(css[at] == b'\\');
            }
            css.len().min(at + 1)
        }
        [b'/', b'*', ref rest @ ..] => {
            memchr::memmem::find(rest, b"*/").map_or(css.len(), |at| at + 4)
        }
        [b'\\', _, ..] => 2,
        _ => css.len().min(1),
    }
}
