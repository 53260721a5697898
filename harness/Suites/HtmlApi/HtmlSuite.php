<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use WpHtml\Harness\Differential\Random;

/** WP_HTML_Processor. */
class HtmlSuite extends ProcessorSuite {
	protected const PARENT = 'WP_HTML_Processor';

	protected const OVERRIDES = array(
		...parent::OVERRIDES,
		'step', 'expects_closer', 'matches_breadcrumbs', 'serialize', 'serialize_token', 'has_self_closing_flag', 'get_doctype_info', 'get_last_error', 'create_full_parser',
	);

	protected const COMPARED = array( 'next_token', 'step', 'set_attribute', 'remove_attribute', 'get_updated_html', 'serialize_token', 'matches_breadcrumbs', 'has_class' );

	protected const TWISTS = Twists::ACTIONS;

	protected const MAKERS = array(
		'fragment'    => 50,
		'document'    => 47,
		'constructor' => 3,
	);

	protected const HAS_TREE     = true;
	protected const HIDES_TOKENS = true;

	public function native_classes(): array {
		return array( 'WP_HTML_Tag_Processor', 'WP_HTML_Processor' );
	}

	public function generate(): array {
		$case = parent::generate();
		// Serializing works only before the first token, where a random sequence seldom is.
		if ( Random::chance( 12 ) ) {
			array_unshift( $case['calls'], array( 'serialize' ) );
		}
		return $case;
	}

	protected function make( string $class, ?string $way, mixed $html ): ?object {
		return match ( $way ) {
			'document'    => $class::create_full_parser( $html ),
			'constructor' => new $class( $html ),
			default       => $class::create_fragment( $html ),
		};
	}
}
