//! New content for SCRIPT, STYLE and other raw text, where references cannot escape anything.

use memchr::memchr_iter;

use crate::bytes::has_word_at;
use crate::tokenizer::ends_name;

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

/// The offsets at which `</name` stands, in any ASCII case.
fn closers<'a>(text: &'a [u8], name: &'a [u8]) -> impl Iterator<Item = usize> {
    memchr_iter(b'<', text)
        .filter(move |at| text.get(at + 1) == Some(&b'/') && has_word_at(text, at + 2, name))
}

/// The offset of the name in each `<script` and `</script`.
fn script_names(code: &[u8]) -> impl Iterator<Item = usize> {
    memchr_iter(b'<', code)
        .map(|at| at + 1 + usize::from(code.get(at + 1) == Some(&b'/')))
        .filter(|&at| has_word_at(code, at, b"script"))
}

pub fn has_closer(text: &[u8], name: &[u8]) -> bool {
    closers(text, name).next().is_some()
}

/// Whether `<script` or `</script` occurs.
pub fn has_script_tag(code: &[u8]) -> bool {
    script_names(code).next().is_some()
}

/// Spells the `s` of each SCRIPT tag in JavaScript or JSON as an escape.
pub fn escape_script(code: &[u8]) -> Vec<u8> {
    let is_whole_name =
        |&at: &usize| code.get(at + b"script".len()).is_some_and(|&byte| ends_name(byte));
    let spelling = |at: usize| if code[at] == b's' { br"\u0073" } else { br"\u0053" }.as_slice();
    replace(code, script_names(code).filter(is_whole_name).map(|at| (at, 1, spelling(at))))
}

/// Spells the `</` of each `</style` as CSS escapes.
pub fn escape_style(css: &[u8]) -> Vec<u8> {
    replace(css, closers(css, b"style").map(|at| (at, 2, br"\3c\2f".as_slice())))
}

/// Spells the `<` of each closer of TITLE or TEXTAREA as a reference.
pub fn escape_closers(text: &[u8], name: &[u8]) -> Vec<u8> {
    replace(text, closers(text, name).map(|at| (at, 1, b"&lt;".as_slice())))
}

fn replace(
    text: &[u8],
    replacements: impl Iterator<Item = (usize, usize, &'static [u8])>,
) -> Vec<u8> {
    let mut out = Vec::with_capacity(text.len());
    let mut copied = 0;
    for (at, length, replacement) in replacements {
        out.extend_from_slice(&text[copied..at]);
        out.extend_from_slice(replacement);
        copied = at + length;
    }
    out.extend_from_slice(&text[copied..]);
    out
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
    fn escapes_only_what_could_end_the_element() {
        assert_eq!(
            escape_script(b"'</Script><script ',a<scripts"),
            br"'</\u0053cript><\u0073cript ',a<scripts"
        );
        assert_eq!(escape_style(b"'</STYLE a>' </b"), br"'\3c\2fSTYLE a>' </b");
        assert_eq!(escape_closers(b"</title><b>", b"TITLE"), b"&lt;/title><b>");
    }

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
