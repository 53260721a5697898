//! How WordPress escapes new content for SCRIPT, STYLE, TITLE and TEXTAREA.

use crate::edit::inline::{Language, TagInText};
use crate::tokenizer::ends_name;

/// Whether `<script` or `</script` occurs.
pub fn has_script_tag(code: &[u8]) -> bool {
    TagInText::all(code, b"script").next().is_some()
}

/// Spells the `s` of each SCRIPT tag in JavaScript or JSON as an escape.
pub fn escape_script(code: &[u8]) -> Vec<u8> {
    let tags = TagInText::all(code, b"script").filter(|it| it.next.is_some_and(ends_name));
    Language::JavaScript.escape(code, tags.map(|it| it.name_at)).into_owned()
}

/// Spells the `</` of each `</style` as CSS escapes.
pub fn escape_style(css: &[u8]) -> Vec<u8> {
    respell_closers(css, b"style", br"\3c\2f")
}

/// Spells the `<` of each closer of TITLE or TEXTAREA as a reference.
pub fn escape_closers(text: &[u8], name: &[u8]) -> Vec<u8> {
    respell_closers(text, name, b"&lt;/")
}

/// Writes `spelling` for the `</` of each `</name`.
fn respell_closers(text: &[u8], name: &[u8], spelling: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(text.len());
    let mut copied = 0;
    for closer in TagInText::all(text, name).filter(|it| it.is_closer) {
        out.extend_from_slice(&text[copied..closer.name_at - b"</".len()]);
        out.extend_from_slice(spelling);
        copied = closer.name_at;
    }
    out.extend_from_slice(&text[copied..]);
    out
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
}
