//! The behaviours in which WordPress's releases differ. Each is a flag, and is declared once: here,
//! or in the [`Dialect`] if the tokenizer or the tree rules read it.
//!
//! `releases.txt` says which release turns a flag on or off. Code asks the running release's
//! profile for a flag, and never compares version numbers.

use std::ops::Deref;

use crate::dialect::Dialect;

macro_rules! profile {
    (classes { $($classes:tt)* } functions { $($(#[$doc:meta])* $flag:ident,)* }) => {
        profile!($($classes)* $($(#[$doc])* $flag,)*);

        impl Profile {
            /// This profile, but with classes that behave as in the other.
            pub fn with_classes_of(&self, other: &Profile) -> Profile {
                Profile { $($flag: self.$flag,)* ..*other }
            }
        }
    };
    ($($(#[$doc:meta])* $flag:ident,)*) => {
        /// How one release behaves. By default, every flag is off.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct Profile {
            pub dialect: Dialect,
            $($(#[$doc])* pub $flag: bool,)*
        }

        impl Profile {
            /// `None` if no flag has that name.
            pub fn flag_mut(&mut self, name: &str) -> Option<&mut bool> {
                match name {
                    $(stringify!($flag) => Some(&mut self.$flag),)*
                    _ => self.dialect.flag_mut(name),
                }
            }
        }
    };
}

profile! {
    classes {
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

    functions {
        // Escaping and KSES.
        /// `&amp;#39;` stays as it is, and does not become `&#039;`.
        keeps_escaped_numbers,
        /// `&#0;` is escaped like any refused reference, not deleted.
        escapes_zero_references,
        /// A URL without a scheme gets `https://` if the caller lists that protocol first.
        may_default_to_https,
        /// In a slug that is saved, a non-breaking hyphen becomes a hyphen.
        converts_non_breaking_hyphen,
        /// In block attributes, a backslash is written as `\u005c`.
        escapes_backslash_in_blocks,
        /// KSES reads attributes with the Tag Processor, and writes each value anew.
        recodes_attributes,
        /// A `style` attribute is decoded before its CSS is filtered.
        decodes_style,
        /// CSS may set `white-space`.
        allows_white_space,
        /// CSS may set `display`.
        allows_display,
        /// CSS may use SVG's properties, transforms, shapes, and any number of gradients.
        allows_graphics,

        // Display.
        /// The images of emoji are those of version 16.0.1, not 15.1.0.
        emoji_16,
        /// The images of emoji are those of version 17.0.2.
        emoji_17,
    }
}

impl Profile {
    /// `None` if no flag has that name.
    pub fn flag(mut self, name: &str) -> Option<bool> {
        self.flag_mut(name).copied()
    }

    pub fn has_classes_of(&self, other: &Profile) -> bool {
        self.with_classes_of(other) == *self
    }
}

/// A profile can be passed wherever the parser asks for a dialect.
impl Deref for Profile {
    type Target = Dialect;

    fn deref(&self) -> &Dialect {
        &self.dialect
    }
}
