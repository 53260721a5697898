//! The HTML API's files, and what each native class embeds.

use wp_html::profile::Profile;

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
    class(SPAN, "WP_HTML_Span"),
    class(TEXT_REPLACEMENT, "WP_HTML_Text_Replacement"),
    class(DOCTYPE_INFO, "WP_HTML_Doctype_Info"),
    class(UNSUPPORTED, "WP_HTML_Unsupported_Exception"),
    class(FORMATTING, "WP_HTML_Active_Formatting_Elements"),
    class(OPEN_ELEMENTS, "WP_HTML_Open_Elements"),
    class(TOKEN, "WP_HTML_Token"),
    class(STACK_EVENT, "WP_HTML_Stack_Event"),
    class(STATE, "WP_HTML_Processor_State"),
    class(DECODER, "WP_HTML_Decoder"),
    class(TAG_PROCESSOR, "WP_HTML_Tag_Processor"),
    class(PROCESSOR, "WP_HTML_Processor"),
];
