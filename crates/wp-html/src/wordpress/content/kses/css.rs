//! `safecss_filter_attr()`: keeps the declarations that have an allowed property and a safe value.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter, memmem};
use smallvec::SmallVec;

use super::{css_names, without, without_part};
use crate::bytes::{among, any, find, within};
use crate::wordpress::content::editor::{buffer, then};
use crate::wordpress::content::escaping::{
    Attempt, Protocols, decline_if, is_falsy, strip_bad_protocols,
};
use crate::wordpress::profile::Profile;

/// Each URL and gradient is taken out in a pass of its own, so there must be a limit.
const MAX_PARTS: usize = 16;

/// In a longer declaration, WordPress's patterns for parentheses may run into PCRE's limits.
const MAX_LENGTH_WITH_FUNCTIONS: usize = 1000;

pub fn filter_css<'a>(
    css: &'a [u8],
    protocols: &impl Protocols,
    profile: &Profile,
) -> Attempt<Cow<'a, [u8]>> {
    let printable = without(css, |lane| within(lane, 0, 0x1F));
    let is_harmless = !any(&printable, |lane| among(lane, b"\\(&=}*"));
    // WordPress deletes `\0`, and not only from the declaration that it then refuses.
    decline_if(!is_harmless && printable.windows(2).any(|pair| pair == b"\\0"))?;

    let text = printable.trim_ascii();
    let mut out = buffer(text.len());
    let mut start = 0;
    while start < text.len() {
        let end = find(text, start, b';').unwrap_or(text.len());
        let declaration = Declaration::new(text[start..end].trim_ascii());
        if end > start
            && declaration.has_allowed_property(profile)
            && (is_harmless || declaration.is_safe(protocols, profile)?)
        {
            if !out.is_empty() {
                out.push(b';');
            }
            out.extend_from_slice(declaration.text);
        }
        start = end + 1;
    }
    Ok(if out == css { Cow::Borrowed(css) } else { Cow::Owned(out) })
}

struct Declaration<'a> {
    text: &'a [u8],
    /// `None` if there is no colon.
    property: Option<&'a [u8]>,
    value: &'a [u8],
}

impl<'a> Declaration<'a> {
    fn new(text: &'a [u8]) -> Self {
        let colon = find(text, 0, b':');
        let value = colon.map_or(&[][..], |at| text[at + 1..].trim_ascii_start());
        Declaration { text, property: colon.map(|at| text[..at].trim_ascii_end()), value }
    }

    fn has_allowed_property(&self, profile: &Profile) -> bool {
        self.property.is_none_or(|name| is_custom(name) || css_names::is_property(name, profile))
    }

    fn is_safe(&self, protocols: &impl Protocols, profile: &Profile) -> Attempt<bool> {
        if !self.text.contains(&b'(') {
            return Ok(has_only_known_functions(self.text, profile));
        }
        let (takes_url, takes_gradient) = match self.property {
            Some(name) if is_custom(name) => {
                (self.value.starts_with(b"url("), search(self.value, b"-gradient(").is_some())
            }
            Some(name) => (
                css_names::takes_url(name, profile),
                matches!(name, b"background" | b"background-image"),
            ),
            None => (false, false),
        };

        let mut rest = Cow::Borrowed(self.text);
        let mut urls = if takes_url { self.value } else { b"" };
        for count in 0.. {
            let Some(url) = next_url(&mut urls) else { break };
            decline_if(count == MAX_PARTS)?;
            if !is_safe_url(url, protocols)? {
                return Ok(false);
            }
            rest = then(rest, |rest| Ok(without_part(rest, url)))?;
        }
        decline_if(rest.len() > MAX_LENGTH_WITH_FUNCTIONS)?;
        if takes_gradient && profile.allows_graphics {
            rest = then(rest, without_gradients)?;
        } else if takes_gradient {
            decline_if(self.value.len() > MAX_LENGTH_WITH_FUNCTIONS && self.value[0] != b'u')?;
            if is_one_simple_gradient(self.value) {
                rest = then(rest, |rest| Ok(without_part(rest, self.value)))?;
            }
        }
        Ok(has_only_known_functions(&rest, profile))
    }
}

fn is_custom(property: &[u8]) -> bool {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_');
    matches!(property, [b'-', b'-', name @ ..] if !name.is_empty() && name.iter().all(is_part))
}

/// The offset of the first `name`, which ends in a parenthesis.
fn search(text: &[u8], name: &[u8]) -> Option<usize> {
    memchr_iter(b'(', text).find(|&at| text[..=at].ends_with(name)).map(|at| at + 1 - name.len())
}

/// Takes the text up to the end of the next `url(…)` off `text`, and gives that function.
fn next_url<'a>(text: &mut &'a [u8]) -> Option<&'a [u8]> {
    loop {
        let from_url = &text[search(text, b"url(")?..];
        let url;
        (url, *text) = from_url.split_at(memchr(b')', from_url)? + 1);
        if url != b"url()" {
            return Some(url);
        }
    }
}

fn is_safe_url(function: &[u8], protocols: &impl Protocols) -> Attempt<bool> {
    let url = match function["url(".len()..function.len() - 1].trim_ascii() {
        [b'"', url @ .., b'"'] | [b'\'', url @ .., b'\''] => url.trim_ascii(),
        url => url,
    };
    Ok(!is_falsy(url) && strip_bad_protocols(url, protocols)? == url)
}

/// The length of a gradient's name and its opening parenthesis, if `text` starts with those.
fn gradient_opener(text: &[u8]) -> Option<usize> {
    let name = text.strip_prefix(b"repeating-").unwrap_or(text);
    let kinds: [&[u8]; 3] = [b"linear-gradient(", b"radial-gradient(", b"conic-gradient("];
    kinds.into_iter().find_map(|kind| Some(text.len() - name.strip_prefix(kind)?.len()))
}

/// The length of the gradient that `text` starts with. Its arguments may call functions
/// that `may_call` accepts, judged by the text before their parenthesis, but those may call none.
fn gradient_length(text: &[u8], may_call: impl Fn(&[u8]) -> bool) -> Option<usize> {
    let mut is_in_call = false;
    for at in gradient_opener(text)?..text.len() {
        match text[at] {
            b'(' if is_in_call || !may_call(&text[..at]) => return None,
            b'(' => is_in_call = true,
            b')' if is_in_call => is_in_call = false,
            b')' => return Some(at + 1),
            _ => {}
        }
    }
    None
}

fn is_one_simple_gradient(value: &[u8]) -> bool {
    let is_color = |before: &[u8]| before.ends_with(b"rgb") || before.ends_with(b"rgba");
    gradient_length(value, is_color) == Some(value.len())
}

fn without_gradients(text: &[u8]) -> Attempt<Cow<'_, [u8]>> {
    let mut gradients = SmallVec::<[&[u8]; 4]>::new();
    let mut at = if memmem::find(text, b"-gradient(").is_some() { 0 } else { text.len() };
    while at < text.len() {
        let length = gradient_length(&text[at..], |_| true);
        gradients.extend(length.map(|length| &text[at..at + length]));
        at += length.unwrap_or(1);
    }
    decline_if(gradients.len() > MAX_PARTS)?;
    gradients.into_iter().try_fold(Cow::Borrowed(text), |rest, gradient| {
        then(rest, |rest| Ok(without_part(rest, gradient)))
    })
}

/// Whether nothing suspicious stands outside the calls of functions such as `calc()`.
fn has_only_known_functions(text: &[u8], profile: &Profile) -> bool {
    let is_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    // Whether a slash comes before `at`, once the calls between them are taken out.
    let mut follows_slash = false;
    let mut at = 0;
    while at < text.len() {
        let word = &text[at..at + text[at..].iter().take_while(is_word).count()];
        at += word.len();
        match text.get(at) {
            Some(b'(') if css_names::is_function(word, profile) => match call_length(&text[at..]) {
                Some(length) => at += length,
                None => return false,
            },
            _ if !word.is_empty() => follows_slash = false,
            Some(b'\\' | b'(' | b'&' | b'=' | b'}') => return false,
            Some(b'*') if follows_slash => return false,
            byte => {
                follows_slash = byte == Some(&b'/');
                at += 1;
            }
        }
    }
    true
}

/// The length up to the parenthesis that closes the one that `text` starts with.
fn call_length(text: &[u8]) -> Option<usize> {
    let mut depth = 0;
    let closer = text.iter().position(|&byte| {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        depth == 0
    });
    closer.map(|at| at + 1)
}
