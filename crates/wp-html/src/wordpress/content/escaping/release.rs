//! How releases differ in their escaping and in KSES.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Release {
    /// `&amp;#39;` stays as it is, and does not become `&#039;`.
    pub keeps_escaped_numbers: bool,
    /// A URL without a scheme gets `https://` if the caller lists that protocol first.
    pub may_default_to_https: bool,
    /// In a slug that is saved, a non-breaking hyphen becomes a hyphen.
    pub converts_non_breaking_hyphen: bool,
    /// In block attributes, a backslash is written as `\u005c`.
    pub escapes_backslash_in_blocks: bool,
    /// KSES reads attributes with the Tag Processor, and writes each value anew.
    pub recodes_attributes: bool,
    /// The Tag Processor reads a CR in a value as a line feed.
    pub normalizes_newlines_in_values: bool,
    /// A `style` attribute is decoded before its CSS is filtered.
    pub decodes_style: bool,
    /// CSS may set `white-space`.
    pub allows_white_space: bool,
    /// CSS may set `display`.
    pub allows_display: bool,
    /// CSS may use SVG's properties, transforms, shapes, and any number of gradients.
    pub allows_graphics: bool,
}
