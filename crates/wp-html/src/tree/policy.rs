//! Each point at which WordPress's tree rules leave the standard's.

use crate::dialect::{self, Dialect};

/// The decisions that tell WordPress's rules from the standard's.
///
/// Those that vary between WordPress's releases are in the [`Dialect`]. For each flag here,
/// `false` is what the standard says.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    pub dialect: &'static Dialect,
    /// Nodes are only ever appended to the current node. Whatever would move a node, copy it
    /// or put it elsewhere is a [`Stop`](super::Stop).
    pub(super) only_appends: bool,
    /// Text, comments and void elements are pushed, and wait for the caller to pop them.
    pub(super) stacks_leaves: bool,
    /// SCRIPT and the like arrive as one token with their content, and PLAINTEXT is a stop.
    pub(super) tokenizer_reads_raw_text: bool,
    /// Most rules that look at an open element's name take an SVG or MathML element of that
    /// name for the HTML one.
    pub(super) ignores_namespaces: bool,
    /// Before any rule sees them, `</br>` is `<br>`, and IMAGE is IMG, in an end tag too.
    pub(super) renames_tokens_early: bool,
    /// The P that a stray `</p>` closes is that token itself, not an implied element.
    pub(super) stray_p_closer_opens_itself: bool,
    /// BUTTON bounds the list item scope.
    pub(super) button_bounds_list_items: bool,
    /// A fourth identical formatting element does not displace the first.
    pub(super) keeps_repeated_formatting: bool,
    /// To ask if a FORM or a formatting element is in scope is to ask for any of that name.
    pub(super) finds_in_scope_by_name: bool,
    /// In a table, only a TEMPLATE that is in scope keeps a FORM from opening.
    pub(super) table_form_sees_template_in_scope: bool,
    /// In captions, row groups, rows and cells, `<?TD ?>` takes the rule for `<td>`.
    pub(super) instruction_targets_act_as_tags: bool,
    /// Blank space in and after a frameset takes the body's rule. Other text there is a stop.
    pub(super) frameset_text_is_body_text: bool,
}

impl Policy {
    pub const STANDARD: Policy = Policy::new(dialect::STANDARD, false);

    pub const fn wordpress(dialect: &'static Dialect) -> Policy {
        Policy::new(dialect, true)
    }

    const fn new(dialect: &'static Dialect, departs: bool) -> Policy {
        Policy {
            dialect,
            only_appends: departs,
            stacks_leaves: departs,
            tokenizer_reads_raw_text: departs,
            ignores_namespaces: departs,
            renames_tokens_early: departs,
            stray_p_closer_opens_itself: departs,
            button_bounds_list_items: departs,
            keeps_repeated_formatting: departs,
            finds_in_scope_by_name: departs,
            table_form_sees_template_in_scope: departs,
            instruction_targets_act_as_tags: departs,
            frameset_text_is_body_text: departs,
        }
    }
}
