//! `safecss_filter_attr()`: keeps the declarations that have an allowed property and a safe value.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter, memmem};
use smallvec::SmallVec;

use super::{css_names, without};
use crate::bytes::{among, any, find, within};
use crate::wordpress::content::editor::{Editor, buffer, replace_all, revise};
use crate::wordpress::content::escaping::{
    Attempt, Protocols, decline_if, is_falsy, strip_bad_protocols, without_nulls,
};
use crate::wordpress::profile::Profile;

/// In a longer declaration, WordPress's patterns for parentheses may run into PCRE's limits.
/// The limit also bounds the passes that take out URLs and gradients, one for each.
const MAX_LENGTH_WITH_FUNCTIONS: usize = 1000;

/// What the site and its plugins allow.
pub trait CssSite {
    /// Whether the list of properties has this very name, which may be `--*`.
    fn lists(&self, property: &[u8]) -> Attempt<bool>;

    /// Whether `wp_kses_bad_protocol()` leaves the URL as it is.
    fn keeps_url(&self, url: &[u8]) -> Attempt<bool>;

    /// The last word on a declaration. `rest` is its text without safe URLs and known functions.
    fn allows(&self, is_safe: bool, rest: &[u8]) -> Attempt<bool>;
}

/// As on a site without plugins.
pub fn filter_css<'a>(
    css: &'a [u8],
    protocols: &impl Protocols,
    profile: &Profile,
) -> Attempt<Cow<'a, [u8]>> {
    Css::read(css)?.filter(&Defaults { protocols, profile }, profile)
}

struct Defaults<'a, P> {
    protocols: &'a P,
    profile: &'a Profile,
}

impl<P: Protocols> CssSite for Defaults<'_, P> {
    fn lists(&self, property: &[u8]) -> Attempt<bool> {
        Ok(css_names::is_default_property(property, self.profile))
    }

    fn keeps_url(&self, url: &[u8]) -> Attempt<bool> {
        Ok(strip_bad_protocols(url, self.protocols)? == url)
    }

    fn allows(&self, is_safe: bool, _: &[u8]) -> Attempt<bool> {
        Ok(is_safe)
    }
}

/// A list of declarations that can be filtered without declining, unless the site does.
pub struct Css<'a> {
    given: &'a [u8],
    /// Without control characters and `\0`.
    pub printable: Cow<'a, [u8]>,
    /// Whether it lacks every byte that can make a declaration unsafe.
    is_harmless: bool,
}

impl<'a> Css<'a> {
    #[inline]
    pub fn read(given: &'a [u8]) -> Attempt<Css<'a>> {
        let mut printable = without_nulls(given);
        revise(&mut printable, |text| without(text, |lane| within(lane, 0, 0x1F)));
        let is_harmless = !any(&printable, |lane| among(lane, b"\\(&=}*"));
        if !is_harmless && printable.len() > MAX_LENGTH_WITH_FUNCTIONS {
            let is_too_long =
                |it: &[u8]| it.len() > MAX_LENGTH_WITH_FUNCTIONS && it.contains(&b'(');
            decline_if(printable.split(|&byte| byte == b';').any(is_too_long))?;
        }
        Ok(Css { given, printable, is_harmless })
    }

    #[inline]
    pub fn filter(&self, site: &impl CssSite, profile: &Profile) -> Attempt<Cow<'a, [u8]>> {
        let text = self.printable.trim_ascii();
        let mut out = buffer(text.len());
        let mut start = 0;
        while start < text.len() {
            let end = find(text, start, b';').unwrap_or(text.len());
            let declaration = Declaration::new(text[start..end].trim_ascii());
            if end > start && declaration.is_allowed(self.is_harmless, site, profile)? {
                if !out.is_empty() {
                    out.push(b';');
                }
                out.extend_from_slice(declaration.text);
            }
            start = end + 1;
        }
        Ok(if out == self.given { Cow::Borrowed(self.given) } else { Cow::Owned(out) })
    }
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

    #[inline]
    fn is_allowed(
        &self,
        is_harmless: bool,
        site: &impl CssSite,
        profile: &Profile,
    ) -> Attempt<bool> {
        let is_custom = self.property.is_some_and(is_custom) && site.lists(b"--*")?;
        if let Some(name) = self.property
            && !is_custom
            && !site.lists(name)?
        {
            return Ok(false);
        }
        if is_harmless {
            return site.allows(true, self.text);
        }
        let Some(rest) = self.without_safe_parts(is_custom, site, profile)? else {
            return Ok(false);
        };
        let is_unsafe = any(&rest, |lane| among(lane, b"\\(&=}"))
            || memchr_iter(b'*', &rest).any(|at| rest[..at].ends_with(b"/"));
        site.allows(!is_unsafe, &rest)
    }

    /// Turns `filter:blur(calc(1px)) url(a)` into `filter:blur() `. `None` if a URL is not allowed.
    fn without_safe_parts(
        &self,
        is_custom: bool,
        site: &impl CssSite,
        profile: &Profile,
    ) -> Attempt<Option<Cow<'a, [u8]>>> {
        let mut rest = Cow::Borrowed(self.text);
        if !self.text.contains(&b'(') {
            return Ok(Some(rest));
        }
        let (takes_url, takes_gradient) = match self.property {
            _ if is_custom => {
                (self.value.starts_with(b"url("), search(self.value, b"-gradient(").is_some())
            }
            Some(name) => (
                css_names::takes_url(name, profile),
                matches!(name, b"background" | b"background-image"),
            ),
            None => (false, false),
        };
        let mut urls = if takes_url { self.value } else { b"" };
        while let Some(url) = next_url(&mut urls) {
            if !is_safe_url(url, site)? {
                return Ok(None);
            }
            revise(&mut rest, |rest| replace_all(rest, url, b""));
        }
        if takes_gradient && profile.allows_graphics {
            revise(&mut rest, without_gradients);
        } else if takes_gradient && is_one_simple_gradient(self.value) {
            revise(&mut rest, |rest| replace_all(rest, self.value, b""));
        }
        revise(&mut rest, |rest| without_known_functions(rest, profile));
        Ok(Some(rest))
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

fn is_safe_url(function: &[u8], site: &impl CssSite) -> Attempt<bool> {
    let url = match function["url(".len()..function.len() - 1].trim_ascii() {
        [b'"', url @ .., b'"'] | [b'\'', url @ .., b'\''] => url.trim_ascii(),
        url => url,
    };
    Ok(!is_falsy(url) && site.keeps_url(url)?)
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

fn without_gradients(text: &[u8]) -> Cow<'_, [u8]> {
    let mut gradients = SmallVec::<[&[u8]; 4]>::new();
    let mut at = if memmem::find(text, b"-gradient(").is_some() { 0 } else { text.len() };
    while at < text.len() {
        let length = gradient_length(&text[at..], |_| true);
        gradients.extend(length.map(|length| &text[at..at + length]));
        at += length.unwrap_or(1);
    }
    let mut rest = Cow::Borrowed(text);
    for gradient in gradients {
        revise(&mut rest, |rest| replace_all(rest, gradient, b""));
    }
    rest
}

/// Takes out the calls of functions such as `calc()`, with all that is inside them.
fn without_known_functions<'a>(text: &'a [u8], profile: &Profile) -> Cow<'a, [u8]> {
    let is_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let (mut editor, mut from) = (Editor::new(text), 0);
    while let Some(open) = find(text, from, b'(') {
        let start = open - text[..open].iter().rev().take_while(is_word).count();
        from = open + 1;
        if css_names::is_function(&text[start..open], profile)
            && let Some(length) = call_length(&text[open..])
        {
            from = open + length;
            editor.cut(start..from);
        }
    }
    editor.finish()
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
