//! The functions that escape and sanitize.

use super::entry::{FORMATTING, Function, KSES};
use crate::catalog::classes::{BLOCK_PARSER, DECODER, TAG_PROCESSOR};

/// One list serves all of these functions. A list of releases names only those that concern each.
const FLAGS: &[&str] = &[
    "keeps_escaped_numbers",
    "may_default_to_https",
    "converts_non_breaking_hyphen",
    "escapes_backslash_in_blocks",
    "recodes_attributes",
    "normalizes_newlines_in_values",
    "decodes_style",
    "allows_white_space",
    "allows_display",
    "allows_graphics",
];

/// The bit of one of those flags. In a constant, a wrong name does not compile.
pub const fn flag(name: &str) -> u32 {
    super::Flag::named("wp_kses", name).bit
}

type Callees = (&'static str, &'static [&'static str]);

const ENTITIES: Callees = (
    KSES,
    &[
        "wp_kses_normalize_entities",
        "wp_kses_named_entities",
        "wp_kses_normalize_entities2",
        "wp_kses_normalize_entities3",
        "valid_unicode",
    ],
);
const BAD_PROTOCOL: Callees = (
    KSES,
    &[
        "wp_kses_bad_protocol",
        "wp_kses_bad_protocol_once",
        "wp_kses_bad_protocol_once2",
        "wp_kses_decode_entities",
        "wp_kses_no_null",
    ],
);
const PROTOCOLS: Callees = ("functions.php", &["wp_allowed_protocols"]);
const UTF8_CHECK: Callees = (FORMATTING, &["wp_check_invalid_utf8"]);
const UTF8: Callees = ("utf8.php", &["wp_is_valid_utf8"]);
const SPECIAL_CHARACTERS: Callees = (FORMATTING, &["_wp_specialchars"]);
const CHARSET: Callees = ("functions.php", &["_canonical_charset", "is_utf8_charset"]);
const CHARSET_NAME: Callees = ("compat.php", &["_is_utf8_charset"]);
/// The kernels know which filters these apply.
const OPTIONS: Callees = ("option.php", &["get_option", "wp_load_alloptions"]);

const ESCAPING: &[Callees] =
    &[UTF8_CHECK, UTF8, SPECIAL_CHARACTERS, ENTITIES, CHARSET, CHARSET_NAME, OPTIONS];

const ATTRIBUTES: Callees = (
    KSES,
    &[
        "wp_kses_attr",
        "wp_kses_allowed_html",
        "_wp_kses_allow_note_mention_span",
        "wp_kses_hair",
        "wp_kses_html_error",
        "wp_kses_uri_attributes",
        "wp_kses_attr_check",
        "wp_kses_check_attr_val",
        "_wp_kses_restricts_attribute_values",
        "_wp_kses_directive_binds_value_restricted_attribute",
        "safecss_filter_attr",
    ],
);

const START_TAG: &[Callees] = &[
    ATTRIBUTES,
    BAD_PROTOCOL,
    PROTOCOLS,
    (FORMATTING, &["esc_attr"]),
    UTF8_CHECK,
    UTF8,
    SPECIAL_CHARACTERS,
    ENTITIES,
    CHARSET,
    CHARSET_NAME,
    OPTIONS,
];

const ALL_OF_KSES: &[Callees] = &[
    (
        KSES,
        &[
            "wp_kses",
            "wp_kses_hook",
            "wp_kses_split",
            "_wp_kses_split_callback",
            "wp_kses_split2",
            "wp_kses_stripslashes",
        ],
    ),
    (
        FORMATTING,
        &[
            "wp_pre_kses_less_than",
            "wp_pre_kses_less_than_callback",
            "wp_pre_kses_block_attributes",
            "esc_html",
            "esc_attr",
        ],
    ),
    (
        "blocks.php",
        &[
            "filter_block_content",
            "_filter_block_content_callback",
            "parse_blocks",
            "filter_block_kses",
            "filter_block_kses_value",
            "filter_block_core_template_part_attributes",
            "serialize_block",
            "get_comment_delimited_block_content",
            "strip_core_block_namespace",
            "serialize_block_attributes",
        ],
    ),
    ("functions.php", &["wp_json_encode"]),
    ATTRIBUTES,
    BAD_PROTOCOL,
    PROTOCOLS,
    UTF8_CHECK,
    UTF8,
    SPECIAL_CHARACTERS,
    ENTITIES,
    CHARSET,
    CHARSET_NAME,
    OPTIONS,
];

macro_rules! guarded {
    ($name:literal, $file:expr) => {
        Function::new($name, $file, include_str!(concat!("../../../php/guards/", $name, ".php")))
    };
}

pub const FUNCTIONS: &[Function] = &[
    guarded!("esc_html", FORMATTING).embeds(ESCAPING).flags(FLAGS),
    guarded!("esc_attr", FORMATTING).embeds(ESCAPING).flags(FLAGS),
    guarded!("esc_url", FORMATTING)
        .embeds(&[(FORMATTING, &["_deep_replace"]), ENTITIES, BAD_PROTOCOL, PROTOCOLS])
        .flags(FLAGS),
    guarded!("sanitize_title_with_dashes", FORMATTING)
        .embeds(&[(FORMATTING, &["seems_utf8", "utf8_uri_encode"]), UTF8])
        .flags(FLAGS),
    guarded!("sanitize_title", FORMATTING)
        .before("$title = apply_filters")
        .embeds(&[
            (FORMATTING, &["sanitize_title_with_dashes", "seems_utf8", "utf8_uri_encode"]),
            UTF8,
        ])
        .flags(FLAGS),
    guarded!("sanitize_html_class", FORMATTING),
    guarded!("sanitize_key", FORMATTING),
    guarded!("sanitize_text_field", FORMATTING).embeds(&[
        (FORMATTING, &["_sanitize_text_fields"]),
        UTF8_CHECK,
        UTF8,
    ]),
    guarded!("wp_kses", KSES)
        .before("$content = wp_kses_no_null")
        .embeds(ALL_OF_KSES)
        .classes(&[TAG_PROCESSOR, DECODER, BLOCK_PARSER])
        .flags(FLAGS),
    guarded!("wp_kses_split", KSES)
        .before("$token_pattern =")
        .embeds(ALL_OF_KSES)
        .classes(&[TAG_PROCESSOR, DECODER, BLOCK_PARSER])
        .flags(FLAGS),
    guarded!("wp_kses_attr", KSES)
        .embeds(START_TAG)
        .classes(&[TAG_PROCESSOR, DECODER])
        .flags(FLAGS),
    guarded!("wp_kses_normalize_entities", KSES).embeds(&[ENTITIES]).flags(FLAGS),
    guarded!("safecss_filter_attr", KSES).embeds(&[BAD_PROTOCOL, PROTOCOLS]).flags(FLAGS),
];
