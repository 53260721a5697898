<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** Hosts put all sorts of names into disable_functions and disable_classes. What works without the extension must work with it. */
final class DisabledFunctionsTest extends TestCase {
	/** PHP makes objects of these itself. */
	private const ENGINE_CLASSES = '~(Error|Exception)$|^(Closure|Generator|stdClass|Attribute|Fiber)$~';

	public function test_each_feature_needs_only_what_wordpress_needs(): void {
		$php        = Php::native()->wordpress();
		$code       = WordPress::class . '::require_native( ...' . WordPress::class . '::classes() ); return ' . Features::class . '::run();';
		$everything = $php->evaluate( 'return array( get_defined_functions()["internal"], get_declared_classes(), get_included_files() );' );
		$files      = array( ...preg_grep( '~/code\.php$~', $everything[2], PREG_GREP_INVERT ), __DIR__ . '/Features.php', __DIR__ . '/Workload.php', Env::root() . '/harness/Support/Env.php' );
		$named      = self::names_in( $files );
		$unnamed    = static fn ( array $names ) => array_filter( $names, static fn ( $name ) => ! isset( $named[ strtolower( $name ) ] ) && ! str_contains( $name, '\\' ) );
		$functions  = $unnamed( $everything[0] );
		$classes    = preg_grep( self::ENGINE_CLASSES, $unnamed( $everything[1] ), PREG_GREP_INVERT );
		$this->assertContains( 'iterator_to_array', $functions );
		$this->assertContains( 'ArrayObject', $classes );

		$strict = $php->ini( array( 'disable_functions' => implode( ',', $functions ), 'disable_classes' => implode( ',', $classes ) ) );

		$this->assertSame( $php->evaluate( $code ), $strict->evaluate( $code ) );
		$this->assertFalse( $strict->evaluate( 'return function_exists( "iterator_to_array" );' ) );
	}

	public function test_a_subclass_may_give_its_classes_through_a_generator(): void {
		$code = <<<'PHP'
			$p = new class( '<a>' ) extends WP_HTML_Tag_Processor {
				public function class_list() { yield 'b'; }
			};
			return array( $p->next_tag(), $p->has_class( 'b' ), $p->has_class( 'c' ) );
			PHP;

		$this->assertSame( array( true, true, false ), Php::native()->ini( array( 'disable_functions' => 'iterator_to_array' ) )->wordpress()->evaluate( $code ) );
	}

	/** @return array<string, int> Keyed by each word in the files' code, in lower case. */
	private static function names_in( array $files ): array {
		preg_match_all( '~\w+~', strtolower( implode( array_map( 'php_strip_whitespace', $files ) ) ), $words );
		return array_flip( $words[0] );
	}
}
