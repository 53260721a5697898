//! SCRIPT and STYLE elements that their content cannot break out of.

use std::borrow::Cow;
use std::io::Write;

use memchr::{memchr2_iter, memmem};

use super::{Error, ascii_compatible};
use crate::bytes::{has_word_at, skip_blank};
use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::text::escape_exactly;
use crate::token::{Kind, Namespace};
use crate::tokenizer::{Attributes, ends_name, raw_text, scan};

/// A name, and a value unless the attribute is boolean.
pub type TagAttribute<'a> = (&'a [u8], Option<&'a [u8]>);

/// What the content of a raw text element is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Css,
    /// JSON too: it has the same escapes.
    JavaScript,
    /// A template or other data.
    Unknown,
}

impl Language {
    /// The language of a SCRIPT with those values for `type` and `language`.
    pub fn of_script(type_: Option<&[u8]>, language: Option<&[u8]>) -> Language {
        let mut essence = match (type_, language) {
            (None, Some(language @ [_, ..])) => [b"text/", language].concat(),
            _ => type_
                .unwrap_or_default()
                .split(|&byte| byte == b';')
                .next()
                .unwrap_or_default()
                .to_vec(),
        };
        essence.make_ascii_lowercase();
        let essence = essence.trim_ascii();
        let subtype = essence.strip_prefix(b"text/").or(essence.strip_prefix(b"application/"));
        let is_known = match subtype {
            _ if essence.ends_with(b"+json") => true,
            Some(subtype) => {
                matches!(
                    subtype.strip_prefix(b"x-").unwrap_or(subtype),
                    b"javascript" | b"ecmascript" | b"jscript" | b"livescript" | b"json"
                ) || matches!(subtype.strip_prefix(b"javascript1."), Some([b'0'..=b'5']))
            }
            None => matches!(essence, b"" | b"module" | b"importmap" | b"speculationrules"),
        };
        if is_known { Language::JavaScript } else { Language::Unknown }
    }
}

pub fn style_tag(css: &[u8], attributes: &[TagAttribute]) -> Result<Vec<u8>, Error> {
    element(Tag::Style, Language::Css, css, attributes)
}

pub fn script_tag(code: &[u8], attributes: &[TagAttribute]) -> Result<Vec<u8>, Error> {
    let value = |wanted: &[u8]| {
        let found = attributes.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted));
        found.map(|(_, value)| value.unwrap_or_default())
    };
    element(Tag::Script, Language::of_script(value(b"type"), value(b"language")), code, attributes)
}

fn element(
    tag: Tag,
    language: Language,
    code: &[u8],
    attributes: &[TagAttribute],
) -> Result<Vec<u8>, Error> {
    let content = escape_raw_text(ascii_compatible(code)?, tag, language)?;
    let tag_name = tag.name().to_ascii_lowercase();
    let mut out = format!("<{tag_name}").into_bytes();
    for &(name, value) in attributes {
        let is_forbidden = |byte: &u8| byte.is_ascii_control() || b" \"'<>/=&".contains(byte);
        if name.is_empty() || name.iter().any(is_forbidden) {
            return Err(Error::AttributeName(String::from_utf8_lossy(name).into_owned()));
        }
        out.push(b' ');
        out.extend_from_slice(name);
        if let Some(value) = value {
            out.extend_from_slice(b"=\"");
            escape_exactly(value, &mut out);
            out.push(b'"');
        }
    }
    Ok([&out[..], b">", &content, b"</", tag_name.as_bytes(), b">"].concat())
}

/// `code` in a form that means the same in its language, and that can be all of `tag`'s content.
pub fn escape_raw_text(code: &[u8], tag: Tag, language: Language) -> Result<Cow<'_, [u8]>, Error> {
    let name = tag.name().as_bytes();
    if language == Language::Unknown {
        let closed = [code, b"</", name, b">"].concat();
        let fits =
            raw_text(&closed, 0, tag, STANDARD).is_some_and(|raw| raw.text.end == code.len());
        return if fits { Ok(Cow::Borrowed(code)) } else { Err(Error::Unescapable) };
    }
    // A start tag matters only in a script, and only after `<!--`.
    let comment_at = memmem::find(code, b"<!--").filter(|_| tag == Tag::Script);
    let (mut out, mut copied) = (Vec::new(), 0);
    for found in memchr2_iter(b'<', 0, code) {
        let is_closer = code[found..].starts_with(b"</");
        let name_at = found + 1 + usize::from(is_closer);
        // HTML turns a NUL into U+FFFD. So does CSS, but JavaScript does not.
        let at = if code[found] == 0 && language == Language::JavaScript {
            found
        } else if code[found] == b'<'
            && (is_closer || comment_at.is_some_and(|at| at < found))
            && has_word_at(code, name_at, name)
            && code.get(name_at + name.len()).is_none_or(|&byte| ends_name(byte))
        {
            name_at
        } else {
            continue;
        };
        // A backslash that already escapes this byte becomes part of the new escape.
        let backslashes = code[copied..at].iter().rev().take_while(|&&byte| byte == b'\\').count();
        out.extend_from_slice(&code[copied..at - backslashes % 2]);
        let _ = match language {
            Language::Css => write!(out, "\\{:x}", code[at]),
            _ => write!(out, "\\u{:04x}", code[at]),
        };
        copied = at + 1;
    }
    if copied == 0 {
        return Ok(Cow::Borrowed(code));
    }
    out.extend_from_slice(&code[copied..]);
    Ok(Cow::Owned(out))
}

/// The content of the one SCRIPT or STYLE element that `code` consists of, or else `code`.
pub fn unwrap_inline<'a>(code: &'a [u8], tag_name: &[u8]) -> Result<&'a [u8], Error> {
    let tag = Tag::from_name(tag_name);
    if !matches!(tag, Tag::Script | Tag::Style) {
        return Err(Error::NotInlineCode);
    }
    Ok(only_element_content(ascii_compatible(code)?, tag).unwrap_or(code))
}

fn only_element_content(html: &[u8], tag: Tag) -> Option<&[u8]> {
    let opener = scan(html, skip_blank(html, 0), Namespace::Html, STANDARD)
        .filter(|token| token.kind == Kind::StartTag && token.tag == tag)?;
    let raw = raw_text(html, opener.span.end, tag, STANDARD)?;
    // A script that loads a file is no wrapper: without the element, the file would be lost.
    let loads_file =
        tag == Tag::Script && Attributes::new(html, opener.name.end).named(b"src").is_some();
    (skip_blank(html, raw.end?) == html.len() && !loads_file).then(|| raw.text.of(html))
}
