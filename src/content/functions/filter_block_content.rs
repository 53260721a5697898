//! `filter_block_content()`, which WordPress calls when a plugin has a callback on `pre_kses` too.

use wp_html::wordpress::content::kses::Kses;
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::hooks::is_watched;
use crate::content::kses::LiveSite;
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\filter_block_content(mixed $text, mixed $allowed_html, mixed $allowed_protocols): ?string" => |call| {
        attempt(const { listed("filter_block_content") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer {
    if is_watched(key!("block_parser_class")) {
        return Err(Cause::Hook("block_parser_class"));
    }
    let (html, site) = (&text(call.value(0))?, LiveSite::new(call.value(1), call.value(2)));
    let clean = result(html, Kses::with_plugins(&site, profile).filter_blocks(html)?);
    site.leave_arguments()?;
    Ok(clean)
}
