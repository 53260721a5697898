<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Php;
use WpHtml\Tests\HtmlApi\Subclasses\ContentReplacer;
use WpHtml\Tests\HtmlApi\Subclasses\Tidier;
use WpHtml\Tests\HtmlApi\Subclasses\XPathProcessor;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** Subclasses of the kinds that plugins have. */
final class SubclassTest extends TestCase {
	use ComparesWithWordPress;

	public function test_an_override_of_next_token_can_keep_sibling_indices(): void {
		$results = $this->on_each( XPathProcessor::class . '::paths', array( '<title>a</title><p>b<br><img><svg><g/></svg><img><table><td><img>', ...Corpus::pages() ), 'img' );

		$body = '/*[1][self::HTML]/*[2][self::BODY]/*[1][self::P]';
		$this->assertSame(
			array(
				"$body/*[2][self::IMG]",
				"$body/*[4][self::IMG]",
				"$body/*[5][self::TABLE]/*[1][self::TBODY]/*[1][self::TR]/*[1][self::TD]/*[1][self::IMG]",
			),
			$results[0]
		);
	}

	public function test_a_subclass_can_replace_content_through_bookmarks(): void {
		$results = $this->on_each( ContentReplacer::class . '::replace_all', array( '<h2>a<b>b</b></h2><div><h2>c</div><h2 class=x></h2>', ...Corpus::posts() ), 'h2', '<i>new</i>' );

		$this->assertSame( '<h2 class="replaced"><i>new</i></h2><div><h2>c</div><h2 class="x replaced"><i>new</i></h2>', $results[0] );
	}

	public function test_normalize_uses_an_override_of_serialize_token(): void {
		$results = $this->on_each( Tidier::class . '::normalize', array( '<p id=a><!-- b --><span>c &amp d</span><li>e', ...Corpus::posts() ) );

		$this->assertSame( '<p id="a">c &amp; d</p><li>e</li>', $results[0] );
	}

	public function test_a_subclass_may_reuse_private_names_and_skip_the_constructor(): void {
		$code = <<<'PHP'
			$p = new class() extends WP_HTML_Tag_Processor {
				public $attributes           = 'mine';
				public $bytes_already_parsed = 'mine too';

				public function __construct() {
					$this->html = '<p><a id=b>';
				}

				public function matches() {
					return false;
				}
			};
			return array( $p->next_tag( query: 'a' ), $p->get_attribute( name: 'id' ), $p->attributes, $p->bytes_already_parsed );
			PHP;

		$this->assertSame( array( true, 'b', 'mine', 'mine too' ), $this->on_both_sides( $code ) );
	}

	private function on_each( string $method, array $documents, string ...$arguments ): array {
		return $this->on_both_sides( 'return array_map( fn ( $html ) => $method( $html, ...$arguments ), $documents );', compact( 'method', 'documents', 'arguments' ) );
	}

	public function test_has_class_reads_any_overridden_list_without_iterator_to_array(): void {
		$found = Php::native()->ini( array( 'disable_functions' => 'iterator_to_array' ) )->wordpress()->evaluate(
			<<<'PHP'
			foreach ( array( fn () => yield from array( 'a', 'b' ), fn () => new ArrayObject( array( 'a', 'b' ) ) ) as $list ) {
				$p       = new class( '<p class=c>' ) extends WP_HTML_Tag_Processor {
					public $list;
					public function class_list() { return ( $this->list )(); }
				};
				$p->list = $list;
				$found[] = array( $p->next_tag(), $p->has_class( 'b' ), $p->has_class( 'c' ) );
			}
			return $found;
			PHP
		);

		$this->assertSame( array_fill( 0, 2, array( true, true, false ) ), $found );
	}
}
