//! `sanitize_title_with_dashes()`

use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::Answer;
use crate::content::escaping;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\sanitize_title_with_dashes(mixed $title, mixed $context): ?string" => |call| {
        attempt(const { listed("sanitize_title_with_dashes") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer {
    escaping::slug(call.value(0), call.value(1), profile)
}
