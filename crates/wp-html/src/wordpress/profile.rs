//! How WordPress's releases differ from one another.
//!
//! Parser code asks for a flag. It never compares version numbers.

use std::ops::Deref;

use crate::dialect::Dialect;

macro_rules! profile {
    ($($(#[$doc:meta])* $flag:ident,)*) => {
        /// One set of behaviours, named after the first release that had it.
        #[derive(Debug, PartialEq, Eq)]
        pub struct Profile {
            pub name: &'static str,
            pub dialect: Dialect,
            $($(#[$doc])* pub $flag: bool,)*
        }

        const NO_FLAGS: Profile = Profile { name: "", dialect: OLDEST_DIALECT, $($flag: false,)* };
    };
}

profile! {
    // Character references.
    /// `attribute_starts_with()` needs the whole prefix, which may end inside a reference.
    prefix_search_is_exact,
    /// `read_character_reference()` leaves its length argument alone on a miss.
    reference_miss_keeps_length,
    /// `code_point_to_utf8_bytes()` is `mb_chr()`: it takes only integers, and 0 is NUL.
    code_points_use_mb_chr,

    // The Tag Processor.
    /// Constructors and factories refuse a document that is no string.
    document_must_be_string,
    /// `__wakeup()` exists, and throws.
    refuses_unserializing,
    /// A slash that ends an unquoted value is no self-closing flag.
    self_closing_flag_is_parsed,
    /// New values and text get five replacements, not `esc_attr()` and `htmlspecialchars()`.
    escapes_plainly,
    /// An attribute name may not be empty, and is checked even if it is not UTF-8.
    checks_names_bytewise,
    /// Class edits start from the decoded attribute.
    decodes_class_before_editing,
    /// Any spelling of `class` merges pending class edits when it is read.
    class_read_ignores_case,
    /// The list of attribute names shows pending edits.
    attribute_names_show_edits,
    /// `next_tag()` compares with `get_tag()`, not with the document's bytes.
    queries_use_get_tag,
    /// New comment text may not start with `>` or `->`.
    refuses_abrupt_comment_text,
    /// New SCRIPT text may not hold `<script`, unless it can be escaped.
    refuses_script_opener,
    /// New JavaScript and JSON is escaped, not refused.
    escapes_script_text,
    /// Only elements in the HTML namespace take new text.
    text_edits_check_namespace,
    /// New TEXTAREA text keeps a leading newline.
    protects_textarea_newline,
    /// IFRAME, NOEMBED, NOFRAMES and XMP take new text.
    edits_all_raw_text,
    /// A refused text edit calls `_doing_it_wrong()`.
    reports_refused_text,

    // The HTML Processor.
    /// `MAX_BOOKMARKS` is 10,000, not 100, and running out is an error code, not an exception.
    deep_documents,
    /// No queued token is visited after the step that stopped the parser.
    stops_before_queued_tokens,
    /// Only a tag named IMAGE reads as IMG.
    image_rename_checks_token,
    /// `serialize_token()` is public.
    serialize_token_is_public,
    /// Serializing writes a newline after PRE, LISTING and TEXTAREA.
    serializes_leading_newline,
    /// Serialized markup parses back to the same: raw text, CR and odd attribute names survive.
    serializes_faithfully,

    // Blocks.
    /// A vertical tab counts as blank space in the block parser's delimiters.
    blocks_allow_vertical_tab,
    /// Extracting a block keeps the HTML that follows an inner void block.
    block_processor_keeps_trailing_html,
    /// HTML inside a block is of no block type.
    block_processor_html_has_no_type,
}

/// A profile can be passed wherever the parser asks for a dialect.
impl Deref for Profile {
    type Target = Dialect;

    fn deref(&self) -> &Dialect {
        &self.dialect
    }
}

const OLDEST_DIALECT: Dialect = Dialect {
    processing_instructions: false,
    script_escapes_follow_standard: false,
    script_rescans_after_less_than: false,
    script_closer_name_takes_value: true,
    form_feed_ends_raw_text_closer: false,
    normalizes_names_and_values: false,
    references_misread_nul: true,
    select_parsed_in_body: false,
    open_element_search_checks_namespace: false,
    paragraph_scope_checks_namespace: false,
    ignored_form_closer_keeps_pointer: false,
    empty_system_id_is_missing: false,
};

pub const V6_8_0: Profile = Profile { name: "6.8.0", blocks_allow_vertical_tab: true, ..NO_FLAGS };

pub const V6_8_4: Profile = Profile { name: "6.8.4", refuses_unserializing: true, ..V6_8_0 };

pub const V6_8_12: Profile = Profile {
    name: "6.8.12",
    refuses_abrupt_comment_text: true,
    blocks_allow_vertical_tab: false,
    ..V6_8_4
};

pub const V6_9_0: Profile = Profile {
    name: "6.9.0",
    dialect: Dialect { script_escapes_follow_standard: true, ..V6_8_0.dialect },
    document_must_be_string: true,
    escapes_plainly: true,
    checks_names_bytewise: true,
    refuses_script_opener: true,
    serialize_token_is_public: true,
    ..V6_8_0
};

pub const V6_9_1: Profile = Profile {
    name: "6.9.1",
    decodes_class_before_editing: true,
    block_processor_keeps_trailing_html: true,
    block_processor_html_has_no_type: true,
    ..V6_9_0
};

pub const V6_9_2: Profile = Profile { name: "6.9.2", refuses_unserializing: true, ..V6_9_1 };

pub const V7_0_0: Profile = Profile {
    name: "7.0.0",
    escapes_script_text: true,
    text_edits_check_namespace: true,
    protects_textarea_newline: true,
    deep_documents: true,
    serializes_leading_newline: true,
    ..V6_9_2
};

pub const V7_1_0: Profile = Profile {
    name: "7.1.0",
    dialect: Dialect {
        processing_instructions: true,
        script_rescans_after_less_than: true,
        form_feed_ends_raw_text_closer: true,
        normalizes_names_and_values: true,
        references_misread_nul: false,
        select_parsed_in_body: true,
        open_element_search_checks_namespace: true,
        paragraph_scope_checks_namespace: true,
        ignored_form_closer_keeps_pointer: true,
        empty_system_id_is_missing: true,
        ..V7_0_0.dialect
    },
    prefix_search_is_exact: true,
    reference_miss_keeps_length: true,
    self_closing_flag_is_parsed: true,
    code_points_use_mb_chr: true,
    class_read_ignores_case: true,
    attribute_names_show_edits: true,
    queries_use_get_tag: true,
    edits_all_raw_text: true,
    reports_refused_text: true,
    stops_before_queued_tokens: true,
    image_rename_checks_token: true,
    serializes_faithfully: true,
    ..V7_0_0
};

pub const V7_1_3: Profile = Profile { name: "7.1.3", refuses_abrupt_comment_text: true, ..V7_1_0 };

pub const V7_1_4: Profile = Profile { name: "7.1.4", blocks_allow_vertical_tab: false, ..V7_1_3 };

/// Every WordPress profile, oldest first.
pub static WORDPRESS: [&Profile; 10] =
    [&V6_8_0, &V6_8_4, &V6_8_12, &V6_9_0, &V6_9_1, &V6_9_2, &V7_0_0, &V7_1_0, &V7_1_3, NEWEST];

pub const NEWEST: &Profile = &V7_1_4;
