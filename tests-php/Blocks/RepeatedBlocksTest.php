<?php

namespace WpHtml\Tests\Blocks;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** A block that a request has parsed before shares its array, which no program may notice. */
final class RepeatedBlocksTest extends TestCase {
	use ComparesWithWordPress;

	public function test_changing_a_block_changes_no_other(): void {
		$code = <<<'PHP'
			$post   = str_repeat( '<!-- wp:a {"b":[1]} --><!-- wp:c /-->d<!-- /wp:a -->' . str_repeat( ' ', 64 ), 2 );
			$blocks = parse_blocks( $post );
			array_walk_recursive( $blocks[0], fn ( &$value ) => $value = 'changed' );
			$blocks[1]['innerContent'][] = 'more';
			end( $blocks[2] );
			$again = parse_blocks( $post );
			return array( serialize_blocks( array_slice( $blocks, 2 ) ) === substr( $post, strlen( $post ) / 2 ), serialize_blocks( $again ) === $post, key( $again[2] ) );
			PHP;

		$this->assertSame( array( true, true, 'blockName' ), $this->on_both_sides( $code ) );
	}

	public function test_each_parse_leaves_the_json_error_of_its_last_attributes(): void {
		$code = <<<'PHP'
			foreach ( array( '{"b":1}', '{"b":}', '' ) as $attributes ) {
				foreach ( array( '"\ud800"', '0', '"\ud800"' ) as $before ) {
					json_decode( $before );
					parse_blocks( "<!-- wp:a --><!-- wp:c $attributes /-->d<!-- /wp:a -->" );
					$errors[] = json_last_error();
				}
			}
			return $errors;
			PHP;

		[ $syntax, $earlier ] = array( JSON_ERROR_SYNTAX, JSON_ERROR_UTF16 );
		$this->assertSame( array( 0, 0, 0, $syntax, $syntax, $syntax, $earlier, 0, $earlier ), $this->on_both_sides( $code ) );
	}

	public function test_repeats_and_many_posts_tie_up_little_memory(): void {
		$code = WordPress::class . '::require_native( "WP_Block_Parser" );' . <<<'PHP'
			$post   = fn ( $number ) => vsprintf( str_repeat( '<!-- wp:a {"id":%d} -->text<!-- /wp:a -->', 100 ), range( $number, $number + 99 ) );
			$start  = memory_get_usage();
			$first  = parse_blocks( $post( 0 ) );
			$once   = memory_get_usage();
			$second = parse_blocks( $post( 0 ) );
			$twice  = memory_get_usage();
			for ( $number = 100; $number < 50000; $number += 100 ) {
				parse_blocks( $post( $number ) );
			}
			return array( $once - $start, $twice - $once, memory_get_peak_usage() - $twice );
			PHP;

		[ $first, $second, $many ] = Php::native()->own_heap()->wordpress()->evaluate( $code );
		$this->assertLessThan( $first / 4, $second );
		$this->assertLessThan( $first * 100, $many );
	}

	public function test_blocks_can_be_parsed_while_the_request_ends(): void {
		$code = <<<'PHP'
			$name = fn () => parse_blocks( '<!-- wp:a /-->' )[0]['blockName'] . ' ';
			echo $name();
			register_shutdown_function( fn () => print( $name() ) );
			ob_start( fn ( $output ) => $output . $name() );
			PHP;

		$this->assertSame( 'core/a core/a core/a ', Php::native()->wordpress()->run( WordPress::class . '::require_native( "WP_Block_Parser" );' . $code )->output() );
	}
}
