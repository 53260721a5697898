//! The comments that WordPress reads: block delimiters, and the marks that split a post.

use std::fmt::Write;

use super::{Allowlist, settle};
use crate::tools::Error;
use crate::wordpress::blocks::BlockComment;

/// The data to write for a comment, unless it is to go. It holds neither `<` nor `>`.
pub(super) fn clean(data: &[u8], allowed: &dyn Allowlist) -> Result<Option<Vec<u8>>, Error> {
    let is_mark = matches!(data, b"more" | b"nextpage" | b"noteaser") || data.starts_with(b"more ");
    let data = match BlockComment::parse_text(data) {
        Some(_) => clean_strings(data, allowed)?,
        None => is_mark.then(|| data.to_vec()),
    };
    Ok(data.filter(|data| memchr::memchr2(b'<', b'>', data).is_none()))
}

/// A block may print an attribute as markup, so each JSON string with a tag in it is sanitized.
fn clean_strings(mut rest: &[u8], allowed: &dyn Allowlist) -> Result<Option<Vec<u8>>, Error> {
    if memchr::memchr3(b'\\', b'<', b'>', rest).is_none() {
        return Ok(Some(rest.to_vec()));
    }
    let mut out = Vec::with_capacity(rest.len());
    while let Some(start) = memchr::memchr(b'"', rest) {
        let mut strings =
            serde_json::Deserializer::from_slice(&rest[start..]).into_iter::<String>();
        let Some(Ok(text)) = strings.next() else { return Ok(None) };
        let (before, literal) = rest[..start + strings.byte_offset()].split_at(start);
        rest = &rest[before.len() + literal.len()..];
        out.extend_from_slice(before);
        let cleaned = match text.contains('<') {
            true => settle(text.as_bytes(), allowed, false)?,
            false => text.clone().into_bytes(),
        };
        if cleaned == text.as_bytes() && memchr::memchr2(b'<', b'>', literal).is_none() {
            out.extend_from_slice(literal);
        } else {
            out.extend(json_string(&String::from_utf8_lossy(&cleaned)).bytes());
        }
    }
    out.extend_from_slice(rest);
    Ok(Some(out))
}

fn json_string(text: &str) -> String {
    let mut json = String::from('"');
    for character in text.chars() {
        match character {
            ..' ' | '"' | '&' | '<' | '>' | '\\' => {
                write!(json, "\\u{:04x}", u32::from(character)).unwrap_or_default();
            }
            _ => json.push(character),
        }
    }
    json.replace("--", "\\u002d\\u002d") + "\""
}
