//! What a placeholder is filled with.

use std::borrow::Cow;

use crate::bytes::REPLACEMENT_CHARACTER;
use crate::dialect::STANDARD;
use crate::text::{Decoding, escape_with};

/// Where a placeholder stands, as far as that decides what an array with keys means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Between tags, where such an array can only be a series of markup.
    Content,
    /// As the whole value of an attribute that may hold anything. Such an array is its JSON.
    Data,
    /// Anywhere else in an attribute, where such an array means nothing.
    Words,
    /// As a value in JSON. Anything is its JSON.
    Json,
}

pub enum Filling {
    /// As a whole attribute value, it gives a keyword, or else the bare name or no attribute.
    Bool(bool),
    /// As a whole attribute value, it leaves the attribute out.
    Null,
    /// One piece, or those of a list.
    Pieces(Vec<Piece>),
}

pub enum Piece {
    Text(Vec<u8>),
    /// The result of another template.
    Markup(Vec<u8>),
}

impl Filling {
    /// Appends it between tags, or says what is wrong with it.
    pub(super) fn write(&self, takes_markup: bool, out: &mut Vec<u8>) -> Result<(), &'static str> {
        for piece in self.pieces()? {
            match piece {
                Piece::Markup(html) if takes_markup => out.extend_from_slice(html),
                _ => write_text(&piece.text()?, out),
            }
        }
        Ok(())
    }

    /// The text of the pieces with `separator` between them, or what is wrong with the value.
    pub(super) fn text(&self, separator: &[u8]) -> Result<Cow<'_, [u8]>, &'static str> {
        match self.pieces()? {
            [piece] => piece.text(),
            all => {
                let texts = all.iter().map(Piece::text).collect::<Result<Vec<_>, _>>()?;
                Ok(texts.join(separator).into())
            }
        }
    }

    fn pieces(&self) -> Result<&[Piece], &'static str> {
        match self {
            Filling::Bool(true) => {
                Err("is true, which works only as the whole value of an attribute")
            }
            Filling::Bool(false) | Filling::Null => Ok(&[]),
            Filling::Pieces(pieces) => Ok(pieces),
        }
    }
}

impl Piece {
    fn text(&self) -> Result<Cow<'_, [u8]>, &'static str> {
        match self {
            Piece::Text(text) => Ok(text.into()),
            Piece::Markup(html) if html.contains(&b'<') => {
                Err("is filled with tags, in a place that holds only text")
            }
            Piece::Markup(html) => Ok(Decoding::ESCAPABLE.apply(html, STANDARD)),
        }
    }
}

pub(super) fn write_text(mut text: &[u8], out: &mut Vec<u8>) {
    // After `&` in the template, as in `?a=1&</%b>`, the text must not complete a reference,
    // nor after `<` in a TITLE its end tag.
    if let [
        first @ (b'#' | b'/' | b';' | b'=' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z'),
        rest @ ..,
    ] = text
        && ends_in_open_markup(out)
    {
        out.extend(format!("&#{first};").bytes());
        text = rest;
    }
    escape_with(text, out, |byte| match byte {
        b'\r' => Some(b"&#13;"),
        0 => Some(REPLACEMENT_CHARACTER),
        _ => None,
    });
}

fn ends_in_open_markup(html: &[u8]) -> bool {
    const LONGEST_NAME: usize = 32;
    let mut last = html.iter().rev().take(LONGEST_NAME + 1);
    matches!(last.find(|it| !it.is_ascii_alphanumeric() && !b"#/".contains(it)), Some(b'&' | b'<'))
}
