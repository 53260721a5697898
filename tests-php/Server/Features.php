<?php

namespace WpHtml\Tests\Server;

/**
 * One use of each feature, for tests that must cover them all. A new feature adds a line.
 *
 * WordPress is loaded. Each line returns plain values, and should reach the tables and crates that its feature uses.
 */
final class Features {
	public const HTML = Workload::POST . '<p>"Tea" -- ภาษาไทย 日本語の文 :) &hellip;</p>';

	/** @return array<string, \Closure> */
	public static function all(): array {
		$html = self::HTML;
		return array(
			"WordPress's classes" => static fn () => Workload::run(),
			'status'              => static fn () => \WpHtml\status(),
			'content functions'   => static fn () => self::content_functions( $html ),
			'KSES'                => static fn () => wp_kses_post( $html . '<a href=a:b style=top:0;>&' ) . safecss_filter_attr( 'background:url(tel:1)' ) . serialize_blocks( parse_blocks( $html ) ),
			'escaping'            => static fn () => esc_html( $html ) . esc_attr( 5 ) . esc_url( 'mailto:a?b&c' ) . sanitize_title_with_dashes( 'É — a', '', 'save' ),
			'load'                => static fn () => \WpHtml\load(),
			'trees'               => static fn () => \WpHtml\tree( $html ) . \WpHtml\normalized_tree( $html ) . \WpHtml\to_xml( $html ),
			'text'                => static fn () => \WpHtml\inner_text( $html ) . \WpHtml\word_count( $html, array( 'gallery' ) ),
			'select'              => static fn () => array_map( static fn ( $p ) => $p->closest( ':has(> p:lang(en), p), p' )->inner_text( except: ':nth-last-child(2)' ), \WpHtml\select( $html, 'p:last-of-type' ) ),
			'words'               => static fn () => array( \WpHtml\truncate( $html, 3 ), \WpHtml\find_words( $html, 'tea' ) ),
			'sanitize'            => static fn () => \WpHtml\sanitize( $html ) . \WpHtml\sanitize( '<p id=a>', array( 'p' => array( 'id' => array( 'value_callback' => 'strlen' ) ) ) ),
			'html'                => static fn () => (string) \WpHtml\html( '<a href="</%a>"></%b>', array( 'a' => $html, 'b' => array( \WpHtml\html( '<br>' ) ) ) ),
			'values'              => static fn () => json_encode( unserialize( serialize( \WpHtml\Markup::trusted( $html ) ) ) ) . print_r( \WpHtml\select( $html, ':root' )[0]->get_child_nodes(), true ),
			'to_utf8'             => static fn () => \WpHtml\to_utf8( "<meta charset=shift_jis>\x82\xA0" ) . \WpHtml\map_srcset( 'a 1x', 'strtoupper' ),
			'inline code'         => static fn () => \WpHtml\style_tag( 'a{}' ) . \WpHtml\unwrap_inline( \WpHtml\script_tag( '"</script>"' ), 'script' ),
			'Rewriter'            => static fn () => ( new \WpHtml\Rewriter() )->on( 'div.a a[href*=x i]:not(#c)', static fn ( $a ) => $a->add_class( 'b' ) )->rewrite( $html ),
			'edits of a Rewriter' => static fn () => ( new \WpHtml\Rewriter( '<body>' ) )
				->on( 'p:last-child', static fn ( $p ) => array( $p->set_tag( 'div' ), $p->on_end( static fn ( $p ) => $p->inner_text() ) ) )
				->on_text( static fn ( $text ) => array( $text->set_text( $text->get_text() . '!' ), $text->wrap( 0, 1, 'b' ) ), except: 'a' )
				->on_block( static fn ( $block ) => $block->set_attribute( 'id', 2 ) )
				->rewrite( '<!-- wp:a {"id":1} /--><p>a&#91;' ),
		);
	}

	/** Calls each function of WordPress that has a native version. Most take just a text. */
	private static function content_functions( string $html ): array {
		require_once dirname( __DIR__, 2 ) . '/harness/Suites/Functions/site-urls.php';
		add_filter( 'pre_option_use_smilies', '__return_true' );
		add_filter( 'sanitize_title', 'sanitize_title_with_dashes', 10, 3 );
		smilies_init();
		$GLOBALS['wp_locale']      = new \WP_Locale();
		$GLOBALS['shortcode_tags'] = array( 'gallery' => 'strval' );

		$post    = '<p class="a" style="color:red">"Tea" & <a href="/b">cake</a> :) Wordpress &hellip; 🍵</p>' . "\n\n<p>[gallery]</p>";
		$results = array();
		foreach ( array_keys( \WpHtml\function_status() ) as $name ) {
			$results[ $name ] = match ( $name ) {
				'WP_Embed::autoembed'                 => ( new \ReflectionClass( 'WP_Embed' ) )->newInstanceWithoutConstructor()->autoembed( $post ),
				'safecss_filter_attr'                 => $name( 'color: red; margin: 0 auto' ),
				'sanitize_text_field'                 => $name( ' Tea  and cake ' ),
				'sanitize_title'                      => $name( 'Tea and cake' ),
				'sanitize_title_with_dashes'          => $name( 'Tea and cake' ),
				'wp_kses', 'wp_kses_split'            => $name( $post, 'post', wp_allowed_protocols() ),
				'wp_kses_attr'                        => $name( 'a', ' href="/b" onclick=c', 'post', wp_allowed_protocols() ),
				'wp_normalize_path'                   => $name( '/srv//site' ),
				'wp_pre_kses_block_attributes'        => $name( 'Tea and cake', 'post', wp_allowed_protocols() ),
				'wp_replace_in_html_tags'             => $name( $post, array( 'a' => 'b' ) ),
				default                               => $name( $post ),
			};
		}
		return $results;
	}

	/** @return array<string, mixed> */
	public static function run(): array {
		return array_map( static fn ( $feature ) => $feature(), self::all() );
	}
}
