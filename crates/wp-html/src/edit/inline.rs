//! New content for SCRIPT, STYLE and other raw text, where references cannot escape anything.

use std::borrow::Cow;

use memchr::{memchr_iter, memmem};

use super::has_forbidden_ascii;
use crate::bytes::has_word_at;
use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::text::escape_exactly;
use crate::tokenizer::{ends_name, raw_text};

/// A language in which `\u0073` can stand for `s` wherever `<script` can occur.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScriptLanguage {
    JavaScript,
    Json,
}

impl ScriptLanguage {
    /// From a SCRIPT's decoded attributes, each empty if it is there without a value.
    pub fn of(type_attribute: Option<&[u8]>, language: Option<&[u8]>) -> Option<ScriptLanguage> {
        let mime = match (type_attribute, language) {
            (Some([]), _) | (None, None | Some([])) => return Some(ScriptLanguage::JavaScript),
            (Some(mime), _) => mime.trim_ascii().to_ascii_lowercase(),
            (None, Some(language)) => [b"text/", language].concat().to_ascii_lowercase(),
        };
        let mime = str::from_utf8(&mime).ok()?;
        match (mime, mime.split_once('/')) {
            ("importmap" | "speculationrules", _) | (_, Some(("application" | "text", "json"))) => {
                Some(ScriptLanguage::Json)
            }
            ("module" | "text/jscript" | "text/livescript", _)
            | (
                _,
                Some((
                    "application" | "text",
                    "ecmascript" | "javascript" | "x-ecmascript" | "x-javascript",
                )),
            ) => Some(ScriptLanguage::JavaScript),
            _ => matches!(mime.strip_prefix("text/javascript1.")?.as_bytes(), [b'0'..=b'5'])
                .then_some(ScriptLanguage::JavaScript),
        }
    }
}

/// What the content of a raw text element is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Css,
    /// JSON too: it has the same escapes.
    JavaScript,
    /// A template or other data, which has no escapes.
    Unknown,
}

impl Language {
    /// The language of a SCRIPT, also if a browser would neither run nor read it.
    pub fn of_script(type_attribute: Option<&[u8]>, language: Option<&[u8]>) -> Language {
        let essence = type_attribute.and_then(|mime| mime.split(|&byte| byte == b';').next());
        let essence = essence.map(|it| it.trim_ascii().to_ascii_lowercase());
        let is_json = |it: &[u8]| it.ends_with(b"+json") || it.ends_with(b"/x-json");
        let is_known = essence.as_deref().is_some_and(is_json)
            || ScriptLanguage::of(essence.as_deref(), language).is_some();
        if is_known { Language::JavaScript } else { Language::Unknown }
    }

    /// Spells the bytes at these ascending offsets as escapes.
    pub fn escape(self, code: &[u8], offsets: impl IntoIterator<Item = usize>) -> Cow<'_, [u8]> {
        let (mut out, mut copied) = (Vec::new(), 0);
        for at in offsets {
            // A backslash that already escapes this byte becomes part of the new escape.
            let backslashes = code[copied..at].iter().rev().take_while(|&&it| it == b'\\').count();
            out.extend_from_slice(&code[copied..at - backslashes % 2]);
            let escape = match self {
                Language::Css => format!("\\{:x}", code[at]),
                _ => format!("\\u{:04x}", code[at]),
            };
            out.extend_from_slice(escape.as_bytes());
            copied = at + 1;
        }
        if copied == 0 {
            return code.into();
        }
        out.extend_from_slice(&code[copied..]);
        out.into()
    }
}

/// A name, and a value unless the attribute is boolean.
pub type TagAttribute<'a> = (&'a [u8], Option<&'a [u8]>);

/// The start tag of a new element. The error is an attribute's name that is not valid.
pub fn start_tag<'a>(name: &[u8], attributes: &[TagAttribute<'a>]) -> Result<Vec<u8>, &'a [u8]> {
    let mut out = [b"<", name].concat();
    for &(name, value) in attributes {
        if name.is_empty() || has_forbidden_ascii(name) || name.contains(&0x7F) {
            return Err(name);
        }
        out.push(b' ');
        out.extend_from_slice(name);
        if let Some(value) = value {
            out.extend_from_slice(b"=\"");
            escape_exactly(value, &mut out);
            out.push(b'"');
        }
    }
    out.push(b'>');
    Ok(out)
}

/// A `<name` or `</name` in raw text, in any ASCII case. A longer name may follow.
#[derive(Clone, Copy)]
pub struct TagInText {
    pub name_at: usize,
    pub is_closer: bool,
    /// The byte after the name.
    pub next: Option<u8>,
}

impl TagInText {
    pub fn all<'a>(text: &'a [u8], name: &'a [u8]) -> impl Iterator<Item = TagInText> {
        memchr_iter(b'<', text).filter_map(move |at| {
            let is_closer = text.get(at + 1) == Some(&b'/');
            let name_at = at + 1 + usize::from(is_closer);
            let next = text.get(name_at + name.len()).copied();
            has_word_at(text, name_at, name).then_some(TagInText { name_at, is_closer, next })
        })
    }

    /// Whether the name ends here, or could once more text follows.
    pub fn may_be_whole(&self) -> bool {
        self.next.is_none_or(ends_name)
    }
}

pub fn has_closer(text: &[u8], name: &[u8]) -> bool {
    TagInText::all(text, name).any(|found| found.is_closer)
}

/// In a browser that runs scripts, `</noscript>` ends a NOSCRIPT even from a STYLE or a comment in it.
pub fn noscript_closers(text: &[u8]) -> impl Iterator<Item = usize> {
    let closers = TagInText::all(text, b"noscript").filter(|it| it.is_closer && it.may_be_whole());
    closers.map(|closer| closer.name_at)
}

/// `code` in a form that means the same in its language, and that can be all of `tag`'s content.
/// `None` means that it needs an escape and its language has none.
pub fn escape_raw_text(
    code: &[u8],
    tag: Tag,
    language: Language,
    may_be_in_noscript: bool,
) -> Option<Cow<'_, [u8]>> {
    let name = tag.name().as_bytes();
    let mut offsets = Vec::new();
    if may_be_in_noscript {
        offsets.extend(noscript_closers(code));
    }
    if language == Language::Unknown {
        let closed = [code, b"</", name, b">"].concat();
        let fits = tag == Tag::Plaintext
            || raw_text(&closed, 0, tag, STANDARD).is_some_and(|raw| raw.text.end == code.len());
        return (fits && offsets.is_empty()).then_some(code.into());
    }
    // A start tag matters only in a script, and only after `<!--`.
    let comment_at = memmem::find(code, b"<!--").filter(|_| tag == Tag::Script);
    let matters = |it: &TagInText| it.is_closer || comment_at.is_some_and(|at| at < it.name_at);
    let own_tags = TagInText::all(code, name).filter(|it| matters(it) && it.may_be_whole());
    offsets.extend(own_tags.map(|found| found.name_at));
    // HTML turns a NUL into U+FFFD. So does CSS, but JavaScript does not.
    if language == Language::JavaScript {
        offsets.extend(memchr_iter(0, code));
    }
    offsets.sort_unstable();
    Some(language.escape(code, offsets))
}

/// Whether this text, written between `<!--` and `-->`, holds a comment's end.
pub fn has_comment_closer(text: &[u8]) -> bool {
    memchr_iter(b'>', text).any(|at| text[..at].ends_with(b"--") || text[..at].ends_with(b"--!"))
}

/// Whether this text, written after `<!--`, makes that an empty comment.
pub fn closes_comment_abruptly(text: &[u8]) -> bool {
    text.starts_with(b">") || text.starts_with(b"->")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_type_attribute_wins_over_language() {
        assert_eq!(
            ScriptLanguage::of(Some(b" ImportMap "), Some(b"x")),
            Some(ScriptLanguage::Json)
        );
        assert_eq!(
            ScriptLanguage::of(None, Some(b"JavaScript1.2")),
            Some(ScriptLanguage::JavaScript)
        );
        assert_eq!(ScriptLanguage::of(Some(b"text/template"), None), None);
    }
}
