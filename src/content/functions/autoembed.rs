//! `WP_Embed::autoembed()`

use wp_html::wordpress::content::display;
use zend::{Call, Declared, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, text};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\autoembed(mixed $content): ?string" => |call| {
        attempt(const { listed("WP_Embed::autoembed") }, |_| run(call))
    },
};

/// If there may be something to embed, WordPress's body has to find it.
fn run(call: Call) -> Answer {
    let html = text(call.value(0))?;
    display::has_nothing_to_embed(&html).then_some(html).ok_or(Cause::Input)
}
