//! `wp_kses_attr()`: writes a start tag with the attributes that are allowed.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::attributes::{StrictAttributes, Written};
use super::{AttributeRules, Element, Kses, Need, Rule, Site, filter_css, lower_case};
use crate::bytes::{among, any, is_ascii, is_utf8};
use crate::dialect::STANDARD;
use crate::text::{self, Decoding};
use crate::tokenizer::Attributes;
use crate::wordpress::content::editor::then;
use crate::wordpress::content::escaping::{
    Attempt, decline_if, escape_html, has_special_characters, is_falsy, strip_bad_protocols,
};

/// Each name is compared with all before it, so there must be a limit.
const MAX_ATTRIBUTES: usize = 100;

impl<S: Site> Kses<'_, S> {
    /// `rest` is what follows the name, up to and including the `>`.
    pub(super) fn write_start_tag(
        &self,
        name: &[u8],
        element: &Element<S::Rules>,
        rest: &[u8],
        out: &mut Vec<u8>,
    ) -> Attempt<()> {
        let inside = &rest[..rest.len() - 1];
        out.reserve(name.len() + rest.len() + 8);
        out.push(b'<');
        out.extend_from_slice(name);
        if let Element::With(rules) = element {
            self.site.ensure(Need::UriAttributes)?;
            decline_if(any(inside, |lane| among(lane, b"<>")) || rules.has_required()?)?;
            if !self.profile.recodes_attributes {
                self.write_attributes(StrictAttributes::new(inside), rules, out)?;
            } else {
                let (start, mut attributes) = (out.len(), Attributes::new(rest, 0));
                let written = attributes.by_ref().map(|it| Written {
                    name: it.name.of(rest),
                    value: it.value.map(|value| value.of(rest)),
                    quote: b'"',
                });
                self.write_attributes(written, rules, out)?;
                // With a quote left open there is no tag, and so there are no attributes.
                if attributes.tag_end().is_none() {
                    out.truncate(start);
                }
            }
        }
        if inside.trim_ascii_end().ends_with(b"/") {
            out.extend_from_slice(b" /");
        }
        out.push(b'>');
        Ok(())
    }

    fn write_attributes<'a>(
        &self,
        attributes: impl Iterator<Item = Written<'a>>,
        rules: &S::Rules,
        out: &mut Vec<u8>,
    ) -> Attempt<()> {
        let recodes = self.profile.recodes_attributes;
        let mut seen = SmallVec::<[&[u8]; 16]>::new();
        for Written { name, value, quote } in attributes {
            let key = lower_case(name);
            let value = value.map(|value| self.read_value(&key, value)).transpose()?;
            let is_same =
                |it: &&[u8]| if recodes { it.eq_ignore_ascii_case(name) } else { *it == name };
            if seen.iter().any(is_same) {
                continue;
            }
            // PHP turns a name of digits into an integer.
            decline_if(seen.len() == MAX_ATTRIBUTES || matches!(name[0], b'0'..=b'9' | b'-'))?;
            seen.push(name);

            let rule = rule_for(&key, rules)?;
            if rule == Rule::Unlisted {
                continue;
            }
            let has_value = value.is_some();
            let value = match value {
                css if *key == *b"style" => match self.filter_style(css.unwrap_or_default())? {
                    None => continue,
                    kept => kept,
                },
                value => value.map(|value| self.encode_value(value)),
            };
            if rule == Rule::Valueless(has_value) {
                continue;
            }
            out.push(b' ');
            out.extend_from_slice(if recodes { &key } else { name });
            if let Some(value) = value {
                out.extend_from_slice(&[b'=', quote]);
                out.extend_from_slice(&value);
                out.push(quote);
            }
        }
        Ok(())
    }

    /// The value, decoded if this release does that, and without a bad protocol.
    fn read_value<'a>(&self, name: &[u8], raw: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        let mut value = Cow::Borrowed(raw);
        if self.profile.recodes_attributes {
            let newlines = self.profile.normalizes_names_and_values;
            value = Decoding { newlines, ..Decoding::ATTRIBUTE }.apply(raw, STANDARD);
        }
        if holds_uri(name) {
            value = then(value, |url| strip_bad_protocols(url, self.site))?;
        }
        Ok(value)
    }

    fn encode_value<'a>(&self, value: Cow<'a, [u8]>) -> Cow<'a, [u8]> {
        if !self.profile.recodes_attributes || !has_special_characters(&value) {
            return value;
        }
        let mut encoded = Vec::with_capacity(value.len() + 16);
        text::escape(&value, &mut encoded);
        Cow::Owned(encoded)
    }

    /// The value to write for a `style` attribute, if any of its CSS is left.
    fn filter_style<'a>(&self, css: Cow<'a, [u8]>) -> Attempt<Option<Cow<'a, [u8]>>> {
        self.site.ensure(Need::Css)?;
        let is_decoded = self.profile.decodes_style;
        let css = if is_decoded { css } else { self.encode_value(css) };
        let safe = filter_css(&css, self.site.css_protocols(), self.profile)?;
        if is_falsy(&safe) {
            return Ok(None);
        }
        if safe == css {
            return Ok(Some(if is_decoded { self.encode_value(css) } else { css }));
        }
        // WordPress replaces the old value wherever it finds it, even inside `style=`.
        decline_if(css.len() <= "style=".len())?;
        if !is_decoded {
            return Ok(Some(Cow::Owned(safe.into_owned())));
        }
        decline_if(!is_utf8(&safe))?;
        self.site.ensure(Need::EscapeAttribute {
            is_ascii: is_ascii(&safe),
            has_special_characters: has_special_characters(&safe),
        })?;
        let escaped = then(safe, |safe| escape_html(safe, self.site, self.profile))?;
        Ok(Some(Cow::Owned(escaped.into_owned())))
    }
}

fn rule_for(name: &[u8], rules: &impl AttributeRules) -> Attempt<Rule> {
    let rule = rules.rule(name)?;
    let Some(suffix) = name.strip_prefix(b"data-") else { return Ok(rule) };
    // Some releases refuse a directive that could set a restricted attribute.
    decline_if(suffix.starts_with(b"wp-bind--") && rules.restricts_values())?;
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-');
    if rule != Rule::Unlisted || suffix.is_empty() || !suffix.iter().all(is_part) {
        return Ok(rule);
    }
    Ok(match rules.rule(b"data-*")? {
        Rule::Listed { is_truthy: false } => Rule::Unlisted,
        rule => rule,
    })
}

#[rustfmt::skip]
fn holds_uri(name: &[u8]) -> bool {
    matches!(
        name,
        b"action" | b"archive" | b"background" | b"cite" | b"classid" | b"codebase" | b"data"
        | b"formaction" | b"href" | b"icon" | b"longdesc" | b"manifest" | b"poster" | b"profile"
        | b"src" | b"usemap" | b"xmlns"
    )
}
