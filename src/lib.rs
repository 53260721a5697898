//! The PHP extension: WordPress's parser classes and `WpHtml\*`, on the `wp-html` crate.

#![forbid(unsafe_code)]

mod blocks;
mod catalog;
mod content;
mod exceptions;
mod html_api;
mod private_members;
mod rewriter;
mod takeover;
mod tools;

use std::ffi::{CStr, CString};

use zend::{Extension, Outcome, Registrar, Setting};

struct WpHtmlNative;

zend::export!(WpHtmlNative);

impl Extension for WpHtmlNative {
    const NAME: &CStr = c"wp_html_native";
    const VERSION: &CStr =
        match CStr::from_bytes_with_nul(concat!(env!("CARGO_PKG_VERSION"), "\0").as_bytes()) {
            Ok(version) => version,
            Err(_) => unreachable!(),
        };
    const SETTINGS: &[Setting] = takeover::SETTINGS;

    fn register(registrar: &mut Registrar) {
        wp_html::deadline::watch_with(zend::enforce_limits);
        exceptions::register(registrar);
        takeover::register(registrar);
        html_api::register(registrar);
        blocks::register(registrar);
        content::register(registrar);
        tools::register(registrar);
        rewriter::register(registrar);
    }

    fn end_request() {
        takeover::end_request();
    }

    fn cache_key() -> u128 {
        takeover::cache_key()
    }

    fn autoload(lower_case_name: &[u8]) -> Outcome<Option<zend::Class>> {
        tools::autoload(lower_case_name)
    }

    fn info() -> Vec<(&'static CStr, CString)> {
        [(c"Version", Self::VERSION.into())].into_iter().chain(takeover::info()).collect()
    }

    fn wants_source(path: &[u8]) -> bool {
        takeover::wants_source(path)
    }

    fn may_replace(class: &[u8]) -> bool {
        takeover::may_replace(class)
    }

    fn has_class_left_to_php() -> bool {
        takeover::has_class_left_to_php()
    }

    fn insertions(path: &[u8], source: &[u8]) -> Outcome<Vec<(usize, Vec<u8>)>> {
        takeover::insertions(path, source)
    }
}
