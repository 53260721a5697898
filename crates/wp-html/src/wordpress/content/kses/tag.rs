//! `wp_kses_attr()`: writes a start tag with the attributes that are allowed.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::attributes::{StrictAttributes, Written};
use super::style::Style;
use super::{AttributeRules, Element, Kses, Need, Piece, Plugins, Rule, lower_case};
use crate::bytes::{among, any};
use crate::dialect::STANDARD;
use crate::text::{self, Decoding};
use crate::tokenizer::Attributes;
use crate::wordpress::content::editor::then;
use crate::wordpress::content::escaping::{
    Attempt, Declined, decline_if, has_special_characters, strip_bad_protocols,
};

/// Each name is compared with all before it, so there must be a limit.
const MAX_ATTRIBUTES: usize = 100;

/// Gets an attribute's name in lower case and its value, and gives the value without a bad protocol.
trait UrlCheck: for<'a> Fn(&[u8], &'a [u8]) -> Attempt<Cow<'a, [u8]>> {}

impl<F: for<'a> Fn(&[u8], &'a [u8]) -> Attempt<Cow<'a, [u8]>>> UrlCheck for F {}

impl<S: Plugins> Kses<'_, S> {
    /// `rest` is what follows the name, up to and including the `>`. It declines before any callback.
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
        match element {
            Element::Unusual => return Err(Declined),
            Element::With(rules) => {
                self.site.ensure(Need::Locale)?;
                decline_if(any(inside, |lane| among(lane, b"<>")) || rules.has_required()?)?;
                let style = match self.site.ensure(Need::UriAttributes) {
                    Ok(()) => {
                        self.write_attributes(
                            rest,
                            rules,
                            out,
                            &|name, value| match holds_uri(name) {
                                true => strip_bad_protocols(value, self.site),
                                false => Ok(Cow::Borrowed(value)),
                            },
                        )?
                    }
                    Err(Declined) => self.write_with_filtered_uris(rest, rules, out)?,
                };
                if let Some(style) = style {
                    self.insert_style(style, out)?;
                }
            }
            _ => {}
        }
        if inside.trim_ascii_end().ends_with(b"/") {
            out.extend_from_slice(b" /");
        }
        out.push(b'>');
        Ok(())
    }

    /// The filter comes first, so a trial run has to show that nothing will decline after it.
    #[cold]
    fn write_with_filtered_uris<'a>(
        &self,
        rest: &'a [u8],
        rules: &S::Rules,
        out: &mut Vec<u8>,
    ) -> Attempt<Option<Style<'a>>> {
        decline_if(!self.may_call)?;
        self.write_attributes(rest, rules, &mut Vec::new(), &|_, value| Ok(Cow::Borrowed(value)))?;
        let holds_uri = self.site.filtered_uri_attributes()?;
        let mut attributes = Attributes::new(rest, 0);
        attributes.by_ref().for_each(drop);
        if self.profile.recodes_attributes && attributes.tag_end().is_none() {
            return Ok(None);
        }
        self.write_attributes(rest, rules, out, &|name, value| match holds_uri(name)? {
            true => strip_bad_protocols(value, self.site)
                .or_else(|_| self.hand_over(Piece::Url(value)).map(Cow::Owned)),
            false => Ok(Cow::Borrowed(value)),
        })
    }

    /// Writes all attributes but `style`, whose filters have to wait until nothing can decline.
    #[inline]
    fn write_attributes<'a>(
        &self,
        rest: &'a [u8],
        rules: &S::Rules,
        out: &mut Vec<u8>,
        check_url: &impl UrlCheck,
    ) -> Attempt<Option<Style<'a>>> {
        if !self.profile.recodes_attributes {
            let attributes = StrictAttributes::new(&rest[..rest.len() - 1]);
            return self.write_each(attributes, rules, out, check_url);
        }
        let (start, mut attributes) = (out.len(), Attributes::new(rest, 0));
        let written = attributes.by_ref().map(|it| Written {
            name: it.name.of(rest),
            value: it.value.map(|value| value.of(rest)),
            quote: b'"',
        });
        let style = self.write_each(written, rules, out, check_url)?;
        // In `<a id=b title="c>` there is no tag, and so there are no attributes.
        if attributes.tag_end().is_none() {
            out.truncate(start);
            return Ok(None);
        }
        Ok(style)
    }

    fn write_each<'a>(
        &self,
        attributes: impl Iterator<Item = Written<'a>>,
        rules: &S::Rules,
        out: &mut Vec<u8>,
        check_url: &impl UrlCheck,
    ) -> Attempt<Option<Style<'a>>> {
        let recodes = self.profile.recodes_attributes;
        let (mut seen, mut style) = (SmallVec::<[&[u8]; 16]>::new(), None);
        for Written { name, value, quote } in attributes {
            if recodes && seen.iter().any(|it| it.eq_ignore_ascii_case(name)) {
                continue;
            }
            let key = lower_case(name);
            let value = value
                .map(|raw| then(self.decode_value(raw), |it| check_url(&key, it)))
                .transpose()?;
            if !recodes && seen.contains(&name) {
                continue;
            }
            // PHP turns a name of digits into an integer.
            decline_if(seen.len() == MAX_ATTRIBUTES || matches!(name[0], b'0'..=b'9' | b'-'))?;
            seen.push(name);

            let rule = rule_for(&key, rules)?;
            let is_allowed = rule != Rule::Unlisted && rule != Rule::Valueless(value.is_some());
            if *key == *b"style" && rule != Rule::Unlisted {
                let name = if recodes { b"style" } else { name };
                let css = value.unwrap_or_default();
                decline_if(
                    style.replace(Style { at: out.len(), name, css, quote, is_allowed }).is_some(),
                )?;
            } else if is_allowed {
                out.push(b' ');
                out.extend_from_slice(if recodes { &key } else { name });
                if let Some(value) = value {
                    out.extend_from_slice(&[b'=', quote]);
                    out.extend_from_slice(&self.encode_value(&value));
                    out.push(quote);
                }
            }
        }
        Ok(style)
    }

    fn decode_value<'a>(&self, raw: &'a [u8]) -> Cow<'a, [u8]> {
        if !self.profile.recodes_attributes {
            return Cow::Borrowed(raw);
        }
        let newlines = self.profile.normalizes_names_and_values;
        Decoding { newlines, ..Decoding::ATTRIBUTE }.apply(raw, STANDARD)
    }

    pub(super) fn encode_value<'a>(&self, value: &'a [u8]) -> Cow<'a, [u8]> {
        if !self.profile.recodes_attributes || !has_special_characters(value) {
            return Cow::Borrowed(value);
        }
        let mut encoded = Vec::with_capacity(value.len() + 16);
        text::escape(value, &mut encoded);
        Cow::Owned(encoded)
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

/// Whether `wp_kses_uri_attributes()` lists the name by default.
#[rustfmt::skip]
pub fn holds_uri(name: &[u8]) -> bool {
    matches!(
        name,
        b"action" | b"archive" | b"background" | b"cite" | b"classid" | b"codebase" | b"data"
        | b"formaction" | b"href" | b"icon" | b"longdesc" | b"manifest" | b"poster" | b"profile"
        | b"src" | b"usemap" | b"xmlns"
    )
}
