//! `wp_kses()`

use wp_html::wordpress::content::escaping::Declined;
use wp_html::wordpress::content::kses::{Kses, Site, is_plain_text};
use wp_html::wordpress::profile::Profile;
use zend::{Array, Call, Declared, Str, Value, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, text};
use crate::content::hooks;
use crate::content::kses::LiveSite;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_kses(mixed $content, mixed $allowed_html, mixed $allowed_protocols): string|array|null" => |call| {
        attempt(const { listed("wp_kses") }, |profile| run(call, profile))
    },
};

/// The result if no plugin has a part in it. Otherwise, a list with the text as far as it has come,
/// and whether that is past `pre_kses`. The guard then has WordPress call the remaining passes.
fn run(call: Call, profile: &Profile) -> Answer<Value> {
    let (given, site) = (&text(call.value(0))?, LiveSite::new(call.value(1), call.value(2)));
    let kses = Kses::quiet(&site, profile);
    let unfinished =
        |html: Str, is_past: bool| Array::from_iter([Value::from(html), is_past.into()]).into();
    if is_plain_text(given) && site.pre_filters().is_some() {
        hooks::count(key!("pre_kses"), 1);
        site.leave_arguments()?;
        return Ok(given.clone().into());
    }
    let mut html = result(given, kses.normalize(given)?);
    html = match kses.pre_filter(&html) {
        Ok(edited) => result(&html, edited),
        Err(Declined) => return Ok(unfinished(html, false)),
    };
    hooks::count(key!("pre_kses"), 1);
    site.leave_arguments()?;
    Ok(match kses.split(&html) {
        Ok(clean) => result(&html, clean).into(),
        Err(Declined) => unfinished(html, true),
    })
}
