//! The files of the HTML API and the block parsers, and what each native class embeds.

use super::{File, Takeover};

pub const DECODER: &str = "class-wp-html-decoder.php";
pub const TAG_PROCESSOR: &str = "class-wp-html-tag-processor.php";
pub const PROCESSOR: &str = "class-wp-html-processor.php";
pub const BLOCK_PARSER: &str = "class-wp-block-parser.php";
pub const BLOCK_PROCESSOR: &str = "class-wp-block-processor.php";
const TOKEN_MAP: &str = "class-wp-token-map.php";
const REFERENCES: &str = "html5-named-character-references.php";
const ATTRIBUTE_TOKEN: &str = "class-wp-html-attribute-token.php";
const SPAN: &str = "class-wp-html-span.php";
const TEXT_REPLACEMENT: &str = "class-wp-html-text-replacement.php";
const DOCTYPE_INFO: &str = "class-wp-html-doctype-info.php";
const UNSUPPORTED: &str = "class-wp-html-unsupported-exception.php";
const FORMATTING: &str = "class-wp-html-active-formatting-elements.php";
const OPEN_ELEMENTS: &str = "class-wp-html-open-elements.php";
const TOKEN: &str = "class-wp-html-token.php";
const STACK_EVENT: &str = "class-wp-html-stack-event.php";
const STATE: &str = "class-wp-html-processor-state.php";
const BLOCK: &str = "class-wp-block-parser-block.php";
const FRAME: &str = "class-wp-block-parser-frame.php";

const fn class(name: &'static str, class: &'static str) -> File {
    File::new("html-api/", name, Some(class))
}

/// Parents come before their children.
pub const FILES: &[File] = &[
    File::new("", TOKEN_MAP, Some("WP_Token_Map")),
    File::new("html-api/", REFERENCES, None),
    class(ATTRIBUTE_TOKEN, "WP_HTML_Attribute_Token"),
    class(SPAN, "WP_HTML_Span").declared_as(include_str!("../../php/html-span.php")),
    class(TEXT_REPLACEMENT, "WP_HTML_Text_Replacement")
        .declared_as(include_str!("../../php/html-text-replacement.php")),
    class(DOCTYPE_INFO, "WP_HTML_Doctype_Info")
        .declared_as(include_str!("../../php/html-doctype-info.php")),
    class(UNSUPPORTED, "WP_HTML_Unsupported_Exception")
        .declared_as(include_str!("../../php/html-unsupported-exception.php")),
    class(FORMATTING, "WP_HTML_Active_Formatting_Elements"),
    class(OPEN_ELEMENTS, "WP_HTML_Open_Elements"),
    class(TOKEN, "WP_HTML_Token").declared_as(include_str!("../../php/html-token.php")),
    class(STACK_EVENT, "WP_HTML_Stack_Event"),
    class(STATE, "WP_HTML_Processor_State"),
    class(DECODER, "WP_HTML_Decoder")
        .declared_as(include_str!("../../php/html-decoder.php"))
        .taken_over(Takeover { embeds: &[TOKEN_MAP, REFERENCES], ..Takeover::ALONE }),
    class(TAG_PROCESSOR, "WP_HTML_Tag_Processor")
        .declared_as(include_str!("../../php/html-tag-processor.php"))
        .taken_over(Takeover {
            embeds: &[TOKEN_MAP, REFERENCES, DECODER, ATTRIBUTE_TOKEN, SPAN, TEXT_REPLACEMENT],
            ..Takeover::ALONE
        }),
    class(PROCESSOR, "WP_HTML_Processor")
        .declared_as(include_str!("../../php/html-processor.php"))
        .taken_over(Takeover {
            embeds: &[
                DOCTYPE_INFO,
                UNSUPPORTED,
                FORMATTING,
                OPEN_ELEMENTS,
                TOKEN,
                STACK_EVENT,
                STATE,
            ],
            parent: Some(TAG_PROCESSOR),
            ..Takeover::ALONE
        }),
    File::new("", BLOCK, Some("WP_Block_Parser_Block"))
        .declared_as(include_str!("../../php/block-parser-block.php")),
    File::new("", FRAME, Some("WP_Block_Parser_Frame"))
        .declared_as(include_str!("../../php/block-parser-frame.php")),
    File::new("", BLOCK_PARSER, Some("WP_Block_Parser"))
        .declared_as(include_str!("../../php/block-parser.php"))
        .taken_over(Takeover {
            embeds: &[BLOCK, FRAME],
            includes: &[BLOCK, FRAME],
            ..Takeover::ALONE
        }),
    File::new("", BLOCK_PROCESSOR, Some("WP_Block_Processor"))
        .declared_as(include_str!("../../php/block-processor.php"))
        .taken_over(Takeover { embeds: &[SPAN], ..Takeover::ALONE }),
];

pub const COUNT: usize = FILES.len();

/// The position in [`FILES`] of the file with that name.
pub fn position(name: &[u8]) -> Option<usize> {
    FILES.iter().position(|file| file.name.as_bytes().eq_ignore_ascii_case(name))
}

/// As [`position`], for a name that the catalog itself gives.
pub fn listed(name: &str) -> usize {
    position(name.as_bytes()).expect("a dependency is a listed file")
}

/// The classes that can be native, with the positions of their files.
pub fn replaced() -> impl Iterator<Item = (usize, &'static str)> {
    FILES.iter().enumerate().filter_map(|(at, file)| Some((at, file.takeover.and(file.class)?)))
}
