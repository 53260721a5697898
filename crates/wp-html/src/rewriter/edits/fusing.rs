//! Pieces of text that would mean something else side by side.

/// How many bytes [`would_fuse`] looks back.
pub const HINDSIGHT: usize = 40;

/// Whether text that ends in a lone `<` or `&` would become a tag or a reference if `next` followed.
///
/// That is how removing the B from `<<b></b>script>` would make a script.
pub fn would_fuse(before: &[u8], next: u8) -> bool {
    if next == b'<' {
        return false;
    }
    let before = &before[before.len().saturating_sub(HINDSIGHT)..];
    let letters = before.iter().rev().take_while(|byte| byte.is_ascii_alphanumeric()).count();
    match before[..before.len() - letters] {
        [.., b'<'] => letters == 0 && (next.is_ascii_alphabetic() || b"!/?".contains(&next)),
        [.., b'&'] | [.., b'&', b'#'] => next.is_ascii_alphanumeric() || b"#;".contains(&next),
        // Only the text of TITLE and TEXTAREA can end so.
        [.., b'<', b'/'] => next.is_ascii() && next != b'&',
        _ => false,
    }
}
