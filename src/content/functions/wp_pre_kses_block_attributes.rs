//! `wp_pre_kses_block_attributes()`, which WordPress calls when a plugin has a callback on `pre_kses` too.

use wp_html::wordpress::content::kses::is_plain_text;
use zend::{Call, Declared, declare, key};

use crate::catalog::functions::listed;
use crate::content::arguments::Answer;
use crate::content::hooks::Hooks;
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_pre_kses_block_attributes(mixed $content): ?bool" => |call| {
        attempt(const { listed("wp_pre_kses_block_attributes") }, |_| run(call))
    },
};

/// Whether the function has nothing to do. If it has, its body leaves that to `filter_block_content()`.
fn run(call: Call) -> Answer<bool> {
    Ok(call.value(0).as_str().is_some_and(|text| is_plain_text(text))
        && Hooks::unwatched().is_ok_and(|hooks| {
            !hooks.has(key!("block_parser_class")) && hooks.is_block_filter_last() == Some(true)
        }))
}
