//! Finds a document's encoding as the HTML standard does, without guessing, and decodes it.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#determining-the-character-encoding>

use std::borrow::Cow;

use encoding_rs::{Encoding, REPLACEMENT, UTF_16BE, UTF_16LE, WINDOWS_1252, X_USER_DEFINED};

use super::{Error, ascii_compatible};
use crate::bytes::has_word_at;
use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::{Kind, Namespace};
use crate::tokenizer::{Attributes, holds_raw_text, raw_text, scan};

/// How far a browser looks for a META before it starts to parse.
const PRESCAN_LENGTH: usize = 1024;

/// The document as UTF-8, without a byte order mark. `content_type` is the HTTP header's value.
pub fn to_utf8<'a>(bytes: &'a [u8], content_type: Option<&[u8]>) -> Result<Cow<'a, str>, Error> {
    // The standard knows no UTF-32, and would take its byte order mark for that of UTF-16.
    if let Err(error @ Error::Encoding("UTF-32LE" | "UTF-32BE")) = ascii_compatible(bytes) {
        return Err(error);
    }
    let encoding = Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or_else(|| in_header(content_type?))
        .or_else(|| in_document(bytes));
    match encoding {
        Some(encoding) if encoding == REPLACEMENT => Err(Error::RetiredEncoding),
        Some(encoding) => Ok(encoding.decode(bytes).0),
        None => {
            let bytes = ascii_compatible(bytes).map_err(|_| Error::UndeclaredEncoding(0))?;
            let text = simdutf8::compat::from_utf8(bytes);
            text.map(Cow::from).map_err(|error| Error::UndeclaredEncoding(error.valid_up_to()))
        }
    }
}

/// A header that was sent twice has two types, with a comma between them. The last one counts,
/// and may have its charset from an earlier one. The name of an encoding will do for the whole.
///
/// <https://fetch.spec.whatwg.org/#concept-header-extract-mime-type>
fn in_header(content_type: &[u8]) -> Option<&'static Encoding> {
    let (mut essence, mut inherited, mut label) = (None::<&[u8]>, None, None);
    for value in split_outside_quotes(content_type, b',') {
        let Some(own) = essence_of(value).filter(|own| *own != b"*/*") else { continue };
        if !essence.is_some_and(|essence| essence.eq_ignore_ascii_case(own)) {
            (essence, inherited) = (Some(own), charset_parameter(value));
        }
        label = charset_parameter(value).or(inherited);
    }
    if essence.is_none() {
        label = charset_parameter(content_type).or(Some(content_type));
    }
    Encoding::for_label(label?)
}

/// `text/html`, if the value is a MIME type.
fn essence_of(value: &[u8]) -> Option<&[u8]> {
    let is_token = |part: &[u8]| {
        let is_allowed = |it: &u8| it.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(it);
        !part.is_empty() && part.iter().all(is_allowed)
    };
    let essence = value.split(|&byte| byte == b';').next()?.trim_ascii();
    let slash = memchr::memchr(b'/', essence)?;
    (is_token(&essence[..slash]) && is_token(&essence[slash + 1..])).then_some(essence)
}

fn charset_parameter(value: &[u8]) -> Option<&[u8]> {
    let parameters = split_outside_quotes(value, b';').map(<[u8]>::trim_ascii);
    parameters.filter(|it| has_word_at(it, 0, b"CHARSET=")).find_map(|parameter| {
        match &parameter["charset=".len()..] {
            [] => None,
            [b'"', quoted @ ..] => quoted.split(|&byte| byte == b'"').next(),
            label => Some(label),
        }
    })
}

fn split_outside_quotes(text: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    text.split(move |&byte| {
        is_quoted ^= byte == b'"' && !is_escaped;
        is_escaped = is_quoted && byte == b'\\' && !is_escaped;
        byte == separator && !is_quoted
    })
}

fn in_document(html: &[u8]) -> Option<&'static Encoding> {
    match html {
        [b'<', 0, b'?', 0, b'x', 0, ..] => return Some(UTF_16LE),
        [0, b'<', 0, b'?', 0, b'x', ..] => return Some(UTF_16BE),
        _ => {}
    }
    // The first META element overrules the prescan, which also sees tags in a SCRIPT or TITLE.
    let start = &html[..html.len().min(PRESCAN_LENGTH)];
    let declared = in_first_meta(html, true)
        .or_else(|| in_first_meta(start, false))
        .or_else(|| in_xml_declaration(start))?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    Some(match declared {
        _ if declared == UTF_16LE || declared == UTF_16BE => encoding_rs::UTF_8,
        _ if declared == X_USER_DEFINED => WINDOWS_1252,
        _ => declared,
    })
}

fn in_first_meta(html: &[u8], skips_raw_text: bool) -> Option<&'static Encoding> {
    let mut at = 0;
    loop {
        let token = scan(html, at, Namespace::Html, STANDARD)?;
        at = token.span.end;
        if token.kind != Kind::StartTag {
            continue;
        }
        if skips_raw_text && holds_raw_text(token.tag) {
            at = raw_text(html, at, token.tag, STANDARD)?.text.end;
        } else if token.tag == Tag::Meta
            && let Some(encoding) = in_meta(&html[token.name.end..at])
        {
            return Some(encoding);
        }
    }
}

fn in_meta(attributes: &[u8]) -> Option<&'static Encoding> {
    let value = |name: &[u8]| {
        let value = Attributes::new(attributes, 0).named(name)?.value?;
        Some(Decoding::ATTRIBUTE.apply(value.of(attributes), STANDARD))
    };
    value(b"charset").and_then(|label| Encoding::for_label(&label)).or_else(|| {
        value(b"http-equiv").filter(|header| header.eq_ignore_ascii_case(b"content-type"))?;
        assigned_to(b"CHARSET", &value(b"content")?)
    })
}

fn in_xml_declaration(html: &[u8]) -> Option<&'static Encoding> {
    assigned_to(b"ENCODING", html.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?)
}

/// The encoding after the first `name =` in the text, with or without quotes.
fn assigned_to(name: &[u8], text: &[u8]) -> Option<&'static Encoding> {
    let mut names = (0..text.len()).filter(|&at| has_word_at(text, at, name));
    let value =
        names.find_map(|at| text[at + name.len()..].trim_ascii_start().strip_prefix(b"="))?;
    Encoding::for_label(match value.trim_ascii_start() {
        [quote @ (b'"' | b'\''), rest @ ..] => &rest[..memchr::memchr(*quote, rest)?],
        rest => rest.split(|&byte| byte == b';' || byte.is_ascii_whitespace()).next()?,
    })
}
