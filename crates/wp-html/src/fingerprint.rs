//! The identity of a PHP file: a hash of its code, without comments and blank space.

use memchr::{memchr2, memmem};
pub use xxhash_rust::xxh3::xxh3_128 as hash;

use crate::bytes::skip_while;

pub const OPEN_TAG: &[u8] = b"<?php";

/// `None` unless the file is PHP code from its first byte to its last, with no heredoc and
/// nothing left open. Only such a file can be wrapped in other code.
pub fn fingerprint(source: &[u8]) -> Option<u128> {
    Some(hash(&bare_code(source)?))
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'\\' | 0x80..)
}

/// Whether these bytes could become one token without the space between them.
fn would_fuse(left: u8, right: u8) -> bool {
    match [left, right] {
        [b'0'..=b'9', b'.'] | [b'.', b'0'..=b'9'] => true,
        [b'-' | b'=' | b'?' | b'<' | b'|', b'>'] | [b'/', b'*'] | [b'?', b'-'] | [b'<', b'?'] => {
            true
        }
        [_, b'='] => b"+-*/.%&|^<>=!?".contains(&left),
        _ if left == right && b"+-*/.&|<>:?".contains(&left) => true,
        _ => is_word(left) && is_word(right),
    }
}

fn bare_code(source: &[u8]) -> Option<Vec<u8>> {
    let source =
        source.strip_prefix(OPEN_TAG).filter(|rest| rest.first().copied().is_some_and(is_blank))?;
    let mut code = Vec::with_capacity(source.len() / 2);
    let (mut at, mut after_gap) = (0, false);
    while at < source.len() {
        if let Some(end) = gap_end(source, at)? {
            (at, after_gap) = (end, true);
            continue;
        }
        let end = match source[at..] {
            [b'?', b'>', ..] | [b'<', b'<', b'<', ..] | [b'`', ..] => return None,
            [quote @ (b'\'' | b'"'), ..] => string_end(source, at, quote)?,
            [first, ..] if is_word(first) => skip_while(source, at, is_word),
            _ => at + 1,
        };
        if after_gap && code.last().is_some_and(|&last| would_fuse(last, source[at])) {
            code.push(b' ');
        }
        code.extend_from_slice(&source[at..end]);
        (at, after_gap) = (end, false);
    }
    Some(code)
}

/// The end of the blank space or comment at `at`, if there is one. `None` if it is malformed.
fn gap_end(source: &[u8], at: usize) -> Option<Option<usize>> {
    Some(match &source[at..] {
        [b'/', b'*', rest @ ..] => Some(at + memmem::find(rest, b"*/")? + 4),
        [b'#', b'[', ..] => None,
        line @ ([b'#', ..] | [b'/', b'/', ..]) => {
            let comment = &line[..memchr2(b'\r', b'\n', line).unwrap_or(line.len())];
            // A closing tag ends the code even inside a line comment.
            Some(memmem::find(comment, b"?>").is_none().then_some(at + comment.len())?)
        }
        [first, ..] if is_blank(*first) => Some(skip_while(source, at, is_blank)),
        _ => None,
    })
}

fn string_end(source: &[u8], start: usize, quote: u8) -> Option<usize> {
    let mut at = start + 1;
    loop {
        at += memchr2(quote, b'\\', source.get(at..)?)?;
        if source[at] == quote {
            return Some(at + 1);
        }
        at += 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(code: &str) -> Option<u128> {
        fingerprint(format!("<?php {code}").as_bytes())
    }

    #[test]
    fn comments_blank_space_and_line_endings_do_not_count() {
        let plain = of("return !$a.'x';").unwrap();
        assert_eq!(of("/** a */\r\nreturn // b\r\n\t! $a . 'x' ; # c"), Some(plain));
    }

    #[test]
    fn anything_else_does() {
        for (one, other) in [
            ("'a b'", "'ab'"),
            ("a b", "ab"),
            ("$a - -$b", "$a--$b"),
            ("'\\'/*a*/'", "'\\''"),
            ("#[A]\nb", "b"),
        ] {
            assert_ne!(of(one).unwrap(), of(other).unwrap(), "{one}");
        }
    }

    #[test]
    fn a_file_that_is_not_all_code_has_none() {
        for code in ["a; // ?> b", "a; ?>", "/* a", "'a", "<<<A\nA;"] {
            assert_eq!(of(code), None, "{code}");
        }
        assert_eq!(fingerprint("\u{FEFF}<?php a;".as_bytes()), None);
    }
}
