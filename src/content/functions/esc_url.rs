//! `esc_url()`

use wp_html::wordpress::content::escaping::{UrlContext, escape_url};
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, Value, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::hooks::{Hooks, before_filter};
use crate::content::lists::{GivenProtocols, SiteEntities, SiteProtocols};
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\esc_url(mixed $url, mixed $protocols, mixed $_context): string|array|null" => |call| {
        attempt(const { listed("esc_url") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer<Value> {
    let url = text(call.value(0))?;
    let mut context =
        UrlContext { is_display: call.value(2).is_text("display"), lists_https_first: false };
    let escaped = match call.value(1).as_array() {
        Some(protocols) => {
            context.lists_https_first =
                protocols.values().next().is_some_and(|it| it.is_text("https"));
            escape_url(url, context, &SiteEntities, &GivenProtocols(protocols), profile)
        }
        None => {
            SiteProtocols::ensure_settled(&Hooks::current()?)?;
            escape_url(url, context, &SiteEntities, &SiteProtocols, profile)
        }
    };
    // An empty or refused URL is not filtered.
    let escaped = result(url, escaped?);
    Ok(if escaped.is_empty() { escaped.into() } else { before_filter(escaped, key!("clean_url")) })
}
