//! `wp_pre_kses_less_than()`, which WordPress calls when a plugin has a callback on `pre_kses` too.

use wp_html::wordpress::content::kses::{Kses, is_plain_text};
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, Value, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::kses::LiveSite;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_pre_kses_less_than(mixed $content): ?string" => |call| {
        attempt(const { listed("wp_pre_kses_less_than") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer {
    let html = text(call.value(0))?;
    if is_plain_text(&html) {
        return Ok(html);
    }
    let site = LiveSite::new(&Value::NULL, &Value::NULL);
    Ok(result(&html, Kses::with_plugins(&site, profile).escape_stray_less_than(&html)?))
}
