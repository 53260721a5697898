//! The HTML API's files, and what each native class embeds.

use wp_html::wordpress::profile::Profile;

use crate::takeover::{File, Takeover};

pub const DECODER: &str = "class-wp-html-decoder.php";
pub const TAG_PROCESSOR: &str = "class-wp-html-tag-processor.php";
pub const PROCESSOR: &str = "class-wp-html-processor.php";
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

const fn class(name: &'static str, class: &'static str) -> File {
    File::new("html-api/", name, Some(class))
}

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
        .taken_over(Takeover {
            embeds: &[TOKEN_MAP, REFERENCES],
            parent: None,
            adapt: |code, _| code.to_owned(),
        }),
    class(TAG_PROCESSOR, "WP_HTML_Tag_Processor")
        .declared_as(include_str!("../../php/html-tag-processor.php"))
        .taken_over(Takeover {
            embeds: &[TOKEN_MAP, REFERENCES, DECODER, ATTRIBUTE_TOKEN, SPAN, TEXT_REPLACEMENT],
            parent: None,
            adapt: adapt_tag_processor,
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
            adapt: adapt_html_processor,
        }),
];

fn adapt_tag_processor(code: &str, profile: &Profile) -> String {
    let is_too_new = |line: &str| {
        (line.contains("STATE_PROCESSING_INSTRUCTION") && !profile.processing_instructions)
            || (line.contains("__wakeup") && !profile.refuses_unserializing)
    };
    code.split_inclusive('\n').filter(|line| !is_too_new(line)).collect()
}

fn adapt_html_processor(code: &str, profile: &Profile) -> String {
    let mut code = code.to_owned();
    if !profile.deep_documents {
        code = code.replace("MAX_BOOKMARKS = 10000", "MAX_BOOKMARKS = 100");
    }
    if !profile.serialize_token_is_public {
        code = code.replace("Methods;", "Methods { serialize_token as protected; }");
    }
    code
}
