<?php

namespace WpHtml\Tests\Extension;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;

/** Any PHP class can extend our internal ones. Native code finds properties by position, and must not break their types. */
final class InternalClassesTest extends TestCase {
	private const REFUSAL = 'This method needs an object of its own native class';

	public static function declarations(): iterable {
		$classes = array(
			'HtmlCursor'     => array( 'TagProcessorMethods', 9, '$object->__construct( "<p>" ); $object->next_tag();' ),
			'BlockParser'    => array( 'BlockParserMethods', 4, '$object->parse( "a" );' ),
			'BlockProcessor' => array( 'BlockProcessorMethods', 18, '$object->__construct( "a" ); $object->next_token();' ),
		);
		foreach ( $classes as $class => [ $trait, $count, $use ] ) {
			$untyped = static fn ( $count ) => implode( array_map( static fn ( $at ) => "public \$p$at;", range( 1, $count ) ) );
			$head    = "class Odd extends WpHtml\\Internal\\$class { use WpHtml\\Internal\\$trait;";
			yield "$class, typed first"    => array( "$head public int \$a = 1; {$untyped( 40 )} }", $use, 1 );
			yield "$class, typed last"     => array( "$head {$untyped( $count - 1 )} public int \$a = 1; }", $use, 1 );
			yield "$class, readonly first" => array( "$head public readonly mixed \$a; {$untyped( 40 )} }", $use, null );
			yield "$class, too few"        => array( "$head public \$a = 1; }", $use, 1 );
		}
	}

	/** @dataProvider declarations */
	#[DataProvider( 'declarations' )]
	public function test_a_class_with_other_properties_is_refused( string $declaration, string $use, ?int $value ): void {
		$code = "$declaration WpHtml\load(); new WP_HTML_Tag_Processor( '' ); \$object = ( new ReflectionClass( 'Odd' ) )->newInstanceWithoutConstructor();"
			. "try { $use } catch ( Error \$error ) { return array( \$error->getMessage(), \$object->a ?? null ); }";

		$this->assertSame( array( self::REFUSAL, $value ), Php::native()->evaluate( $code ) );
	}

	public function test_a_typed_property_is_not_taken_for_one_of_wordpresss_private_ones(): void {
		$code = <<<'PHP'
			class Odd extends WpHtml\Internal\HtmlCursor {
				use WpHtml\Internal\TagProcessorMethods;

				public $p1, $p2, $p3, $p4, $p5, $p6, $p7, $p8, $p9;
				private string $a = 'own';

				public function read(): array {
					return array( $this->a, get_object_vars( $this )['a'] );
				}
			}
			return ( new Odd( '<p>' ) )->read();
			PHP;

		$this->assertSame( array( 'own', 'own' ), Php::native()->evaluate( $code ) );
	}

	public function test_a_value_class_with_typed_properties_is_refused(): void {
		$code = <<<'PHP'
			class WP_Block_Parser_Block { public int $blockName = 1; public $attrs, $innerBlocks, $innerHTML, $innerContent; }
			WpHtml\load();
			try { return ( new WP_Block_Parser() )->freeform( 'a' )->blockName; } catch ( Error $error ) { return $error->getMessage(); }
			PHP;

		$this->assertStringStartsWith( 'WP_Block_Parser_Block does not declare the untyped properties', Php::native()->evaluate( $code ) );
	}
}
