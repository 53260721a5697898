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

fn run(call: Call) -> Answer {
    let html = text(call.value(0))?;
    display::has_nothing_to_embed(html).then(|| html.clone()).ok_or(Cause::Input)
}
