//! `safecss_filter_attr()`

use wp_html::wordpress::content::kses::filter_css;
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::hooks::Hooks;
use crate::content::kses::ensure_default_css;
use crate::content::lists::SiteProtocols;
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\safecss_filter_attr(mixed $css, mixed $deprecated): ?string" => |call| {
        attempt(const { listed("safecss_filter_attr") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer {
    if call.value(1).is_truthy() {
        return Err(Cause::Argument);
    }
    let css = text(call.value(0))?;
    ensure_default_css(&Hooks::unwatched()?)?;
    Ok(result(css, filter_css(css, &SiteProtocols, profile)?))
}
