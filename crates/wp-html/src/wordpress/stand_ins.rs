//! What `WpHtml\load()` uses where WordPress's functions are missing.

use crate::text::escape;

#[rustfmt::skip]
const URI_ATTRIBUTES: &[&str] = &[
    "action", "archive", "background", "cite", "classid", "codebase", "data", "formaction", "href",
    "icon", "longdesc", "manifest", "poster", "profile", "src", "usemap", "xmlns",
];

#[rustfmt::skip]
const SCHEMES: &[&str] = &[
    "fax", "feed", "ftp", "ftps", "gopher", "http", "https", "irc", "irc6", "ircs", "mailto", "mms",
    "news", "nntp", "rtsp", "sms", "svn", "tel", "telnet", "urn", "webcal", "xmpp",
];

fn lists(words: &[&str], word: &[u8]) -> bool {
    words.iter().any(|listed| listed.as_bytes().eq_ignore_ascii_case(word))
}

pub fn is_uri_attribute(name: &[u8]) -> bool {
    lists(URI_ATTRIBUTES, name)
}

/// The URL, escaped, if it is relative or has a scheme that WordPress allows. Otherwise nothing.
pub fn esc_url(url: &[u8]) -> Vec<u8> {
    // A browser ignores some control characters, so they could hide a scheme.
    let url: Vec<u8> = url.iter().copied().filter(|byte| !byte.is_ascii_control()).collect();
    let url = url.trim_ascii();
    let first_part = url.split(|byte| b"/?#".contains(byte)).next().unwrap_or_default();
    let scheme = first_part.iter().position(|&byte| byte == b':').map(|colon| &url[..colon]);

    let mut escaped = Vec::new();
    if scheme.is_none_or(|scheme| lists(SCHEMES, scheme)) {
        escape(url, &mut escaped);
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_url_is_kept_if_it_is_relative_or_has_an_allowed_scheme() {
        assert_eq!(esc_url(b" HTTPS://a/?b&c "), b"HTTPS://a/?b&amp;c");
        assert_eq!(esc_url(b"a/b:c"), b"a/b:c");
        for url in [&b"javascript:a"[..], b"\x01 java\tscript:a", b"data:,a", b":a"] {
            assert_eq!(esc_url(url), b"", "{}", url.escape_ascii());
        }
    }

    #[test]
    fn attributes_that_hold_a_url_are_known_by_their_whole_name() {
        assert!(is_uri_attribute(b"formaction") && !is_uri_attribute(b"srcset"));
    }
}
