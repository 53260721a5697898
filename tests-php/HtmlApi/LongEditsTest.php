<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** Every thousand edits cause a flush, and from then on the native document is a buffer with a gap. */
final class LongEditsTest extends TestCase {
	use ComparesWithWordPress;

	/** Declares `Tags` and `Tree`, whose `disturb()` does what plugins do in the middle of a pass. */
	private const SUBCLASS = <<<'PHP'
		trait Disturbs {
			public function disturb( $how ) {
				$this->set_bookmark( 'here' );
				$here = $this->bookmarks['here'] ?? $this->bookmarks['_here'] ?? null;
				return match ( $how ) {
					'nothing'         => null,
					'read html'       => md5( $this->html ),
					'read edits'      => count( $this->lexical_updates ),
					'read bookmark'   => (array) ( $this->bookmarks['first'] ?? $this->bookmarks['_first'] ),
					'append'          => strlen( $this->html .= '<p>more' ),
					'flush'           => md5( $this->get_updated_html() ),
					'insert at start' => (array) $this->lexical_updates[] = new WP_HTML_Text_Replacement( 0, 0, '<!-- a -->' ),
					'insert ahead'    => (array) $this->lexical_updates[] = new WP_HTML_Text_Replacement( $here->start + $here->length, 0, '<ins></ins>' ),
					'look back'       => array( $this->seek( 'first' ), $this->get_attribute( 'data-n' ), $this->add_class( 'seen' ), $this->seek( 'here' ) ),
				};
			}

			public function resume( $more ) {
				$this->html        .= $more;
				$this->parser_state = self::STATE_READY;
			}
		}
		class Tags extends WP_HTML_Tag_Processor { use Disturbs; }
		class Tree extends WP_HTML_Processor { use Disturbs; }
		PHP;

	/**
	 * @dataProvider passes
	 * @group once
	 */
	#[DataProvider( 'passes' )]
	#[Group( 'once' )]
	public function test_a_pass_can_be_disturbed( string $creation, string $edit ): void {
		$code = self::SUBCLASS . <<<PHP
			\$html = '<x-y><b>' . str_repeat( '<a href=x class="a b" title="a title that is longer than all that the pass adds">t</a><svg><g id=1 /></svg>', 650 );
			\$results = array();
			foreach ( \$disturbances as \$how ) {
				[ \$p, \$seen ] = array( $creation, array() );
				for ( \$n = 0; \$p->next_tag(); \$n++ ) {
					\$p->set_attribute( 'data-n', "\$n" );
					$edit
					\$seen[] = 0 === \$n ? \$p->set_bookmark( 'first' ) : \$p->get_tag();
					if ( 1351 === \$n || 1801 === \$n ) {
						\$seen[] = \$p->disturb( \$how );
					}
				}
				\$results[ \$how ] = array( \$n, md5( serialize( \$seen ) ), md5( \$p->get_updated_html() ) );
			}
			return \$results;
			PHP;

		$disturbances = array( 'nothing', 'read html', 'read edits', 'read bookmark', 'append', 'flush', 'insert at start', 'insert ahead', 'look back' );
		$tag_counts   = array_column( $this->on_both_sides( $code, compact( 'disturbances' ) ), 0 );

		$this->assertSame( array( 1952, 1952, 1952, 1952, 1954, 1952, 1952, 1954, 1952 ), $tag_counts );
	}

	public static function passes(): array {
		return array(
			'tags, outgrowing the gap' => array( 'new Tags( $html )', '$p->add_class( str_repeat( "c", $n >> 3 ) . "d" );' ),
			'tags, shrinking'          => array( 'new Tags( $html )', '$p->remove_attribute( "title" ); $p->remove_attribute( "href" ); $p->remove_attribute( "id" ); $p->remove_class( "a" );' ),
			'tree'                     => array( 'Tree::create_fragment( $html )', '$p->add_class( "c" );' ),
		);
	}

	public function test_a_document_that_is_cut_off_keeps_its_end_and_can_be_resumed(): void {
		$code = self::SUBCLASS . <<<'PHP'
			$edit_all = function ( $p ) {
				while ( $p->next_tag() ) {
					$p->set_attribute( 'a', true );
					$p->set_attribute( 'b', true );
					$p->set_attribute( 'c', true );
				}
			};
			foreach ( array( 668, 669, 700 ) as $count ) {
				foreach ( array( '<a b="', '<script>x', '<!--', '</' ) as $end ) {
					$edit_all( $p = new Tags( str_repeat( '<i>', $count ) . $end ) );
					$paused = $p->paused_at_incomplete_token();
					$p->resume( '"--></script><q>' );
					$edit_all( $p );
					$results[ "$count $end" ] = array( $paused, substr( "$p", -40 ), md5( "$p" ) );
				}
			}
			return $results;
			PHP;

		$results = $this->on_both_sides( $code );

		$this->assertSame( array_fill( 0, 12, true ), array_column( $results, 0 ) );
		$this->assertStringEndsWith( '<i a b c><!--"--></script><q a b c>', $results['700 <!--'][1] );
	}

	public function test_a_filter_can_go_on_with_the_pass_of_a_megabyte(): void {
		$code = <<<'PHP'
			$p    = new WP_HTML_Tag_Processor( str_repeat( '<a>' . str_repeat( 'text ', 50 ), 4200 ) );
			$edit = function ( $count ) use ( $p ) {
				while ( $count-- && $p->next_tag() ) {
					$p->add_class( 'c' );
				}
			};
			add_filter( 'clean_url', fn ( $url ) => $edit( 1200 ) ?? $url );
			$edit( 2500 );
			$p->set_attribute( 'href', '/x' );
			$edit( 2500 );
			return array( substr_count( "$p", 'class="c"' ), substr_count( "$p", '<a', 0, strpos( "$p", 'href' ) ), md5( "$p" ) );
			PHP;

		$this->assertSame( array( 4200, 3700 ), array_slice( $this->on_both_sides( $code ), 0, 2 ) );
	}
}
