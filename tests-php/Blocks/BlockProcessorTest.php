<?php

namespace WpHtml\Tests\Blocks;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** What the differential suite cannot reach: sizes, fibers, loading and objects that change sides. */
final class BlockProcessorTest extends TestCase {
	private const REQUIRE_NATIVE = WordPress::class . '::require_native( "WP_Block_Processor" );';

	private const EXTRACT_EACH = <<<'PHP'
		$processor = new WP_Block_Processor( '<!-- wp:a /--><!-- wp:b /--><!-- wp:c /-->' );
		for ( $names = array(); $processor->next_block(); ) {
			$names[] = $processor->extract_full_block_and_advance()['blockName'];
		}
		return $names;
		PHP;

	/** Reported by WP-CLI. */
	public function test_extracting_a_void_block_skips_the_next_as_in_wordpress(): void {
		$this->assertSame( array( 'core/a', 'core/c' ), self::with_wordpress( Php::plain() )->evaluate( self::EXTRACT_EACH ) );
		$this->assertSame( array( 'core/a', 'core/c' ), self::with_wordpress( Php::native() )->evaluate( self::REQUIRE_NATIVE . self::EXTRACT_EACH ) );
	}

	public function test_load_declares_the_processor(): void {
		$this->assertSame( array( 'core/a', 'core/c' ), self::standalone( self::EXTRACT_EACH ) );
		$this->assertSame(
			array( 'start' => 0, 'length' => 2 ),
			self::standalone( '$processor = new WP_Block_Processor( "ab" ); $processor->next_token(); return (array) $processor->get_span();' )
		);
	}

	public function test_extraction_has_no_nesting_limit(): void {
		$code = <<<'PHP'
			$processor = new WP_Block_Processor( str_repeat( '<!-- wp:a -->', 100000 ) );
			$processor->next_block();
			( new Fiber( function () use ( $processor, &$block ) { $block = $processor->extract_full_block_and_advance(); } ) )->start();
			for ( $depth = 0; $block; $depth++ ) {
				$block = $block['innerBlocks'][0] ?? null;
			}
			return array( $depth, count( $processor->get_breadcrumbs() ) );
			PHP;

		$this->assertSame( array( 100000, 100000 ), self::standalone( $code ) );
	}

	public function test_an_overridden_extraction_nests_without_the_native_stack(): void {
		// A fiber's native stack is small. PHP frees nested arrays by recursion, so the test takes them apart.
		$code = <<<'PHP'
			$processor = new class( str_repeat( '<!-- wp:a -->', 100000 ) . str_repeat( '<!-- /wp:a -->', 100000 ) ) extends WP_Block_Processor {
				public $calls = 0;

				public function extract_full_block_and_advance(): ?array {
					++$this->calls;
					return parent::extract_full_block_and_advance();
				}
			};
			$processor->next_block();
			( new Fiber( function () use ( $processor, &$block ) { $block = $processor->extract_full_block_and_advance(); } ) )->start();
			for ( $depth = 0; $block; $depth++ ) {
				$block = $block['innerBlocks'][0] ?? null;
			}
			return array( $processor->calls, $depth );
			PHP;

		$this->assertSame( array( 100000, 100000 ), self::standalone( $code ) );
	}

	public function test_a_serialized_processor_goes_on_with_or_without_the_extension(): void {
		$sleep = <<<'PHP'
			$processor = new WP_Block_Processor( 'a<!-- wp:x/b {"c":1} -->d<!-- wp:e /--><!-- /wp:x/b -->f<!-- wp:' );
			for ( $saved = array( serialize( $processor ) ); $processor->next_token(); ) {
				$saved[] = serialize( $processor );
			}
			return array( ...$saved, serialize( $processor ) );
			PHP;
		$wake  = <<<'PHP'
			$seen = array();
			foreach ( array_map( 'unserialize', $saved ) as $processor ) {
				do {
					$seen[] = array( $processor->get_block_type(), $processor->get_breadcrumbs(), $processor->allocate_and_return_parsed_attributes(), $processor->get_html_content(), $processor->get_last_error() );
				} while ( $processor->next_token() );
			}
			return $seen;
			PHP;

		$plain    = static fn ( $code, $saved = null ) => self::with_wordpress( Php::plain() )->evaluate( $code, compact( 'saved' ) );
		$native   = static fn ( $code, $saved = null ) => self::with_wordpress( Php::native() )->evaluate( self::REQUIRE_NATIVE . $code, compact( 'saved' ) );
		$expected = $plain( $wake, $plain( $sleep ) );

		$this->assertContains( array( 'core/e', array( 'x/b', 'core/e' ), null, null, null ), $expected );
		$this->assertSame( $expected, $native( $wake, $plain( $sleep ) ) );
		$this->assertSame( $expected, $plain( $wake, $native( $sleep ) ) );
	}

	public function test_a_damaged_serialization_is_harmless(): void {
		$code = <<<'PHP'
			$processor = new WP_Block_Processor( '<!-- wp:a {} -->b<!-- wp:c /-->' );
			$processor->next_token();
			$outcomes = array();
			foreach ( array_keys( (array) $processor ) as $property ) {
				foreach ( array( PHP_INT_MAX, -1, 'x', array( 'y' => array() ), null ) as $value ) {
					$fields  = array( $property => $value ) + (array) $processor;
					$damaged = unserialize( 'O:18:"WP_Block_Processor"' . substr( serialize( $fields ), 1 ) );
					foreach ( array( 'get_breadcrumbs', 'get_span', 'next_token', 'get_span', 'is_non_whitespace_html', 'extract_full_block_and_advance' ) as $method ) {
						try {
							@$damaged->$method();
							$outcomes['returned'] = true;
						} catch ( Error $error ) {
							$outcomes[ $error->getMessage() ] = true;
						}
					}
				}
			}
			return array_keys( $outcomes );
			PHP;

		$outcomes = self::standalone( $code );
		$this->assertContains( 'returned', $outcomes );
		$this->assertSame( array(), preg_grep( '~^Bug in~', $outcomes ) );
	}

	private static function standalone( string $code ): mixed {
		return Php::native()->evaluate( 'WpHtml\load();' . self::REQUIRE_NATIVE . $code );
	}

	private static function with_wordpress( Php $php ): Php {
		if ( ! WordPress::is_at_least( '6.9' ) ) {
			self::markTestSkipped( 'This WordPress has no Block Processor.' );
		}
		return $php->wordpress();
	}
}
