//! The kernels of WordPress's escaping functions and of KSES, as their guards call them.
//!
//! Each gives null to decline.

mod allow_list;
mod charset;
mod escaping;
mod filtering;
mod hooks;
mod lists;
mod site;

use wp_html::wordpress::content::escaping::{Attempt, Declined, Release, decline_if};
use zend::{Declared, Registrar, Str, Value, declare};

use crate::catalog::functions::{kses::flag, listed};

const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\Internal\esc_html(mixed $text): ?string" => |call| escaping::html(call.value(0), const { listed("esc_html") }),
    r"WpHtml\Internal\esc_attr(mixed $text): ?string" => |call| escaping::html(call.value(0), const { listed("esc_attr") }),
    r"WpHtml\Internal\esc_url(mixed $url, mixed $protocols, mixed $context): ?string" => |call| Ok(escaping::url(call, release(const { listed("esc_url") })).ok()),
    r"WpHtml\Internal\sanitize_title_with_dashes(mixed $title, mixed $context): ?string" => |call| Ok(escaping::slug(call, release(const { listed("sanitize_title_with_dashes") })).ok()),
    r"WpHtml\Internal\sanitize_title(mixed $title, mixed $context): ?string" => |call| Ok(escaping::filtered_slug(call, release(const { listed("sanitize_title") })).ok()),
    r"WpHtml\Internal\sanitize_html_class(mixed $name): ?string" => |call| Ok(escaping::class(call.value(0)).ok()),
    r"WpHtml\Internal\sanitize_key(mixed $key): ?string" => |call| Ok(escaping::key(call.value(0)).ok()),
    r"WpHtml\Internal\sanitize_text_field(mixed $text): ?string" => |call| Ok(escaping::text_field(call.value(0)).ok()),
    r"WpHtml\Internal\wp_kses(mixed $html, mixed $allowed_html, mixed $protocols): ?string" => |call| Ok(filtering::whole(call, release(const { listed("wp_kses") })).ok()),
    r"WpHtml\Internal\wp_kses_split(mixed $html, mixed $allowed_html, mixed $protocols): ?string" => |call| Ok(filtering::split(call, release(const { listed("wp_kses_split") })).ok()),
    r"WpHtml\Internal\wp_kses_attr(mixed $element, mixed $attributes, mixed $allowed_html, mixed $protocols): ?string" => |call| Ok(filtering::start_tag(call, release(const { listed("wp_kses_attr") })).ok()),
    r"WpHtml\Internal\wp_kses_normalize_entities(mixed $html): ?string" => |call| Ok(filtering::entities(call.value(0), release(const { listed("wp_kses_normalize_entities") })).ok()),
    r"WpHtml\Internal\safecss_filter_attr(mixed $css): ?string" => |call| Ok(filtering::css(call.value(0), release(const { listed("safecss_filter_attr") })).ok()),
};

pub fn register(registrar: &mut Registrar) {
    registrar.functions(FUNCTIONS);
}

/// The ways of this request's release, as far as they concern one function.
#[inline]
fn release(function: usize) -> Release {
    let flags = crate::takeover::flags(function);
    let has = |bit: u32| flags & bit != 0;
    Release {
        keeps_escaped_numbers: has(const { flag("keeps_escaped_numbers") }),
        may_default_to_https: has(const { flag("may_default_to_https") }),
        converts_non_breaking_hyphen: has(const { flag("converts_non_breaking_hyphen") }),
        escapes_backslash_in_blocks: has(const { flag("escapes_backslash_in_blocks") }),
        recodes_attributes: has(const { flag("recodes_attributes") }),
        normalizes_newlines_in_values: has(const { flag("normalizes_newlines_in_values") }),
        decodes_style: has(const { flag("decodes_style") }),
        allows_white_space: has(const { flag("allows_white_space") }),
        allows_display: has(const { flag("allows_display") }),
        allows_graphics: has(const { flag("allows_graphics") }),
    }
}

/// A string argument. WordPress's patterns match other bytes after `setlocale()`, so that declines.
#[inline]
fn text(argument: &Value) -> Attempt<&Str> {
    decline_if(!zend::has_ascii_ctype())?;
    argument.as_str().ok_or(Declined)
}
