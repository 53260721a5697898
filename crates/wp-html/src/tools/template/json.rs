//! Placeholders in an attribute that holds JSON.
//!
//! In `data-wp-context='{"url":"/ok","name":"</%name>"}'`, the value `x","url":"javascript:…`
//! would set another URL if it were only escaped for HTML.

/// Whether the attribute's value is JSON. `start` is what precedes its first placeholder.
pub(super) fn is_json(name: &[u8], start: &[u8]) -> bool {
    let looks_so = matches!(start.trim_ascii(), [b'{' | b'[', ..]) && start.contains(&b'"');
    is_context(name) || (name.starts_with(b"data-") && looks_so)
}

/// Whether it is the directive that holds data for the Interactivity API.
pub(super) fn is_context(name: &[u8]) -> bool {
    name == b"data-wp-context" || name.starts_with(b"data-wp-context--")
}

/// Given the text around the placeholders, tells for each whether it is inside a string, or else a
/// whole value. Fails with the index of one that is neither, or that is in a key.
pub(super) fn are_in_strings(literals: &[impl AsRef<[u8]>]) -> Result<Vec<bool>, usize> {
    let (mut is_in_string, mut is_escaped, mut last) = (false, false, 0);
    // The placeholder in the latest string or value, until something follows that.
    let mut filled = None;
    let mut answers = Vec::new();
    for (index, literal) in literals.iter().enumerate() {
        for &byte in literal.as_ref() {
            if is_in_string {
                is_in_string = is_escaped || byte != b'"';
                is_escaped = !is_escaped && byte == b'\\';
            } else if !byte.is_ascii_whitespace() {
                if let Some(key) = filled.take().filter(|_| byte == b':') {
                    return Err(key);
                }
                (is_in_string, last) = (byte == b'"', byte);
            }
        }
        if index + 1 < literals.len() {
            if is_escaped || !(is_in_string || b":[,".contains(&last)) {
                return Err(index);
            }
            (filled, last) = (Some(index), 0);
            answers.push(is_in_string);
        }
    }
    Ok(answers)
}

/// The text as it is written between the quotes of a JSON string.
pub(super) fn string_content(text: &[u8]) -> Vec<u8> {
    let string = serde_json::Value::from(String::from_utf8_lossy(text)).to_string();
    string.as_bytes()[1..string.len() - 1].to_vec()
}
