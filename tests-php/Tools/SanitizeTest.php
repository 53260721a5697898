<?php

namespace WpHtml\Tests\Tools;

use InvalidArgumentException;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Php;

use function WpHtml\inner_text;
use function WpHtml\sanitize;
use function WpHtml\select;

final class SanitizeTest extends TestCase {
	public function test_the_default_list_suits_posts(): void {
		$this->assertSame( '<p class="a"><a>b</a></p>', sanitize( '<p class=a onclick=x><a href="javascript:x">b<script>x</script>' ) );
		$this->assertSame( 'a &lt; b', sanitize( '<p>a < b', array() ) );

		$posts = implode( Corpus::posts() );
		$clean = sanitize( $posts );
		$this->assertSame( $clean, sanitize( $clean ) );
		$this->assertSame( substr_count( $posts, '<!-- /wp:' ), substr_count( $clean, '<!-- /wp:' ) );
		$this->assertSameSize( select( $posts, 'p, li, h2, figure[class], [style]:is(div, p)' ), select( $clean, 'p, li, h2, figure[class], [style]:is(div, p)' ) );
	}

	public function test_wordpress_list_for_posts_can_be_passed(): void {
		$own   = '<object data="https://example.test/a.pdf" type="application/pdf"></object>';
		$clean = Php::native()->wordpress()->evaluate(
			'require_once ABSPATH . WPINC . "/kses.php";
			require_once ABSPATH . WPINC . "/http.php";
			defined( "WP_CONTENT_DIR" ) || define( "WP_CONTENT_DIR", ABSPATH . "wp-content" );
			add_filter( "pre_option", fn ( $value, $name ) => "upload_url_path" === $name ? "https://example.test/uploads" : "", 10, 2 );
			return WpHtml\sanitize( $html, wp_kses_allowed_html( "post" ) );',
			array( 'html' => "<p data-a=b onclick=c>$own<object data=https://other.test/a.pdf type=application/pdf></object><iframe></iframe>" )
		);

		$this->assertSame( "<p data-a=\"b\">$own<object></object></p>", $clean );
	}

	public static function lists(): iterable {
		$names = static fn ( string $names ) => array( array_fill_keys( explode( ' ', $names ), true ) );
		yield 'the default' => array( null );
		yield 'nothing' => array( array() );
		yield 'inline elements' => $names( 'a b em img span strong' );
		yield 'an excerpt' => $names( 'p em strong' );
		yield 'items without their containers' => $names( 'li dd tr td th option text' );
		yield 'containers without their items' => $names( 'div ul dl table tbody tr td select svg video' );
	}

	/** @dataProvider lists */
	#[DataProvider( 'lists' )]
	public function test_real_documents_read_as_before( ?array $allowed ): void {
		$words = static fn ( string $html ) => preg_split( '~\s+~u', inner_text( $html ) );
		foreach ( array( Corpus::pages(), Corpus::posts(), Corpus::articles() ) as $documents ) {
			foreach ( $documents as $name => $html ) {
				$this->assertSame( $words( $html ), $words( sanitize( $html, $allowed ) ), $name );
			}
		}
	}

	public function test_the_default_list_keeps_the_formatting_that_wordpress_keeps(): void {
		$theirs = Php::plain()->wordpress()->evaluate( 'return wp_kses_allowed_html( "post" );' );
		$theirs = array_diff_key( $theirs, array_flip( array( 'area', 'button', 'dialog', 'fieldset', 'label', 'legend', 'map', 'object', 'textarea', 'title' ) ) );
		$lost   = array();
		foreach ( $theirs as $element => $attributes ) {
			$around = preg_match( '~^(caption|col.*|t[dhr]|tbody|tfoot|thead)$~', $element ) ? '<table>' : '';
			foreach ( array_diff( array_keys( $attributes ), array( 'data-*', 'popover', 'tabindex', 'usemap' ) ) as $name ) {
				if ( ! str_contains( sanitize( "$around<$element $name='a:b'>", schemes: array( 'a' ) ), "<$element $name=" ) ) {
					$lost[] = "{$element}[$name]";
				}
			}
		}

		$this->assertGreaterThan( 70, count( $theirs ) );
		$this->assertSame( array(), $lost );
	}

	public function test_no_prefix_covers_a_directive(): void {
		$html = '<b data-wp-style--background=a data-wp-init=a data-wp-watch=a data-wp-run=a DATA-WP-text=a data-wp-html=a data-wp-context=a data-wpx=a>';

		$this->assertSame( '<b data-wpx="a"></b>', sanitize( $html ) );
		$this->assertSame( '<b></b>', sanitize( $html, array( 'b' => array( 'data-wp-*' => true ) ) ) );
	}

	public function test_a_further_scheme_is_kept_unless_it_runs_script(): void {
		$this->assertSame( '<img src="cid:a"><a></a>', sanitize( '<img src=cid:a><a href=geo:1,2>', schemes: array( 'cid' ) ) );

		$this->expectExceptionObject( new InvalidArgumentException( '"javascript" cannot be allowed.' ) );
		sanitize( '', null, array( 'javascript' ) );
	}

	public function test_each_rule_is_read(): void {
		$allowed = array(
			'B' => true,
			'i' => false,
			'a' => array(
				'href'     => array( 'required' => true, 'value_callback' => static fn ( $url ) => str_ends_with( $url, '&.pdf' ) ),
				'rel'      => array( 'values' => array( 'me' ) ),
				'title'    => array( 'minlen' => 1, 'maxlen' => '2' ),
				'tabindex' => array( 'minval' => 0, 'maxval' => 1 ),
				'download' => array( 'valueless' => 'y' ),
				'id'       => false,
			),
		);
		$link    = '<a href="&amp;.pdf" rel="me" title="ab" tabindex="1" download></a>';

		$this->assertSame( $link, sanitize( $link, $allowed ) );
		$this->assertSame( '<a href="&amp;.pdf"><b>c</b></a>', sanitize( '<a href=&.pdf rel=x title=abc tabindex=2 download=x id=x><b id=x><i>c', $allowed ) );
		$this->assertSame( '<a></a>', sanitize( '<a href=x rel=me>', $allowed ) );
	}

	public function test_a_list_that_changes_is_read_again(): void {
		$has_id  = true;
		$allowed = array( 'b' => array( 'id' => &$has_id ) );
		$this->assertSame( '<b id="a"></b>', sanitize( '<b id=a>', $allowed ) );
		$has_id = false;
		$this->assertSame( '<b></b>', sanitize( '<b id=a>', $allowed ) );

		$allowed = array( 'b' => true );
		$this->assertSame( '<b></b>', sanitize( '<b><i>', $allowed ) );
		$allowed['i'] = true;
		$this->assertSame( '<b><i></i></b>', sanitize( '<b><i>', $allowed ) );
	}

	public function test_a_callback_may_sanitize_and_throw(): void {
		$check = static fn ( $title ) => throw new \DomainException( sanitize( $title, array() ) );

		$this->expectExceptionObject( new \DomainException( 'inner' ) );
		sanitize( '<b title="<i>inner">', array( 'b' => array( 'title' => array( 'value_callback' => $check ) ) ) );
	}

	public static function bad_lists(): iterable {
		yield array( array( 'a' => array( 'href' => array( 'pattern' => '~a~' ) ) ), 'The rule "pattern" for a[href] is not supported.' );
		yield array( array( 'a' => array( 'href' => array( 'values' => 'a' ) ) ), 'needs an array' );
		yield array( array( 'a' => array( 'href' ) ), "Names must be keys, as in array( 'href' => true )." );
		yield array( array( 'a', 'b' ), 'Names must be keys' );
		yield array( array( 'a' => 'href' ), '"a" must have true, false or an array.' );
		yield array( array( '<a>' => true ), '"<a>" is not the name of an element' );
	}

	/** @dataProvider bad_lists */
	#[DataProvider( 'bad_lists' )]
	public function test_a_list_that_cannot_be_followed_is_an_error( array $allowed, string $message ): void {
		$this->expectException( InvalidArgumentException::class );
		$this->expectExceptionMessage( $message );
		sanitize( '', $allowed );
	}
}
