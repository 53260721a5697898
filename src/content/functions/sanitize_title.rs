//! `sanitize_title()`: its filter, if WordPress's own callback is all that is on it.

use wp_html::wordpress::content::escaping::decline_if;
use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::Answer;
use crate::content::escaping;
use crate::content::hooks::{self, Hooks};
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\sanitize_title(mixed $title, mixed $context): ?string" => |call| {
        attempt(const { listed("sanitize_title") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer {
    let default = [("sanitize_title_with_dashes", 3)];
    decline_if(!Hooks::unwatched()?.has_exactly(key!("sanitize_title"), &default))?;
    let slug = escaping::slug(call.value(0), call.value(1), profile)?;
    hooks::count(key!("sanitize_title"));
    Ok(slug)
}
