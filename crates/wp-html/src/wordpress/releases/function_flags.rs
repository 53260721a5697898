//! The flags that follow a function's fingerprint in a host's list of format 1.
//!
//! There, `esc_url() 93b4… may_default_to_https` turns that flag on for `esc_url()` alone, and turns
//! its other flag off. These tables are part of the format, so a new flag does not join them.

use crate::wordpress::profile::Profile;

const KSES: &[&str] = &[
    "keeps_escaped_numbers",
    "recodes_attributes",
    "normalizes_newlines_in_values",
    "decodes_style",
    "allows_white_space",
    "allows_display",
    "allows_graphics",
    "escapes_backslash_in_blocks",
];

/// The flags that a line for this function, given with `()`, sets.
pub fn flags_of(function: &str) -> &'static [&'static str] {
    match function {
        "esc_html()" | "esc_attr()" | "wp_kses_normalize_entities()" => &KSES[..1],
        "esc_url()" => &["keeps_escaped_numbers", "may_default_to_https"],
        "sanitize_title()" | "sanitize_title_with_dashes()" => &["converts_non_breaking_hyphen"],
        "wp_kses()" | "wp_kses_split()" => KSES,
        "wp_kses_attr()" => &KSES[..7],
        "safecss_filter_attr()" => &KSES[4..7],
        "wp_staticize_emoji()" => &["emoji_16", "emoji_17"],
        _ => &[],
    }
}

fn declared_name(flag: &str) -> &str {
    if flag == "normalizes_newlines_in_values" { "normalizes_names_and_values" } else { flag }
}

/// The profile that a function's line describes, or else the word that is no flag.
pub fn apply<'w>(mut profile: Profile, function: &str, on: &[&'w str]) -> Result<Profile, &'w str> {
    if let Some(word) = on.iter().find(|word| profile.flag(declared_name(word)).is_none()) {
        return Err(word);
    }
    for flag in flags_of(function) {
        *profile.flag_mut(declared_name(flag)).expect("flags are never renamed") =
            on.contains(flag);
    }
    Ok(profile)
}

/// The words that must follow the fingerprint of a function, given with `()`, that behaves so.
pub fn flag_names(function: &str, profile: Profile) -> impl Iterator<Item = &'static str> {
    let is_on = move |flag: &&str| profile.flag(declared_name(flag)) == Some(true);
    flags_of(function).iter().copied().filter(is_on)
}
