<?php

namespace WpHtml\Tests\Content;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Php;

/** What the random suites cannot try: real posts, and state that lasts for a whole request. */
final class DisplayTest extends TestCase {
	/** Asserts that the code returns the same with and without the extension. Gives that, and the function's status. */
	private function compare( string $function, string $code, array $variables = array() ): array {
		$code = '$GLOBALS["shortcode_tags"] = array( "caption" => "", "gallery" => "" ); $result = ( function () use ( $variables ) { extract( $variables ); ' . $code . "\n} )();";

		[ $actual, $status ] = Php::native()->wordpress()->evaluate( $code . 'return array( $result, WpHtml\function_status()[ $function ] );', compact( 'function', 'variables' ) );
		$this->assertTrue( $status['native'] );
		$this->assertSame( Php::plain()->wordpress()->evaluate( $code . 'return $result;', compact( 'variables' ) ), $actual );
		return array( $actual, $status );
	}

	public function test_quotes_after_a_greater_than_sign_in_an_attribute_are_curled_as_wordpress_curls_them(): void {
		[ $html, $status ] = $this->compare( 'wptexturize', 'return wptexturize( $html );', array( 'html' => '<p class="[&>a]:b" id="c">' ) );

		$this->assertSame( '<p class="[&#038;>a]:b&#8221; id=&#8221;c&#8221;>', $html );
		$this->assertSame( array( 1, 0 ), array( $status['calls'], $status['declined'] ) );
	}

	/** PHP 8.6 has added the form feed to what trim() removes. */
	public function test_a_form_feed_is_trimmed_as_this_php_trims_it(): void {
		[ $results ] = $this->compare(
			'wpautop',
			'$GLOBALS["wp_cockneyreplace"] = array( "\f" => "!" );
			return array( wpautop( " \f" ), wp_trim_words( "\fa\f" ), wptexturize( "<b>\f</b>" ) );'
		);

		$this->assertSame( PHP_VERSION_ID >= 80600 ? array( '', 'a', "<b>\f</b>" ) : array( $results[0], "\fa\f", '<b>!</b>' ), $results );
	}

	public function test_the_path_of_a_missing_file_is_not_declined(): void {
		[ $path, $status ] = $this->compare( 'wp_normalize_path', 'return wp_normalize_path( realpath( "/no/such/file" ) );' );

		$this->assertSame( array( '', 0 ), array( $path, $status['declined'] ) );
	}

	public function test_an_excerpt_may_end_in_false_or_a_number(): void {
		[ $excerpts, $status ] = $this->compare( 'wp_trim_words', 'return array_map( fn ( $more ) => wp_trim_words( "a b c", 2, $more ), array( false, true, 5, 0.5 ) );' );

		$this->assertSame( array( 'a b', 'a b1', 'a b5', 'a b0.5' ), $excerpts );
		$this->assertSame( array( 4, 0 ), array( $status['calls'], $status['declined'] ) );
	}

	public static function functions_for_posts(): array {
		return array_chunk( array( 'wptexturize', 'wpautop', 'wp_trim_words' ), 1 );
	}

	/**
	 * @dataProvider functions_for_posts
	 * @group once
	 */
	#[DataProvider( 'functions_for_posts' )]
	#[Group( 'once' )]
	public function test_real_posts_are_hardly_ever_declined( string $function ): void {
		$posts        = array_values( Corpus::posts() + Corpus::articles() );
		[ , $status ] = $this->compare( $function, 'return array_map( $function, $posts );', compact( 'function', 'posts' ) );

		$this->assertSame( count( $posts ), $status['calls'] );
		$this->assertLessThan( count( $posts ) * 0.02, $status['declined'] );
	}

	public function test_a_filter_that_changes_what_a_space_is_takes_effect(): void {
		[ $results, $status ] = $this->compare(
			'wptexturize',
			'add_filter( "wp_spaces_regexp", fn () => "_" );
			$first = wptexturize( "a_-_b - c" );
			remove_all_filters( "wp_spaces_regexp" );
			return array( $first, shortcode_unautop( "<p>_[gallery]</p><p> [gallery]</p>" ) );'
		);

		$this->assertSame( array( 'a_&#8211;_b - c', '[gallery]<p> [gallery]</p>' ), $results );
		$this->assertSame( 1, $status['declined'] );
	}

	public function test_a_site_can_turn_texturizing_off(): void {
		[ $results ] = $this->compare(
			'wptexturize',
			'$first = wptexturize( "a--b" );
			add_filter( "run_wptexturize", "__return_false" );
			return array( $first, wptexturize( "a--b" ), wptexturize( "a--b", true ), wptexturize( "a--b" ) );'
		);

		$this->assertSame( array( 'a&#8211;b', 'a&#8211;b', 'a--b', 'a--b' ), $results );
	}

	public function test_an_exception_while_the_quotes_are_translated_leaves_what_it_leaves_in_wordpress(): void {
		[ $html ] = $this->compare(
			'wptexturize',
			'wptexturize( "a" );
			add_filter( "gettext_with_context", fn ( $text, $source, $context ) => "prime" === $context ? throw new Exception() : "»", 10, 3 );
			try { wptexturize( "a", true ); } catch ( Exception ) {}
			return wptexturize( "\"1\" \"a\"" );'
		);

		$this->assertSame( '»1&#8221; »a»', $html );
	}

	public function test_the_name_is_corrected_after_a_translated_quote(): void {
		[ $html ] = $this->compare( 'capital_P_dangit', 'add_filter( "gettext_with_context", fn () => "„" ); return capital_P_dangit( "„Wordpress &#8220;Wordpress" );' );

		$this->assertSame( '„WordPress &#8220;Wordpress', $html );
	}

	/** @group once */
	#[Group( 'once' )]
	public function test_every_emoji_of_the_release_is_found(): void {
		[ $hashes, $status ] = $this->compare(
			'wp_staticize_emoji',
			'$hashes = array();
			foreach ( array( "partials" => "wp_encode_emoji", "entities" => "wp_staticize_emoji" ) as $list => $function ) {
				$texts = array_map( "html_entity_decode", array_map( "implode", array_chunk( _wp_emoji_list( $list ), 100 ) ) );
				$hashes[] = array_map( "md5", array_map( $function, $texts ) );
			}
			return $hashes;'
		);

		$this->assertGreaterThan( 30, count( $hashes[1] ) );
		$this->assertSame( 0, $status['declined'] );
	}
}
