//! WordPress's private members, which plugins reach through Reflection and bound closures.
//!
//! Where we know a property's value, it can be read. Any other use throws.

use wp_html::edit::classes::Change;
use wp_html::wordpress::positions::Positions;
use zend::{Array, Declared, Key, Outcome, Thrown, Value};

use super::names;
use super::processors::{HtmlProcessor, TagProcessor};
use super::properties::{ParserState, Property};
use crate::private_members::{self, missing_methods};

pub const TAG_PROCESSOR_METHODS: &[Declared] = missing_methods! {
    "WP_HTML_Tag_Processor":
    after_tag, apply_attributes_updates, base_class_next_token,
    class_name_updates_to_attributes_updates, get_decoded_attribute_value,
    get_enqueued_attribute_value, matches, parse_next_attribute, parse_next_tag, parse_query,
    skip_rawtext, skip_rcdata, skip_script_data, skip_whitespace,
    static escape_javascript_script_contents, static sort_start_ascending,
};

pub const HTML_PROCESSOR_METHODS: &[Declared] = missing_methods! {
    "WP_HTML_Processor":
    bail, bookmark_token, close_a_p_element, close_cell, create_fragment_at_current_node,
    generate_implied_end_tags, generate_implied_end_tags_thoroughly, get_adjusted_current_node,
    in_body_any_other_end_tag, insert_foreign_element, insert_html_element, insert_virtual_node,
    is_html_integration_point, is_mathml_integration_point, is_virtual, next_visitable_token,
    reconstruct_active_formatting_elements, reset_insertion_mode_appropriately,
    run_adoption_agency_algorithm, static escape_text_for_serialization, step_after_after_body,
    step_after_after_frameset, step_after_body, step_after_frameset, step_after_head,
    step_before_head, step_before_html, step_in_body, step_in_caption, step_in_cell,
    step_in_column_group, step_in_foreign_content, step_in_frameset, step_in_head,
    step_in_head_noscript, step_in_row, step_in_select, step_in_select_in_table, step_in_table,
    step_in_table_body, step_in_table_text, step_in_template, step_initial,
};

/// Gives a property's value, or `None` if we do not know it.
type Getter = fn(TagProcessor) -> Outcome<Option<Value>>;

const UNKNOWN: Getter = |_| Ok(None);

/// In the order of the declarations, where they follow [`Property`]'s: the Tag Processor's first.
const PROPERTIES: &[(&str, Getter)] = &[
    ("bytes_already_parsed", |it| known(it.cursor.at.get())),
    ("token_starts_at", |it| known(it.positions()?.token_start)),
    ("token_length", |it| known(it.positions()?.token_length)),
    ("tag_name_starts_at", |it| Ok(it.positions()?.name_start.map(Value::from))),
    ("tag_name_length", |it| known(it.positions()?.name_length)),
    ("text_starts_at", |it| known(it.positions()?.text.map(|text| text.start))),
    ("text_length", |it| known(it.positions()?.text.map(|text| text.len()))),
    ("is_closing_tag", |it| known(it.positions()?.is_closing_tag)),
    ("has_self_closing_flag", |it| known(it.positions()?.has_self_closing_flag)),
    ("parsing_namespace", |it| known(names::of_namespace(it.cursor.namespace.get()))),
    ("skip_newline_at", |it| known(it.cursor.skip_newline_at.get())),
    ("classname_updates", |it| known(it.class_updates())),
    ("last_query", |it| known(it.query.borrow().source.clone())),
    ("sought_tag_name", UNKNOWN),
    ("sought_class_name", UNKNOWN),
    ("sought_match_offset", UNKNOWN),
    ("stop_on_tag_closers", UNKNOWN),
    ("attributes", UNKNOWN),
    ("duplicate_attributes", UNKNOWN),
    // The HTML Processor's.
    ("breadcrumbs", |it| known(HtmlProcessor(it).get_breadcrumbs())),
    ("last_error", |it| known(HtmlProcessor(it).get_last_error()?)),
    ("unsupported_exception", |it| known(it.tree.exception.borrow().clone())),
    ("state", UNKNOWN),
    ("bookmark_counter", UNKNOWN),
    ("release_internal_bookmark_on_destruct", UNKNOWN),
    ("element_queue", UNKNOWN),
    ("current_element", UNKNOWN),
    ("context_node", UNKNOWN),
    ("visited_node", |it| known(HtmlProcessor(it).visited_node())),
];

/// How many of those are the Tag Processor's.
pub const TAG_PROCESSOR_PROPERTIES: usize = 19;

fn known(value: impl Into<Value>) -> Outcome<Option<Value>> {
    Ok(Some(value.into()))
}

pub fn is_private(slot: usize, has_tree: bool) -> bool {
    let count = if has_tree { PROPERTIES.len() } else { TAG_PROCESSOR_PROPERTIES };
    (Property::COUNT..Property::COUNT + count).contains(&slot)
}

pub fn value(processor: TagProcessor, slot: usize) -> Outcome<Option<Value>> {
    PROPERTIES[slot - Property::COUNT].1(processor)
}

pub fn refuse(slot: usize) -> Thrown {
    let class = if is_private(slot, false) { "WP_HTML_Tag_Processor" } else { "WP_HTML_Processor" };
    private_members::refuse(class, &format!("${}", PROPERTIES[slot - Property::COUNT].0))
}

impl TagProcessor<'_> {
    fn positions(self) -> Outcome<Positions> {
        let state = self.parser_state();
        Ok(match (self.cursor.token.get(), self.cursor.unfinished_at.get()) {
            (Some(tag), Some(_)) if state == ParserState::Incomplete => {
                Positions::in_unfinished_element(&self.document()?, &tag, self.profile)
            }
            (Some(token), _) => Positions::on_token(&self.scanned_document(), &token, self.profile),
            (None, Some(start)) => Positions::in_unfinished_token(&self.document()?, start),
            (None, None) if state == ParserState::Ready && self.cursor.at.get() == 0 => {
                Positions::AT_START
            }
            (None, None) => Positions::BETWEEN_TOKENS,
        })
    }

    fn class_updates(self) -> Array {
        let mut updates = Array::new();
        for (name, change) in self.edits.classes.borrow().iter() {
            updates.set(Key::of(name), change == Change::Add);
        }
        updates
    }
}

impl HtmlProcessor<'_> {
    /// Stands in for `$current_element` when two processors are compared or dumped.
    fn visited_node(self) -> Option<Array> {
        let event = self.tree.visited.get()?;
        let (name, is_pop) = (self.spelling(event.name()), event.is_pop());
        Some(Array::from_iter([name.into(), Value::from(if is_pop { "pop" } else { "push" })]))
    }
}
