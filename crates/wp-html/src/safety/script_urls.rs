//! The URLs that run a script, for setters that write every other URL as it is given.

use super::Usage;
use super::url::{is_code_scheme, is_code_url, scheme};
use crate::srcset::srcset_urls;
use crate::tag::Tag;

/// Whether the decoded value holds such a URL, on that element and in the attribute of that
/// lower-case name. Attributes that are meant for code, such as `onclick`, hold no URL.
#[inline]
pub fn has_script_url(tag: Tag, name: &[u8], value: &[u8]) -> bool {
    let runs = |url| runs_script(url, tag);
    match Usage::of(tag, name) {
        Usage::Url => !value.starts_with(b"https:") && runs(value),
        Usage::Urls => {
            value.split(|&it| it == b';').any(runs)
                || value.split(|it| b" \t\n\x0C\r,".contains(it)).any(runs)
        }
        Usage::Srcset => srcset_urls(value).any(|url| is_code_url(&value[url])),
        _ => false,
    }
}

fn runs_script(mut url: &[u8], tag: Tag) -> bool {
    use Tag::*;
    while let Some(scheme) = scheme(url) {
        let rest = move || url.splitn(2, |&byte| byte == b':').nth(1).unwrap_or_default();
        match (&*scheme, tag) {
            // These wrap another URL, as in `view-source:javascript:…`.
            (b"feed" | b"jar" | b"mhtml" | b"view-source", _) => url = rest(),
            (b"data", Script) => return true,
            // These show or play what they load, so even an SVG's scripts do not run.
            (b"data", Audio | Image | Img | Input | Link | Source | Track | Video) => return false,
            (b"data", _) => return is_document(rest()),
            _ => return is_code_scheme(&scheme),
        }
    }
    false
}

/// Whether a `data:` URL that goes on like this is one that a frame would read as HTML or XML.
fn is_document(data: &[u8]) -> bool {
    let essence = data.iter().take_while(|byte| !b";,".contains(byte));
    let essence: Vec<u8> =
        essence.filter(|byte| byte.is_ascii_graphic()).map(u8::to_ascii_lowercase).collect();
    // A browser guesses the type of the last two from the content.
    let endings = ["/html", "/xml", "+xml", "/xsl", "/unknown", "/*"];
    essence.starts_with(b"multipart/") || endings.iter().any(|it| essence.ends_with(it.as_bytes()))
}
