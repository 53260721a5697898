//! The comments that WordPress reads: block delimiters, and the marks that split a post.

use std::borrow::Cow;

use super::elements::may_wrap_markup;
use super::{Job, settle};
use crate::tag::Tag;
use crate::tools::Error;
use crate::wordpress::blocks::BlockComment;

/// The attribute in which blocks name the element that they are rendered as.
const TAG_NAME: &str = "tagName";

/// The data to write for a comment, unless it is to go. It holds neither `<` nor `>`.
pub(super) fn clean<'a>(data: &'a [u8], job: &mut Job) -> Result<Option<Cow<'a, [u8]>>, Error> {
    let is_mark = matches!(data, b"more" | b"nextpage" | b"noteaser") || data.starts_with(b"more ");
    let has_brackets = |data: &[u8]| memchr::memchr2(b'<', b'>', data).is_some();
    Ok(match BlockComment::parse_text(data) {
        Some(BlockComment { json: Some(json), name, .. }) if needs_a_look(json) => {
            clean_strings(data, name, job)?.filter(|data| !has_brackets(data)).map(Cow::from)
        }
        Some(_) => Some(data.into()),
        None => (is_mark && !has_brackets(data)).then(|| data.into()),
    })
}

fn needs_a_look(json: &[u8]) -> bool {
    memchr::memchr3(b'\\', b'<', b'>', json).is_some()
        || memchr::memchr_iter(b'N', json).any(|at| json[..at].ends_with(b"\"tag"))
}

/// A block may print an attribute as markup, so each JSON string with a tag in it is sanitized.
fn clean_strings(mut rest: &[u8], block: &[u8], job: &mut Job) -> Result<Option<Vec<u8>>, Error> {
    let (mut out, mut follows_tag_name) = (Vec::with_capacity(rest.len()), false);
    while let Some(start) = memchr::memchr(b'"', rest) {
        let mut strings =
            serde_json::Deserializer::from_slice(&rest[start..]).into_iter::<String>();
        let Some(Ok(text)) = strings.next() else { return Ok(None) };
        let (before, literal) = rest[..start + strings.byte_offset()].split_at(start);
        rest = &rest[before.len() + literal.len()..];
        out.extend_from_slice(before);
        let is_tag_name = follows_tag_name && before.trim_ascii() == b":";
        follows_tag_name = text == TAG_NAME;

        let cleaned = if is_tag_name && !may_render_as(block, text.as_bytes(), job) {
            Vec::new()
        } else if text.contains('<') {
            job.is_in_block = true;
            let cleaned = settle(text.as_bytes(), job)?;
            job.is_in_block = false;
            cleaned
        } else {
            text.clone().into_bytes()
        };
        if cleaned == text.as_bytes() && memchr::memchr2(b'<', b'>', literal).is_none() {
            out.extend_from_slice(literal);
        } else {
            write_json_string(&cleaned, job, &mut out)?;
        }
    }
    out.extend_from_slice(rest);
    Ok(Some(out))
}

/// WordPress renders a template part as any element that it names, so that one must be on the list.
fn may_render_as(block: &[u8], name: &[u8], job: &Job) -> bool {
    let is_template_part = matches!(block, b"template-part" | b"core/template-part");
    may_wrap_markup(Tag::from_name(name))
        && (!is_template_part || job.allowed.element(&name.to_ascii_lowercase()).is_some())
}

fn write_json_string(text: &[u8], job: &Job, out: &mut Vec<u8>) -> Result<(), Error> {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    out.push(b'"');
    for (at, &byte) in text.iter().enumerate() {
        let is_in_dashes = || text[..at].ends_with(b"-") || text[at..].starts_with(b"--");
        if byte < b' ' || b"\"&<>\\".contains(&byte) || (byte == b'-' && is_in_dashes()) {
            out.extend_from_slice(b"\\u00");
            out.extend_from_slice(&[byte >> 4, byte & 15].map(|it| DIGITS[usize::from(it)]));
            job.budget.check_room(out.len())?;
        } else {
            out.push(byte);
        }
    }
    out.push(b'"');
    Ok(())
}
