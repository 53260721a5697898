//! SCRIPT and STYLE elements that their content cannot break out of.

use super::{Error, ascii_compatible};
use crate::bytes::skip_blank;
use crate::dialect::STANDARD;
pub use crate::edit::inline::TagAttribute;
use crate::edit::inline::{Language, escape_raw_text, start_tag};
use crate::tag::Tag;
use crate::token::{Kind, Namespace};
use crate::tokenizer::{Attributes, raw_text, scan};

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
    // The caller may put the element anywhere, in a NOSCRIPT too.
    let content =
        escape_raw_text(ascii_compatible(code)?, tag, language, true).ok_or(Error::Unescapable)?;
    let tag_name = tag.name().to_ascii_lowercase();
    let out = start_tag(tag_name.as_bytes(), attributes)
        .map_err(|name| Error::AttributeName(String::from_utf8_lossy(name).into_owned()))?;
    Ok([&out[..], &content, b"</", tag_name.as_bytes(), b">"].concat())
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
