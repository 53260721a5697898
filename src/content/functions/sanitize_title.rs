//! `sanitize_title()`: its filter, if WordPress's own callback is all that is on it.

use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, Value, declare, key};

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

/// With other callbacks, WordPress's body applies the filter, and has no work left but that.
fn run(call: Call, profile: &Profile) -> Answer<Value> {
    let default = [("sanitize_title_with_dashes", 3)];
    if !Hooks::unwatched().is_ok_and(|hooks| hooks.has_exactly(key!("sanitize_title"), &default)) {
        return Ok(Value::NULL);
    }
    let slug = escaping::slug(call.value(0), call.value(1), profile)?;
    hooks::count(key!("sanitize_title"), 1);
    Ok(slug.into())
}
