//! The scheme of a URL.

use smallvec::SmallVec;

use crate::bytes::has_word_at;

/// Which URLs may be written. Relative ones always may.
#[derive(Clone, Copy)]
pub enum Schemes<'a> {
    /// Those that WordPress allows, except `feed:`, and these further ones.
    Usual(&'a [&'a [u8]]),
    /// Any that runs no script and wraps no other URL, so that links to apps work.
    NotScripts,
}

impl Schemes<'_> {
    /// Whether this is the name of a scheme that may be a further one.
    pub fn may_add(name: &[u8]) -> bool {
        let url = [name, b":"].concat();
        scheme(&url).is_some_and(|scheme| scheme.eq_ignore_ascii_case(name))
            && (Schemes::NotScripts.allow(&url) || name.eq_ignore_ascii_case(b"feed"))
    }

    #[rustfmt::skip]
    pub fn allow(self, url: &[u8]) -> bool {
        let Some(scheme) = scheme(url) else { return true };
        match self {
            Schemes::Usual(further) => matches!(&*scheme, b"http" | b"https" | b"fax" | b"ftp" | b"ftps"
                | b"gopher" | b"irc" | b"irc6" | b"ircs" | b"mailto" | b"mms" | b"news" | b"nntp"
                | b"rtsp" | b"sms" | b"svn" | b"tel" | b"telnet" | b"urn" | b"webcal" | b"xmpp")
                || (further.iter().any(|name| name.eq_ignore_ascii_case(&scheme))
                    && (*scheme != *b"feed" || wraps_known_url(url))),
            Schemes::NotScripts => !is_code_url(url) && !matches!(&*scheme, b"blob" | b"data"
                | b"feed" | b"filesystem" | b"jar" | b"mhtml" | b"view-source"),
        }
    }
}

/// `feed:https://a` does, and `feed:javascript:a` does not.
fn wraps_known_url(url: &[u8]) -> bool {
    url.splitn(2, |&byte| byte == b':').nth(1).is_some_and(|it| Schemes::Usual(&[]).allow(it))
}

/// Whether what follows the scheme is a script.
pub fn is_code_url(url: &[u8]) -> bool {
    scheme(url).is_some_and(|scheme| is_code_scheme(&scheme))
}

pub(super) fn is_code_scheme(scheme: &[u8]) -> bool {
    scheme.ends_with(b"script") || scheme == b"mocha"
}

/// Whether it is a `data:` URL of a kind of image that holds no script, so not of SVG.
pub fn is_inline_image(url: &[u8]) -> bool {
    const PREFIX: &[u8] = b"DATA:IMAGE/";
    let is_of_kind = |kind: &&str| {
        has_word_at(url, PREFIX.len(), kind.as_bytes())
            && matches!(url.get(PREFIX.len() + kind.len()), Some(b';' | b','))
    };
    has_word_at(url, 0, PREFIX)
        && ["AVIF", "GIF", "JPEG", "JPG", "PNG", "WEBP"].iter().any(is_of_kind)
}

/// In lower case. A browser passes over some blank space and control characters in it. This
/// passes over all, and over what is not ASCII, for the sake of programs that are less exact.
pub(super) fn scheme(url: &[u8]) -> Option<SmallVec<[u8; 16]>> {
    let mut scheme = SmallVec::new();
    for &byte in url.iter().filter(|byte| byte.is_ascii_graphic()) {
        match byte {
            b':' if !scheme.is_empty() => return Some(scheme),
            b'a'..=b'z' | b'A'..=b'Z' => scheme.push(byte.to_ascii_lowercase()),
            b'0'..=b'9' | b'+' | b'-' | b'.' if !scheme.is_empty() => scheme.push(byte),
            _ => return None,
        }
    }
    None
}
