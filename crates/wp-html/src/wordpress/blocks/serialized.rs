//! The short way to read a delimiter, for one that is spelled as WordPress writes it.

use super::delimiter::{COMMENT_START, Delimiter, continues_word};
use crate::bytes::{find, skip_run};

/// The delimiter whose `<!--` is at `start`, if its parts are one space apart and its attributes
/// hold no `>`. Attributes at or after `json_limit` are not searched for their end.
#[inline]
pub(super) fn read(text: &[u8], start: usize, json_limit: usize) -> Option<Delimiter> {
    let head = start + COMMENT_START.len();
    let (has_closing_flag, name_at) = match after(text, head, b" wp:") {
        Some(at) => (false, at),
        None => (true, after(text, head, b" /wp:")?),
    };
    let mut name_end = word_end(text, name_at)?;
    if text.get(name_end) == Some(&b'/') {
        name_end = word_end(text, name_end + 1)?;
    }

    let json_at = name_end + 1;
    let (json, tail) = if text[name_end..].starts_with(b" {") && json_at < json_limit {
        let inside = &text[..find(text, json_at, b'>')?];
        let tail = inside.len() - if inside.ends_with(b"/--") { " /--".len() } else { " --".len() };
        (text[..tail].ends_with(b"}").then_some(json_at..tail)?, tail)
    } else {
        (json_at..json_at, name_end)
    };
    let (has_void_flag, end) = match after(text, tail, b" -->") {
        Some(at) => (false, at),
        None => (true, after(text, tail, b" /-->")?),
    };
    let (span, name) = (start..end, name_at..name_end);
    Some(Delimiter { span, name, json, has_closing_flag, has_void_flag })
}

#[inline]
fn after(text: &[u8], at: usize, expected: &[u8]) -> Option<usize> {
    text[at..].starts_with(expected).then_some(at + expected.len())
}

#[inline]
fn word_end(text: &[u8], at: usize) -> Option<usize> {
    text.get(at)?.is_ascii_lowercase().then(|| skip_run(text, at, continues_word))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wordpress::blocks::{Blanks, Scanner};

    #[test]
    fn agrees_with_the_whole_grammar() {
        #[rustfmt::skip]
        const PARTS: [&[&str]; 5] = [
            &[" wp:", " /wp:", "  wp:", "wp:", " wp"],
            &["a", "b-1/c_d", "a-name-that-is-longer-than-a-lane", "a/", "a/b/c", "1", "A", ""],
            &["", " {}", r#" {"a":1}"#, " {>}", " {-->}", " {} /--}", " {", " }", "{}", "  {}", " {} "],
            &[" -->", " /-->", "-->", "/-->", "\n-->", " / -->", " ->", " --", " >", ">", ""],
            &["", "x", "} -->"],
        ];
        let mut documents = vec![String::from("<!--")];
        for parts in PARTS {
            let longer = |head: &String| Vec::from_iter(parts.iter().map(|it| head.clone() + it));
            documents = documents.iter().flat_map(longer).collect();
        }
        let mut short_ways = 0;
        for document in documents {
            let Some(found) = read(document.as_bytes(), 0, usize::MAX) else { continue };
            let expected = Scanner::new(document.as_bytes(), Blanks::Html).delimiter_at(0);
            assert_eq!(Some(found), expected, "{document}");
            short_ways += 1;
        }
        assert!(short_ways > 100);
    }
}
