<?php

namespace WpHtml\Tests\Server;

use WpHtml\Harness\Support\WordPress;

/** Uses every class that the extension replaces. Its results differ between lines of WordPress. */
final class Workload {
	public const POST = '<!-- wp:group {"a":[1]} --><div class="a"><?php b ?><!-- wp:paragraph --><p>&notin; <a href="/x?a&b">it<b>s</b></a>'
		. '<!-- /wp:paragraph --><table><td><img src=a.png></table></div><!-- /wp:group -->tail';

	/** @param int $rounds More rounds give the same result, and give the JIT something to compile. */
	public static function run( int $rounds = 1 ): array {
		do {
			$results = array(
				self::edit( new \WP_HTML_Tag_Processor( self::POST ) ),
				self::edit( self::subclass( self::POST ) ),
				self::edit( \WP_HTML_Processor::create_fragment( self::POST ) ),
				\WP_HTML_Processor::normalize( '<ul><li>a<li><pre>b</pre><svg><path/></svg>' ),
				\WP_HTML_Decoder::decode_text_node( self::POST ),
				parse_blocks( self::POST ),
				class_exists( 'WP_Block_Processor' ) ? self::first_block( new \WP_Block_Processor( self::POST ) ) : null,
			);
		} while ( --$rounds > 0 );
		return $results;
	}

	/** The answer to a request: the results, and what produced them. */
	public static function respond( string $wordpress ): void {
		WordPress::load( $wordpress );
		$results = self::run( (int) ( $_GET['rounds'] ?? 1 ) );
		echo serialize(
			array(
				'results' => $results,
				'native'  => array_values( array_filter( WordPress::CLASSES, static fn ( $class ) => class_exists( $class ) && WordPress::is_native( $class ) ) ),
				'status'  => function_exists( 'WpHtml\status' ) ? \WpHtml\status() : null,
				'opcache' => function_exists( 'opcache_get_status' ) ? @opcache_get_status( false ) : false,
				'pid'     => getmypid(),
			)
		);
	}

	private static function edit( \WP_HTML_Tag_Processor $p ): array {
		$seen = array();
		while ( $p->next_token() && 'tail' !== $p->get_modifiable_text() ) {
			$seen[] = array( $p->get_token_type(), $p->get_token_name(), $p->get_modifiable_text(), array( ...$p->class_list() ?? array() ) );
			if ( 'A' === $p->get_tag() && ! $p->is_tag_closer() ) {
				$p->set_bookmark( 'link' );
				$p->set_attribute( 'href', $p->get_attribute( 'href' ) . '#c' );
				$p->set_attribute( 'title', "it's &amp;" );
			}
		}
		$p->seek( 'link' );
		$p->add_class( 'b' );
		return array( $seen, $p->get_updated_html() );
	}

	private static function subclass( string $html ): \WP_HTML_Tag_Processor {
		return new class( $html ) extends \WP_HTML_Tag_Processor {
			private int $tokens = 0;

			public function next_token(): bool {
				++$this->tokens;
				if ( 'IMG' === $this->get_tag() && $this->set_bookmark( 'here' ) ) {
					$this->lexical_updates[] = new \WP_HTML_Text_Replacement( $this->bookmarks['here']->start, 0, strlen( $this->html ) . "/$this->tokens" );
				}
				return parent::next_token();
			}
		};
	}

	private static function first_block( \WP_Block_Processor $p ): array {
		return array( $p->next_block(), $p->get_block_type(), $p->allocate_and_return_parsed_attributes() );
	}
}
