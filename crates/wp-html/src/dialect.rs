//! The flags at which the tokenizer and the tree rules can be told to leave the standard.
//!
//! `WpHtml\*` parses with [`STANDARD`]. Each release of WordPress has a dialect in its profile.

/// Each flag comes with the value that it has in the standard.
macro_rules! dialect {
    ($($(#[$doc:meta])* $flag:ident = $standard:literal,)*) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct Dialect {
            $($(#[$doc])* pub $flag: bool,)*
        }

        /// The HTML standard.
        pub const STANDARD: &Dialect = &Dialect { $($flag: $standard,)* };

        impl Dialect {
            pub(crate) fn flag_mut(&mut self, name: &str) -> Option<&mut bool> {
                match name {
                    $(stringify!($flag) => Some(&mut self.$flag),)*
                    _ => None,
                }
            }
        }
    };
}

dialect! {
    // Tokenizing.
    /// `<?target data?>` is a token of its own, not a comment. The standard has this since June
    /// 2026. We keep the comment of earlier browsers, which ends in the same place.
    processing_instructions = false,
    /// In SCRIPT, `<!-->` opens no escape and a form feed ends a tag name.
    script_escapes_follow_standard = true,
    /// In SCRIPT, the byte after a `<` that starts no tag is looked at, not skipped.
    script_rescans_after_less_than = true,
    /// The name in `</script` is read as an attribute, so `="…"` after it is a quoted value.
    script_closer_name_takes_value = false,
    /// A form feed ends the name in the closer of TITLE, STYLE and the like.
    form_feed_ends_raw_text_closer = true,
    /// NUL in names and attribute values reads as U+FFFD, and CR in values as LF.
    normalizes_names_and_values = true,

    // Character references.
    /// A NUL in the first two bytes of a name stands in for a letter, and may match.
    references_misread_nul = false,

    // Tree construction.
    /// SELECT is parsed in the body mode and bounds scopes; it has no modes of its own.
    select_parsed_in_body = true,
    /// Looking for an open TEMPLATE skips foreign elements of that name.
    open_element_search_checks_namespace = true,
    /// Popping an element updates "a P is in button scope" by its namespaced name.
    paragraph_scope_checks_namespace = true,
    /// An ignored `</form>` leaves the form pointer set.
    ignored_form_closer_keeps_pointer = false,
    /// An empty system identifier counts as a missing one when deciding on quirks.
    empty_system_id_is_missing = true,
}
