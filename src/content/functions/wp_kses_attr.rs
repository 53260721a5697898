//! `wp_kses_attr()`

use wp_html::wordpress::content::kses::Kses;
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, Str, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, array, text};
use crate::content::kses::LiveSite;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_kses_attr(mixed $element, mixed $attr, mixed $allowed_html, mixed $allowed_protocols): ?string" => |call| {
        attempt(const { listed("wp_kses_attr") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer {
    let (name, attributes) = (text(call.value(0))?, text(call.value(1))?);
    array(call.value(2))?;
    let site = LiveSite::new(call.value(2), call.value(3));
    Ok(Str::from_vec(Kses::with_plugins(&site, profile).start_tag(&name, &attributes)?))
}
