//! KSES and the escaping functions take any bytes, and let nothing dangerous through.
//!
//! Its main use is the corpus that it grows, which `harness/replay.php` runs against WordPress.

#![no_main]

use libfuzzer_sys::fuzz_target;
use wp_html::wordpress::content::escaping::{
    self, Attempt, EntityNames, Protocols, Release, UrlContext,
};
use wp_html::wordpress::content::kses::{
    self, AttributeRules, Element, Kses, Need, PreFilters, Rule, Site,
};

/// A small part of what WordPress allows in posts.
struct Post;

impl EntityNames for Post {
    fn has_entity(&self, name: &[u8]) -> Attempt<bool> {
        Ok(matches!(name, b"amp" | b"lt" | b"gt" | b"quot" | b"apos" | b"nbsp"))
    }
}

impl Protocols for Post {
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool> {
        Ok(["http", "https", "mailto", "feed"].iter().any(|name| test(name.as_bytes())))
    }
}

impl Site for Post {
    type Rules = Post;

    fn element(&self, name: &[u8]) -> Attempt<Element<Post>> {
        Ok(if matches!(name, b"a" | b"p") { Element::With(Post) } else { Element::Refused })
    }

    fn css_protocols(&self) -> &impl Protocols {
        self
    }

    fn ensure(&self, _: Need) -> Attempt<()> {
        Ok(())
    }
}

impl AttributeRules for Post {
    fn rule(&self, name: &[u8]) -> Attempt<Rule> {
        Ok(match name {
            b"href" | b"id" | b"style" | b"data-*" => Rule::Listed { is_truthy: true },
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

fn release(is_new: bool) -> Release {
    Release {
        keeps_escaped_numbers: is_new,
        may_default_to_https: is_new,
        converts_non_breaking_hyphen: is_new,
        escapes_backslash_in_blocks: is_new,
        recodes_attributes: is_new,
        normalizes_newlines_in_values: is_new,
        decodes_style: is_new,
        allows_white_space: is_new,
        allows_display: is_new,
        allows_graphics: is_new,
    }
}

fn holds(text: &[u8], part: &[u8]) -> bool {
    text.windows(part.len()).any(|it| it.eq_ignore_ascii_case(part))
}

fuzz_target!(|text: &[u8]| {
    for release in [release(false), release(true)] {
        let kses = Kses::new(&Post, Some(PreFilters::LessThanAndBlocks), release);
        if let Ok(html) = kses.filter(text) {
            assert!(!holds(&html, b"<script") && !html.contains(&0));
        }
        if let Ok(escaped) = escaping::escape_html(text, &Post, release) {
            assert!(!escaped.iter().any(|byte| b"<>\"'".contains(byte)));
        }
        let context = UrlContext { is_display: true, lists_https_first: false };
        if let Ok(url) = escaping::escape_url(text, context, &Post, &Post, release) {
            assert!(!url.starts_with(b"javascript:"));
            assert!(!url.iter().any(|byte| b"<>\"' ".contains(byte)));
        }
        if let Ok(css) = kses::filter_css(text, &Post, release) {
            assert!(css.len() <= text.len());
        }
        let lower_case = |text: &str| Ok(text.to_lowercase().into_bytes());
        if let Ok(slug) = escaping::slug(text, true, lower_case, release) {
            assert!(slug.len() <= 200 && slug.is_ascii() && !holds(&slug, b"--"));
        }
    }
});
