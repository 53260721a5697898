//! What `esc_url()` needs to know, on a site and after `WpHtml\load()`.

use std::borrow::Cow;

use wp_html::wordpress::content::escaping::{
    Attempt, Declined, EntityNames, Protocols, UrlContext, UrlSite, escape_url, html4,
    strip_bad_protocols,
};
use zend::{Array, Outcome, Value, call_function, key};

use super::lists::{GivenProtocols, SiteEntities, SiteProtocols};
use crate::catalog::newest;

/// The running WordPress, with the protocols that the caller has given, if those are an array.
pub struct OnSite<'a>(pub &'a Value);

impl EntityNames for OnSite<'_> {
    fn has_entity(&self, name: &[u8]) -> Attempt<bool> {
        SiteEntities.has_entity(name)
    }
}

impl UrlSite for OnSite<'_> {
    fn origin(&self, url: &[u8]) -> Attempt<Vec<u8>> {
        origin(
            url,
            &call_function("wp_parse_url", &[url.into()]).or(Err(Declined))?.cast_to_array(),
        )
    }

    #[inline]
    fn strip_bad_protocols<'a>(&self, url: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        match self.0.as_array() {
            Some(_) => GivenProtocols(self.0).strip(url),
            None => GivenProtocols(&SiteProtocols::ask().or(Err(Declined))?).strip(url),
        }
    }
}

/// Joins what `parse_url()` has found before the path.
fn origin(url: &[u8], parsed: &Array) -> Attempt<Vec<u8>> {
    let part = |name| parsed.field(name).map(Value::cast_to_str).transpose().or(Err(Declined));
    let mut origin = match part(key!("scheme"))? {
        Some(scheme) => [&scheme[..], b"://"].concat(),
        None => Vec::from(if url.starts_with(b"/") { "//" } else { "" }),
    };
    let (user, password) = (part(key!("user"))?, part(key!("pass"))?);
    let at = (user.is_some() || password.is_some()).then(Default::default);
    let parts = [
        ("", user),
        (":", password),
        ("@", at),
        ("", part(key!("host"))?),
        (":", part(key!("port"))?),
    ];
    for (mark, text) in parts {
        origin.extend(text.iter().flat_map(|text| mark.as_bytes().iter().chain(text.iter())));
    }
    Ok(origin)
}

/// `esc_url()` as the newest release has it by default. The few URLs that the kernel declines are refused.
pub fn esc_url_without_wordpress(url: &[u8]) -> Outcome<Vec<u8>> {
    let context = UrlContext { is_display: true, lists_https_first: false };
    let escaped = escape_url(url, context, &Defaults, &newest().profile).unwrap_or_default();
    zend::check().map(|()| escaped.into_owned())
}

struct Defaults;

impl EntityNames for Defaults {
    fn has_entity(&self, name: &[u8]) -> Attempt<bool> {
        Ok(name == b"apos" || html4::has_entity(name))
    }
}

impl Protocols for Defaults {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        const PROTOCOLS: &str = "http https ftp ftps mailto news irc irc6 ircs gopher nntp feed \
                                 telnet mms rtsp sms svn tel fax xmpp webcal urn";
        Ok(PROTOCOLS.split(' ').any(|protocol| test(protocol.as_bytes())))
    }
}

impl UrlSite for Defaults {
    /// `parse_url()` reads `//host/a:1` and `/a:1` properly only if they have a scheme and a host.
    fn origin(&self, url: &[u8]) -> Attempt<Vec<u8>> {
        let (start, added): (&[u8], &[&str]) = match url {
            [b'/', b'/', ..] => (b"a:", &["scheme"]),
            [b'/', ..] => (b"a://b", &["scheme", "host"]),
            _ => (b"", &[]),
        };
        let whole = [start, url].concat();
        let mut parsed =
            call_function("parse_url", &[whole[..].into()]).or(Err(Declined))?.cast_to_array();
        added.iter().for_each(|name| parsed.remove(zend::Key::Bytes(name.as_bytes())));
        origin(url, &parsed)
    }

    fn strip_bad_protocols<'a>(&self, url: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        strip_bad_protocols(url, self)
    }
}
