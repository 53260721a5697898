//! `esc_url()`

use wp_html::wordpress::content::escaping::{UrlContext, escape_url};
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, Value, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::hooks::before_filter;
use crate::content::url::OnSite;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\esc_url(mixed $url, mixed $protocols, mixed $_context): string|array|null" => |call| {
        attempt(const { listed("esc_url") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer<Value> {
    let url = &text(call.value(0))?;
    let first_protocol = call.value(1).as_array().and_then(|protocols| protocols.values().next());
    let context = UrlContext {
        is_display: call.value(2).is_text("display"),
        lists_https_first: first_protocol.is_some_and(|it| it.is_text("https")),
    };
    let escaped = escape_url(url, context, &OnSite(call.value(1)), profile);
    // An empty or refused URL is not filtered.
    let escaped = result(url, escaped?);
    Ok(if escaped.is_empty() { escaped.into() } else { before_filter(escaped, key!("clean_url")) })
}
