//! `wp_kses()`

use wp_html::wordpress::content::kses::Kses;
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::hooks;
use crate::content::kses::LiveSite;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_kses(mixed $content, mixed $allowed_html, mixed $allowed_protocols): ?string" => |call| {
        attempt(const { listed("wp_kses") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer {
    let (html, site) = (text(call.value(0))?, LiveSite::new(call.value(1), call.value(2))?);
    let clean = Kses::new(&site, site.hooks.pre_filters(), profile).filter(html)?;
    hooks::count(key!("pre_kses"));
    Ok(result(html, clean))
}
