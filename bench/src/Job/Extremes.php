<?php

namespace WpHtml\Bench\Job;

use WP_HTML_Tag_Processor;

/** The jobs for documents that have very much of one thing, where no workload fits. */
final class Extremes {
	public static function attributes( string $html ): string {
		$processor = new WP_HTML_Tag_Processor( $html );
		$processor->next_tag();
		$values = '';
		foreach ( $processor->get_attribute_names_with_prefix( '' ) ?? array() as $name ) {
			$values .= (string) $processor->get_attribute( (string) $name );
		}
		return $values;
	}

	public static function classes( string $html ): string {
		$processor = new WP_HTML_Tag_Processor( $html );
		$processor->next_tag();
		$processor->add_class( 'of-' . iterator_count( $processor->class_list() ) );
		$processor->remove_class( 'c7' );
		return $processor->get_updated_html();
	}
}
