//! `esc_attr()`

use wp_html::wordpress::profile::Profile;
use zend::{Call, Declared, Value, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::Answer;
use crate::content::escaping;
use crate::content::hooks::before_filter;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\esc_attr(mixed $text): string|array|null" => |call| {
        attempt(const { listed("esc_attr") }, |profile| run(call, profile))
    },
};

fn run(call: Call, profile: &Profile) -> Answer<Value> {
    Ok(before_filter(escaping::html(call.value(0), profile)?, key!("attribute_escape")))
}
