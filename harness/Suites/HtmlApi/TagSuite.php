<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use ReflectionClass;

/** WP_HTML_Tag_Processor. */
final class TagSuite extends ProcessorSuite {
	protected const MAKERS = array(
		'constructor'         => 19,
		'without constructor' => 1,
	);

	public function native_classes(): array {
		return array( 'WP_HTML_Tag_Processor' );
	}

	protected function make( string $class, ?string $way, mixed $html ): ?object {
		if ( 'without constructor' !== $way || ! is_string( $html ) ) {
			return new $class( $html );
		}
		$processor = ( new ReflectionClass( $class ) )->newInstanceWithoutConstructor();
		ProtectedMembers::use( 'write', $class )( $processor, null, 'html', $html );
		return $processor;
	}
}
