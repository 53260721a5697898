//! `wp_kses_split()`

use wp_html::wordpress::content::kses::Kses;
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::kses::LiveSite;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_kses_split(mixed $content, mixed $allowed_html, mixed $allowed_protocols): ?string" => |call| {
        attempt(const { listed("wp_kses_split") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer {
    let (html, site) = (&text(call.value(0))?, LiveSite::new(call.value(1), call.value(2)));
    Ok(result(html, Kses::with_plugins(&site, profile).split(html)?))
}
