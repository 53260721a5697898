//! The points at which the tokenizer and the tree rules can be told to leave the standard.
//!
//! `WpHtml\*` parses with [`STANDARD`]. Each release of WordPress has a dialect in its profile.

#[derive(Debug, PartialEq, Eq)]
pub struct Dialect {
    // Tokenizing.
    /// `<?target data?>` is a token of its own, not a comment.
    pub processing_instructions: bool,
    /// In SCRIPT, `<!-->` opens no escape and a form feed ends a tag name.
    pub script_escapes_follow_standard: bool,
    /// In SCRIPT, the byte after a `<` that starts no tag is looked at, not skipped.
    pub script_rescans_after_less_than: bool,
    /// The name in `</script` is read as an attribute, so `="…"` after it is a quoted value.
    pub script_closer_name_takes_value: bool,
    /// A form feed ends the name in the closer of TITLE, STYLE and the like.
    pub form_feed_ends_raw_text_closer: bool,
    /// NUL in names and attribute values reads as U+FFFD, and CR in values as LF.
    pub normalizes_names_and_values: bool,

    // Character references.
    /// A NUL in the first two bytes of a name stands in for a letter, and may match.
    pub references_misread_nul: bool,

    // Tree construction.
    /// SELECT is parsed in the body mode and bounds scopes; it has no modes of its own.
    pub select_parsed_in_body: bool,
    /// Looking for an open TEMPLATE skips foreign elements of that name.
    pub open_element_search_checks_namespace: bool,
    /// Popping an element updates "a P is in button scope" by its namespaced name.
    pub paragraph_scope_checks_namespace: bool,
    /// An ignored `</form>` leaves the form pointer set.
    pub ignored_form_closer_keeps_pointer: bool,
    /// An empty system identifier counts as a missing one when deciding on quirks.
    pub empty_system_id_is_missing: bool,
}

/// The HTML standard.
pub const STANDARD: &Dialect = &Dialect {
    processing_instructions: false,
    script_escapes_follow_standard: true,
    script_rescans_after_less_than: true,
    script_closer_name_takes_value: false,
    form_feed_ends_raw_text_closer: true,
    normalizes_names_and_values: true,
    references_misread_nul: false,
    select_parsed_in_body: true,
    open_element_search_checks_namespace: true,
    paragraph_scope_checks_namespace: true,
    ignored_form_closer_keeps_pointer: false,
    empty_system_id_is_missing: false,
};
