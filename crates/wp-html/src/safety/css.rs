//! CSS that names no script and no URL of a forbidden scheme.
//!
//! This reads no tokens, so it looks into strings too. It refuses escapes and comments, which are
//! the only ways to spell a name so that a plain search misses it.

use super::url::{Schemes, is_inline_image};
use crate::bytes::has_word_at;

pub fn is_safe_css(css: &[u8], schemes: Schemes) -> bool {
    css.iter().enumerate().all(|(at, byte)| match byte {
        b'\\' => false,
        b'/' => css.get(at + 1) != Some(&b'*'),
        b'@' => !has_word_at(css, at, b"@IMPORT"),
        b':' => !matches!(
            &*name_before(css, at),
            b"behavior" | b"-ms-behavior" | b"-moz-binding" | b"javascript" | b"vbscript"
        ),
        b'(' => is_safe_call(&name_before(css, at), &css[at + 1..], schemes),
        _ => true,
    })
}

/// `a/**/b "/**/" url(/**/)` gives `a b "/**/" url(/**/)`. Check the result, since what stood
/// around a comment may have joined.
pub fn without_comments(mut css: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(css.len());
    // What ends the string or the URL that we are in.
    let mut closer = None;
    while let [byte, rest @ ..] = css {
        if closer.is_none() && css.starts_with(b"/*") {
            let length = rest[1..].windows(2).position(|pair| pair == b"*/");
            css = length.map_or(&[], |length| &rest[length + 3..]);
            if out.last().is_some_and(is_in_name) && css.first().is_some_and(is_in_name) {
                out.push(b' ');
            }
            continue;
        }
        closer = match (closer, byte) {
            (None, b'"' | b'\'') => Some(*byte),
            (None, b'(') if *name_before(&out, out.len()) == *b"url" => Some(b')'),
            _ => closer.filter(|closer| closer != byte),
        };
        out.push(*byte);
        css = rest;
    }
    out
}

/// A `style` attribute without its comments and the declarations that are not safe.
pub fn safe_declarations(css: &[u8], schemes: Schemes) -> Vec<u8> {
    let (css, mut depth) = (without_comments(css), 0_usize);
    let declarations = css.split(|&byte| {
        depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        byte == b';' && depth == 0
    });
    let safe: Vec<&[u8]> = declarations.filter(|it| is_safe_css(it, schemes)).collect();
    safe.join(&b';').trim_ascii().to_vec()
}

fn is_safe_call(function: &[u8], arguments: &[u8], schemes: Schemes) -> bool {
    match function {
        b"url" => {
            let url = arguments.trim_ascii_start();
            let url = url.strip_prefix(b"\"").or(url.strip_prefix(b"'")).unwrap_or(url);
            schemes.allow(url) || is_inline_image(url)
        }
        // These take any string for a URL.
        b"image" | b"image-set" | b"-webkit-image-set" | b"src" => false,
        _ => function.is_ascii() && !function.ends_with(b"expression"),
    }
}

/// The name that ends at `end` or before the blank space there, in lower case.
fn name_before(css: &[u8], end: usize) -> smallvec::SmallVec<[u8; 32]> {
    let before = css[..end].trim_ascii_end();
    let start = before.iter().rposition(|byte| !is_in_name(byte)).map_or(0, |at| at + 1);
    crate::work::count(end - start);
    let mut name = smallvec::SmallVec::from_slice(&before[start..]);
    name.make_ascii_lowercase();
    name
}

fn is_in_name(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'-' || !byte.is_ascii()
}
