//! `wp_kses_normalize_entities()`

use wp_html::wordpress::content::escaping::normalize_entities;
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::lists::SiteEntities;
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_kses_normalize_entities(mixed $content, mixed $context): ?string" => |call| {
        attempt(const { listed("wp_kses_normalize_entities") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer {
    if call.value(1).is_text("xml") {
        return Err(Cause::Argument);
    }
    let html = &text(call.value(0))?;
    Ok(result(html, normalize_entities(html, &SiteEntities, profile)?))
}
