//! Releases and small sites, for the tests and the fuzz targets.

#![allow(clippy::disallowed_types, reason = "none of this runs inside PHP")]

use std::borrow::Cow;
use std::sync::LazyLock;

use super::content::display::{self, Marks};
use super::content::escaping::{self, Attempt, Declined, EntityNames, Protocols, UrlSite};
use super::content::kses::{self, AttributeRules, Element, Need, Piece, PreFilters, Rule};
use super::profile::Profile;
use super::releases::{Entry, Parts, built_in};

pub static V6_8_0: LazyLock<Profile> = LazyLock::new(|| profile_of("6.8.0"));
pub static V7_0_0: LazyLock<Profile> = LazyLock::new(|| profile_of("7.0.0"));
static LAST: LazyLock<Profile> = LazyLock::new(|| WORDPRESS[WORDPRESS.len() - 1]);
pub static OLDEST: &LazyLock<Profile> = &V6_8_0;
pub static NEWEST: &LazyLock<Profile> = &LAST;

/// A profile for each way in which the classes have behaved, oldest first.
pub static WORDPRESS: LazyLock<Vec<Profile>> = LazyLock::new(|| {
    let mut all: Vec<_> = entries().into_iter().map(|entry| entry.profile).collect();
    all.dedup_by(|one, other| one.has_classes_of(other));
    all
});

fn profile_of(version: &str) -> Profile {
    entries().into_iter().find(|entry| entry.version == version).expect("it is built in").profile
}

fn entries() -> Vec<Entry<'static>> {
    let mut all = built_in(&Parts { count: 1, position: |_| Some(0) });
    all.retain(|entry| !entry.is_snapshot());
    all
}

/// Short lists of entities and protocols. It allows `<a href download style title data-*>` and `<br>`.
pub struct Lists;

impl EntityNames for Lists {
    fn has_entity(&self, name: &[u8]) -> Attempt<bool> {
        Ok(matches!(name, b"amp" | b"lt" | b"gt" | b"quot" | b"apos" | b"nbsp"))
    }
}

impl Protocols for Lists {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        Ok(["http", "https", "mailto", "feed"].iter().any(|name| test(name.as_bytes())))
    }
}

impl kses::Site for Lists {
    type Rules = Lists;

    fn element(&self, name: &[u8]) -> Attempt<Element<Lists>> {
        Ok(match name {
            b"a" => Element::With(Lists),
            b"br" => Element::WithoutAttributes,
            _ => Element::Refused,
        })
    }

    fn pre_filters(&self) -> Option<PreFilters> {
        Some(PreFilters::LessThanAndBlocks)
    }

    fn css_protocols(&self) -> &impl Protocols {
        self
    }

    fn ensure(&self, _: Need) -> Attempt<()> {
        Ok(())
    }
}

/// There is no PHP to call.
impl kses::Plugins for Lists {
    fn filtered_element(&self, _: &[u8]) -> Attempt<Element<Lists>> {
        Err(Declined)
    }

    fn filtered_uri_attributes(&self) -> Attempt<impl Fn(&[u8]) -> Attempt<bool>> {
        Ok(|name: &[u8]| Ok(kses::holds_uri(name)))
    }

    fn hand_over(&self, _: Piece) -> Attempt<Vec<u8>> {
        Err(Declined)
    }

    fn end_token(&self) {}
}

impl UrlSite for Lists {
    fn origin(&self, _: &[u8]) -> Attempt<Vec<u8>> {
        Ok(b"http://[::1]".to_vec())
    }

    fn strip_bad_protocols<'a>(&self, url: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        escaping::strip_bad_protocols(url, self)
    }
}

impl AttributeRules for Lists {
    fn rule(&self, name: &[u8]) -> Attempt<Rule> {
        Ok(match name {
            b"href" | b"style" | b"title" | b"data-*" => Rule::Listed { is_truthy: true },
            b"download" => Rule::Valueless(true),
            _ => Rule::Unlisted,
        })
    }

    fn has_required(&self) -> Attempt<bool> {
        Ok(false)
    }

    fn restricts_values(&self) -> bool {
        false
    }
}

/// A few of WordPress's shortcodes, and of the places that it does not texturize.
pub struct Defaults;

impl display::Site for Defaults {
    fn is_shortcode(&self, name: &[u8]) -> bool {
        matches!(name, b"a" | b"code" | b"gallery")
    }

    fn is_literal_element(&self, name: &[u8]) -> bool {
        matches!(name, b"pre" | b"tt")
    }

    fn is_literal_shortcode(&self, name: &[u8]) -> bool {
        name == b"code"
    }
}

pub const ENGLISH: Marks<&[u8]> = Marks {
    apostrophe: b"&#8217;",
    prime: b"&#8242;",
    double_prime: b"&#8243;",
    opening_single_quote: b"&#8216;",
    closing_single_quote: b"&#8217;",
    opening_quote: b"&#8220;",
    closing_quote: b"&#8221;",
    en_dash: b"&#8211;",
    em_dash: b"&#8212;",
};
