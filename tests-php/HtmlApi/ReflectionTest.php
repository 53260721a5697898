<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Suites\HtmlApi\DecoderSuite;
use WpHtml\Harness\Suites\HtmlApi\HtmlSuite;
use WpHtml\Harness\Suites\HtmlApi\TagSuite;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Shape;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Support\ComparesWithWordPress;

final class ReflectionTest extends TestCase {
	use ComparesWithWordPress;

	public static function classes(): array {
		return array_combine( WordPress::classes(), array_chunk( WordPress::classes(), 1 ) );
	}

	/** @dataProvider classes */
	#[DataProvider( 'classes' )]
	public function test_members_signatures_and_constants_are_wordpresss( string $class ): void {
		$shape = $this->on_both_sides( 'return ' . Shape::class . '::of_class( $class );', compact( 'class' ) );

		$this->assertGreaterThan( 5, count( preg_grep( '~^public .*function ~', $shape ) ) );
	}

	/** @dataProvider classes */
	#[DataProvider( 'classes' )]
	public function test_every_method_can_be_overridden_with_wordpresss_signature( string $class ): void {
		$overrides = Php::plain()->wordpress()->evaluate(
			<<<'PHP'
			$code = '';
			foreach ( ( new ReflectionClass( $class ) )->getMethods( ReflectionMethod::IS_PUBLIC | ReflectionMethod::IS_PROTECTED ) as $method ) {
				$code .= file( $method->getFileName() )[ $method->getStartLine() - 1 ] . 'throw new Exception(); }';
			}
			return $code;
			PHP,
			compact( 'class' )
		);

		$this->assertSame( $class, $this->on_both_sides( "class Child extends $class { $overrides } return get_parent_class( 'Child' );" ) );
	}

	public function test_the_differential_suites_call_every_public_method(): void {
		foreach ( array( new TagSuite(), new HtmlSuite(), new DecoderSuite() ) as $suite ) {
			$called = array( '__construct' );
			for ( $number = 0; $number < 3000; $number++ ) {
				array_push( $called, ...array_column( $suite->case( 1, $number )['calls'], 0 ) );
			}
			$methods = Php::plain()->wordpress()->call( 'get_class_methods', array_reverse( $suite->native_classes() )[0] );

			$this->assertSame( array(), array_diff( $methods, $called ) );
		}
	}
}
