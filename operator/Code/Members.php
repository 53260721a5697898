<?php

namespace WpHtml\Operator\Code;

/** The replaced classes, and the private members that they have in any known release of WordPress. */
final class Members {
	public const TAG_PROCESSOR  = 'WP_HTML_Tag_Processor';
	public const HTML_PROCESSOR = 'WP_HTML_Processor';

	public const CLASSES = array(
		'wp_html_tag_processor' => self::TAG_PROCESSOR,
		'wp_html_processor'     => self::HTML_PROCESSOR,
		'wp_html_decoder'       => 'WP_HTML_Decoder',
		'wp_block_processor'    => 'WP_Block_Processor',
		'wp_block_parser'       => 'WP_Block_Parser',
	);

	/** The native classes let these be read or called, with WordPress's results. */
	public const READABLE = array(
		self::TAG_PROCESSOR  => array(
			'$bytes_already_parsed', '$token_starts_at', '$token_length', '$tag_name_starts_at', '$tag_name_length',
			'$text_starts_at', '$text_length', '$is_closing_tag', '$has_self_closing_flag', '$parsing_namespace',
			'$skip_newline_at', '$classname_updates', '$last_query', 'get_script_content_type()',
		),
		self::HTML_PROCESSOR => array( '$breadcrumbs', '$last_error', '$unsupported_exception' ),
	);

	/** Any use of these throws. The Block Processor's private properties are not here, because the native class keeps them. */
	public const MISSING = array(
		self::TAG_PROCESSOR  => array(
			'$sought_tag_name', '$sought_class_name', '$sought_match_offset', '$stop_on_tag_closers', '$attributes',
			'$duplicate_attributes', 'base_class_next_token()', 'skip_rawtext()', 'skip_rcdata()', 'skip_script_data()',
			'parse_next_tag()', 'parse_next_attribute()', 'skip_whitespace()', 'after_tag()',
			'class_name_updates_to_attributes_updates()', 'apply_attributes_updates()', 'sort_start_ascending()',
			'get_enqueued_attribute_value()', 'get_decoded_attribute_value()',
			'escape_javascript_script_contents()', 'parse_query()', 'matches()',
		),
		self::HTML_PROCESSOR => array(
			'$state', '$bookmark_counter', '$release_internal_bookmark_on_destruct',
			'$element_queue', '$current_element', '$context_node', 'create_fragment_at_current_node()', 'bail()',
			'next_visitable_token()', 'is_virtual()', 'escape_text_for_serialization()', 'step_initial()', 'step_before_html()',
			'step_before_head()', 'step_in_head()', 'step_in_head_noscript()', 'step_after_head()', 'step_in_body()',
			'in_body_any_other_end_tag()', 'step_in_table()', 'step_in_table_text()', 'step_in_caption()',
			'step_in_column_group()', 'step_in_table_body()', 'step_in_row()', 'step_in_cell()', 'step_in_select()',
			'step_in_select_in_table()', 'step_in_template()', 'step_after_body()', 'step_in_frameset()',
			'step_after_frameset()', 'step_after_after_body()', 'step_after_after_frameset()', 'step_in_foreign_content()',
			'bookmark_token()', 'close_a_p_element()', 'generate_implied_end_tags()', 'generate_implied_end_tags_thoroughly()',
			'get_adjusted_current_node()', 'reconstruct_active_formatting_elements()', 'reset_insertion_mode_appropriately()',
			'run_adoption_agency_algorithm()', 'close_cell()', 'insert_html_element()', 'insert_foreign_element()',
			'insert_virtual_node()', 'is_mathml_integration_point()', 'is_html_integration_point()',
		),
		'WP_Block_Processor' => array( 'find_html_comment_end()' ),
	);

	/** Names that unrelated classes have too. Each of the others gives a processor away, even where its class is not stated. */
	private const ORDINARY = array(
		'$last_query', '$last_error', '$attributes', '$state', '$breadcrumbs', '$current_element', '$context_node', '$element_queue',
		'$token_length', '$text_length', '$is_closing_tag', 'matches()', 'bail()', 'is_virtual()', 'parse_query()',
		'skip_whitespace()', 'close_cell()', 'after_tag()',
	);

	/** The replaced class whose private member has this name. */
	public static function owner( string $member ): ?string {
		foreach ( self::MISSING as $class => $members ) {
			if ( in_array( $member, $members, true ) || in_array( $member, self::READABLE[ $class ] ?? array(), true ) ) {
				return (string) $class;
			}
		}
		return null;
	}

	/** @return list<string> */
	public static function telltales(): array {
		return array_values( array_diff( array_merge( ...array_values( self::READABLE ), ...array_values( self::MISSING ) ), self::ORDINARY ) );
	}
}
