//! KSES and the escaping functions take any bytes, and let nothing dangerous through.
//!
//! Its main use is the corpus that it grows, which `harness/replay.php` runs against WordPress.

#![no_main]

use libfuzzer_sys::fuzz_target;
use wp_html::wordpress::content::escaping::{self, UrlContext};
use wp_html::wordpress::content::kses::{self, Kses};
use wp_html::wordpress::fixtures::{Lists, NEWEST, OLDEST};

fn holds(text: &[u8], part: &[u8]) -> bool {
    text.windows(part.len()).any(|it| it.eq_ignore_ascii_case(part))
}

fuzz_target!(|text: &[u8]| {
    for profile in [OLDEST, NEWEST] {
        let kses = Kses::quiet(&Lists, profile);
        if let Ok(html) = kses.filter(text) {
            assert!(!holds(&html, b"<script") && !html.contains(&0));
        }
        if let Ok(escaped) = escaping::escape_html(text, &Lists, profile) {
            assert!(!escaped.iter().any(|byte| b"<>\"'".contains(byte)));
        }
        let context = UrlContext { is_display: true, lists_https_first: false };
        if let Ok(url) = escaping::escape_url(text, context, &Lists, profile) {
            assert!(!url.starts_with(b"javascript:"));
            assert!(!url.iter().any(|byte| b"<>\"' ".contains(byte)));
        }
        if let Ok(css) = kses::filter_css(text, &Lists, profile) {
            assert!(css.len() <= text.len());
        }
        let lower_case = |text: &str| Ok(text.to_lowercase().into_bytes());
        if let Ok(slug) = escaping::slug(text, true, lower_case, profile) {
            assert!(slug.len() <= 200 && slug.is_ascii() && !holds(&slug, b"--"));
        }
    }
});
