//! What a placeholder is filled with.

use crate::bytes::REPLACEMENT_CHARACTER;
use crate::dialect::STANDARD;
use crate::text::{Decoding, escape_with};

pub enum Filling {
    /// As a whole attribute value, it gives the bare name.
    True,
    /// From false or null. As a whole attribute value, it leaves the attribute out.
    Absent,
    /// One piece, or those of a list.
    Pieces(Vec<Piece>),
}

pub enum Piece {
    Text(Vec<u8>),
    /// The result of another template.
    Markup(Vec<u8>),
}

impl Filling {
    /// Appends the pieces with `separator` between them, or says what is wrong with the value.
    pub(super) fn write(
        &self,
        takes_markup: bool,
        separator: &[u8],
        out: &mut Vec<u8>,
    ) -> Result<(), &'static str> {
        let pieces = match self {
            Filling::True => {
                return Err("is true, which works only as the whole value of an attribute");
            }
            Filling::Absent => return Ok(()),
            Filling::Pieces(pieces) => pieces,
        };
        for (index, piece) in pieces.iter().enumerate() {
            out.extend_from_slice(if index > 0 { separator } else { b"" });
            match piece {
                Piece::Text(text) => write_text(text, out),
                Piece::Markup(html) if takes_markup => out.extend_from_slice(html),
                Piece::Markup(html) if html.contains(&b'<') => {
                    return Err("is filled with tags, in a place that holds only text");
                }
                Piece::Markup(html) => write_text(&Decoding::ESCAPABLE.apply(html, STANDARD), out),
            }
        }
        Ok(())
    }
}

fn write_text(mut text: &[u8], out: &mut Vec<u8>) {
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
