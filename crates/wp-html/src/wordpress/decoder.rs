//! Where `WP_HTML_Decoder` has rules of its own. The references themselves are the standard's.

use super::profile::Profile;
use crate::reference::{self, Context};
use crate::text::Decoding;

/// What `WP_HTML_Decoder::decode()` does: it leaves line endings and NUL as they are.
pub const fn references_only(context: Context) -> Decoding {
    Decoding { references: Some(context), newlines: false, nul: b"\0" }
}

/// How `get_attribute()` decodes a value in the document.
#[inline]
pub fn value_decoding(profile: &Profile) -> Decoding {
    match profile.normalizes_names_and_values {
        true => Decoding::ATTRIBUTE,
        false => references_only(Context::Attribute),
    }
}

/// Whether the attribute value `raw`, once decoded, starts with `prefix`.
pub fn starts_with(
    mut raw: &[u8],
    mut prefix: &[u8],
    ignore_case: bool,
    profile: &Profile,
) -> bool {
    while !raw.is_empty() && !prefix.is_empty() {
        let found = reference::read(raw, Context::Attribute, profile);
        let (mut text, length) = found.as_ref().map_or((&raw[..1], 1), |it| (it.text(), it.length));
        let (wanted, rest) = prefix.split_at(text.len().min(prefix.len()));
        if profile.prefix_search_is_exact {
            text = &text[..wanted.len()];
        }
        if text != wanted && !(ignore_case && text.eq_ignore_ascii_case(wanted)) {
            return false;
        }
        (raw, prefix) = (&raw[length..], rest);
    }
    prefix.is_empty() || !profile.prefix_search_is_exact
}

/// The length of the run of references that an attribute value starts with.
pub fn leading_references(raw: &[u8], profile: &Profile) -> usize {
    let mut end = 0;
    while let Some(found) = reference::read(&raw[end..], Context::Attribute, profile) {
        end += found.length;
    }
    end
}

/// The length that `read_character_reference()` reports although `input` starts with no reference.
pub fn length_of_miss(input: &[u8], context: Context, profile: &Profile) -> Option<usize> {
    let [b'&', first, _, ..] = input else { return None };
    let is_looked_up =
        *first != b'#' && (context == Context::Text || !reference::continues_name(Some(first)));
    (is_looked_up && !profile.reference_miss_keeps_length).then_some(1)
}

/// Whether a label names UTF-8, the only encoding that WordPress knows.
pub fn is_utf8_label(label: &[u8]) -> bool {
    const LABELS: [&str; 6] =
        ["unicode-1-1-utf-8", "unicode11utf8", "unicode20utf8", "utf-8", "utf8", "x-unicode20utf8"];
    LABELS.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(label.trim_ascii()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wordpress::fixtures::{NEWEST, V7_0_0};

    #[test]
    fn line_endings_and_nul_in_values_depend_on_the_release() {
        let raw = b"&lt;\r\n\0&#13;";
        assert_eq!(*value_decoding(&V7_0_0).apply(raw, &V7_0_0), *b"<\r\n\0\r");
        assert_eq!(*value_decoding(NEWEST).apply(raw, NEWEST), *"<\n\u{FFFD}\r".as_bytes());
    }

    #[test]
    fn a_prefix_is_compared_with_the_decoded_value() {
        assert!(starts_with(b"&#x48;ttp&colon;//", b"http:", true, NEWEST));
        assert!(!starts_with(b"&#x48;ttp&colon;//", b"http:", false, NEWEST));
        assert_eq!(leading_references(b"&#49;&amp;2&#51;", NEWEST), 10);
    }

    #[test]
    fn older_releases_accept_a_value_that_is_shorter_than_the_prefix() {
        assert!(starts_with(b"ht", b"http:", false, &V7_0_0));
        assert!(!starts_with(b"ht", b"http:", false, NEWEST));
    }

    #[test]
    fn older_releases_report_a_length_for_an_unknown_name() {
        assert_eq!(length_of_miss(b"&zz;", Context::Text, &V7_0_0), Some(1));
        assert_eq!(length_of_miss(b"&zz;", Context::Attribute, &V7_0_0), None);
        assert_eq!(length_of_miss(b"&zz;", Context::Text, NEWEST), None);
    }

    #[test]
    fn a_label_may_have_any_case_and_blank_space_around_it() {
        assert!(is_utf8_label(b" UTF8\n") && !is_utf8_label(b"utf-16"));
    }
}
