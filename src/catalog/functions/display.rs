//! The functions that prepare content, and the paths of its styles, for display.

use super::entry::{FORMATTING, Function};

/// The entry of a function in `formatting.php` whose guard has its name.
macro_rules! formatting {
    ($name:literal) => {
        Function::new(
            $name,
            FORMATTING,
            include_str!(concat!("../../../php/guards/", $name, ".php")),
        )
    };
}

pub const FUNCTIONS: &[Function] = &[
    formatting!("wptexturize").before("$no_texturize_tags_stack =").embeds(&[(
        FORMATTING,
        &[
            "wptexturize_primes",
            "_wptexturize_pushpop_element",
            "_get_wptexturize_split_regex",
            "_get_wptexturize_shortcode_regex",
            "wp_spaces_regexp",
        ],
    )]),
    formatting!("wpautop").embeds(&[(
        FORMATTING,
        &[
            "wp_replace_in_html_tags",
            "wp_html_split",
            "get_html_split_regex",
            "_autop_newline_preservation_helper",
        ],
    )]),
    formatting!("shortcode_unautop")
        .before("$tagregexp =")
        .embeds(&[(FORMATTING, &["wp_spaces_regexp"])]),
    formatting!("convert_smilies")
        .before("$textarr =")
        .embeds(&[(FORMATTING, &["translate_smiley"])]),
    formatting!("capital_P_dangit").before("return str_replace ( array"),
    formatting!("wp_encode_emoji").embeds(&[(FORMATTING, &["_wp_emoji_list"])]),
    formatting!("wp_staticize_emoji")
        .embeds(&[(FORMATTING, &["wp_encode_emoji", "_wp_emoji_list"])])
        .flags(&["emoji_16", "emoji_17"]),
    formatting!("wp_replace_in_html_tags")
        .embeds(&[(FORMATTING, &["wp_html_split", "get_html_split_regex"])]),
    formatting!("wp_trim_words")
        .before("$original_text =")
        .embeds(&[(FORMATTING, &["wp_strip_all_tags"])]),
    formatting!("ent2ncr").before("return str_replace"),
    Function::new(
        "WP_Embed::autoembed",
        "class-wp-embed.php",
        include_str!("../../../php/guards/autoembed.php"),
    )
    .embeds(&[(FORMATTING, &["wp_replace_in_html_tags", "wp_html_split", "get_html_split_regex"])]),
    Function::new(
        "wp_normalize_path",
        "functions.php",
        include_str!("../../../php/guards/wp_normalize_path.php"),
    )
    .embeds(&[("functions.php", &["wp_is_stream"])]),
];
