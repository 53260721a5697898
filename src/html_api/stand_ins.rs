//! What `WpHtml\load()` uses where WordPress's functions are missing.

use wp_html::text::escape;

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
