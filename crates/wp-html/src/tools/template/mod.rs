//! Fills the `</%name>` placeholders of a template, and escapes each value for its place.
//!
//! The template is the programmer's and is trusted. The values are not. To learn where each
//! placeholder stands, the template is parsed with letters in their place.

mod attribute;
mod filling;
mod json;
mod keywords;

use std::ops::Range;

pub use filling::{Filling, Piece, Place};

use super::numbering::Numbering;
use super::{Error, ascii_compatible};
use crate::dom::is_cut_off;
use crate::tag::Tag;
use crate::token::{Kind, Token};
use crate::tokenizer::Attributes;
use crate::tree::{Lexeme, Mode, Parser};

const OPENER: &[u8] = b"</%";

/// Gives the value of that name, or `None` if there is none.
pub type Fillings<'a> = dyn FnMut(&str, Place) -> Result<Option<Filling>, Error> + 'a;

/// The markup, which leaves no tag, comment or SCRIPT unfinished, and so can go into another.
pub fn fill_template(template: &[u8], values: &mut Fillings) -> Result<Vec<u8>, Error> {
    let template = ascii_compatible(template)?;
    let placeholders = placeholders(template)?;
    let mut masked = template.to_vec();
    placeholders.iter().for_each(|placeholder| masked[placeholder.clone()].fill(b'x'));

    let out = Vec::with_capacity(template.len() * 2);
    let mut filler = Filler { template, masked: &masked, values, out, copied: 0 };
    let (mut parser, mut ids) = (Parser::fragment(b"<body>", 0)?, Numbering::default());
    let (mut at, mut rest, mut newline_dropped_at) = (0, &placeholders[..], None);
    while let Some(lexeme) = parser.next(&masked, at, true) {
        let token = &lexeme.token;
        at = token.span.end;
        if at == masked.len() && is_unfinished(&masked, &lexeme, &parser) {
            return Err(filler.unfinished(token.span.start));
        }
        let count = rest.iter().take_while(|placeholder| placeholder.start < at).count();
        if let Some(inside @ [first, ..]) = rest.split_off(..count) {
            match token.kind {
                Kind::StartTag => filler.start_tag(token, inside)?,
                Kind::Text if token.text == token.span => {
                    filler.text(&parser, inside, newline_dropped_at == Some(first.start))?;
                }
                Kind::Text => return Err(filler.unsafe_place(first, "a CDATA section")),
                Kind::EndTag => return Err(filler.unsafe_place(first, "a tag name or an end tag")),
                Kind::Doctype => return Err(filler.unsafe_place(first, "a doctype")),
                _ => return Err(filler.unsafe_place(first, "a comment")),
            }
        }
        if token.kind == Kind::StartTag
            && matches!(token.tag, Tag::Listing | Tag::Pre | Tag::Textarea)
        {
            newline_dropped_at = Some(at);
        }
        parser.process(&masked, &lexeme, ids.next(), &mut ids)?;
    }
    if text_holder(&parser).is_some() {
        return Err(filler.unfinished(at));
    }
    filler.copy_to(template.len());
    Ok(filler.out)
}

fn placeholders(template: &[u8]) -> Result<Vec<Range<usize>>, Error> {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-".contains(byte);
    let placeholder = |start: usize| {
        let name = start + OPENER.len();
        let end = name + template[name..].iter().take_while(is_in_name).count();
        (end > name && template.get(end) == Some(&b'>')).then_some(start..end + 1).ok_or_else(|| {
            Error::Template(format!(
                "The placeholder at {} must have the form </%name>, with letters, digits, \"_\" and \"-\".",
                position(template, start)
            ))
        })
    };
    memchr::memmem::find_iter(template, OPENER).map(placeholder).collect()
}

/// Whether the last lexeme would take in what follows the template.
fn is_unfinished(html: &[u8], lexeme: &Lexeme, parser: &Parser) -> bool {
    let is_text = lexeme.token.kind == Kind::Text && lexeme.token.text == lexeme.token.span;
    is_cut_off(html, lexeme, parser.builder())
        || (is_text && (html.ends_with(b"<") || html.ends_with(b"</")))
}

/// The open element whose content is not markup, if there is one.
fn text_holder(parser: &Parser) -> Option<Tag> {
    let builder = parser.builder();
    if builder.mode() == Mode::Text || parser.expects_only_text() {
        return builder.current().map(|element| element.tag);
    }
    // In SVG these two are parsed as markup, and their text still runs.
    [Tag::Script, Tag::Style].into_iter().find(|&tag| builder.has_open_foreign_element(tag))
}

struct Filler<'a, 'v> {
    template: &'a [u8],
    masked: &'a [u8],
    values: &'a mut Fillings<'v>,
    out: Vec<u8>,
    /// How much of the template has been dealt with.
    copied: usize,
}

impl Filler<'_, '_> {
    fn copy_to(&mut self, end: usize) {
        self.out.extend_from_slice(&self.template[self.copied..end]);
        self.copied = end;
    }

    fn value(&mut self, placeholder: &Range<usize>, place: Place) -> Result<Filling, Error> {
        let name = &self.template[placeholder.start + OPENER.len()..placeholder.end - 1];
        let value = (self.values)(&String::from_utf8_lossy(name), place)?;
        value.ok_or_else(|| self.refuse(placeholder, "has no value"))
    }

    fn text(
        &mut self,
        parser: &Parser,
        placeholders: &[Range<usize>],
        drops_newline: bool,
    ) -> Result<(), Error> {
        let takes_markup = match text_holder(parser) {
            None => true,
            Some(Tag::Textarea | Tag::Title) => false,
            Some(tag) => return Err(self.unsafe_place(&placeholders[0], tag.name())),
        };
        self.copy_to(placeholders[0].start);
        let start = self.out.len();
        for placeholder in placeholders {
            self.copy_to(placeholder.start);
            self.copied = placeholder.end;
            let written =
                self.value(placeholder, Place::Content)?.write(takes_markup, &mut self.out);
            written.map_err(|problem| self.refuse(placeholder, problem))?;
        }
        if drops_newline && self.out.get(start) == Some(&b'\n') {
            self.out.insert(start, b'\n');
        }
        Ok(())
    }

    fn start_tag(&mut self, tag: &Token, mut placeholders: &[Range<usize>]) -> Result<(), Error> {
        if placeholders[0].start < tag.name.end {
            return Err(self.unsafe_place(&placeholders[0], "a tag name"));
        }
        let attributes = Attributes::new(self.masked, tag.name.end);
        let is_header = tag.tag == Tag::Meta && attributes.clone().named(b"http-equiv").is_some();
        for attribute in attributes {
            let count = placeholders.iter().take_while(|it| it.start < attribute.end).count();
            if let Some(inside @ [_, ..]) = placeholders.split_off(..count) {
                self.attribute(tag.tag, is_header, attribute, inside)?;
            }
        }
        Ok(())
    }

    fn refuse(&self, placeholder: &Range<usize>, problem: &str) -> Error {
        let source = String::from_utf8_lossy(&self.template[placeholder.clone()]);
        let position = position(self.template, placeholder.start);
        Error::Template(format!("The placeholder {source} at {position} {problem}."))
    }

    fn unsafe_place(&self, placeholder: &Range<usize>, place: &str) -> Error {
        self.refuse(placeholder, &format!("is in {place}, where no escaping is safe"))
    }

    fn unfinished(&self, at: usize) -> Error {
        Error::Template(format!(
            "The template is cut off at {}, inside a tag, a comment or an element such as SCRIPT.",
            position(self.template, at)
        ))
    }
}

fn position(template: &[u8], at: usize) -> String {
    let before = String::from_utf8_lossy(&template[..at]);
    let column = before.chars().rev().take_while(|&character| character != '\n').count();
    format!("line {}, column {}", before.matches('\n').count() + 1, column + 1)
}
