<?php

namespace WpHtml\Tests\Tools;

use InvalidArgumentException;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Php;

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
