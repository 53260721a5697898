//! How `serialize_block_attributes()` spells JSON, so that it cannot end its comment.

/// If the text of a string starts with what WordPress keeps out of a delimiter, the length of
/// that, and what it writes instead.
#[inline]
pub fn escape_in_delimiter(text: &[u8]) -> Option<(usize, &'static [u8])> {
    Some(match text {
        [b'"', ..] => (1, br"\u0022"),
        [b'&', ..] => (1, br"\u0026"),
        [b'<', ..] => (1, br"\u003c"),
        [b'>', ..] => (1, br"\u003e"),
        [b'\\', ..] => (1, br"\u005c"),
        [b'-', b'-', ..] => (2, br"\u002d\u002d"),
        _ => return None,
    })
}

/// Valid JSON with those escapes in its strings: `["a\"<"]` becomes `["a\u0022\u003c"]`.
pub fn escape_json(mut json: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(json.len());
    while !json.is_empty() {
        let escape = match json {
            [b'\\', b'"' | b'\\', ..] => escape_in_delimiter(&json[1..]).map(|(_, it)| (2, it)),
            // These start or end a string, or start an escape such as `\n`.
            [b'"' | b'\\', ..] => None,
            _ => escape_in_delimiter(json),
        };
        let (len, written) = escape.unwrap_or((1, &json[..1]));
        out.extend_from_slice(written);
        json = &json[len..];
    }
    out
}
