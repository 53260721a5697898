<?php

namespace WpHtml\Tests\Extension;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Suites\Functions\UnsafeInput;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Html5lib;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Shape;
use WpHtml\Harness\Support\WordPress;

/** WpHtml\load(): WordPress's classes without WordPress. */
final class LoadTest extends TestCase {
	private const VALUE_CLASSES = array(
		'WP_HTML_Span', 'WP_HTML_Text_Replacement', 'WP_HTML_Token', 'WP_HTML_Doctype_Info', 'WP_HTML_Unsupported_Exception', 'WP_Block_Parser_Block', 'WP_Block_Parser_Frame',
	);

	private const SET_ATTRIBUTE = '$p = new WP_HTML_Tag_Processor( "<a>" ); $p->next_tag(); return array( $p->set_attribute( $name, $value ), $p->get_updated_html() );';

	public function test_urls_are_escaped_as_by_wordpress(): void {
		WordPress::is_at_least( '7.0' ) || $this->markTestSkipped( 'load() follows the newest release.' );
		mt_srand( 1 );
		[ $entities, $protocols ] = Php::plain()->wordpress()->evaluate( 'return array( $GLOBALS["allowedentitynames"], wp_allowed_protocols() );' );

		$urls = array(
			...array( '/?a&amp;b', 'menu.pdf', '//a/[b]', '/a:1?b[]', 'http://u:p@[::1]:80/?a[]=&#0;', 'feed:javascript:a', 'data:,a', '/?&check;' ),
			...array_map( static fn ( $name ) => "/?&$name;", $entities ),
			...array_map( static fn ( $name ) => "$name:a", $protocols ),
			...array_map( static fn () => UnsafeInput::url(), range( 1, 3000 ) ),
		);
		$code = <<<'PHP'
			$set = function ( $url ) {
				$tags = new WP_HTML_Tag_Processor( '<a>' );
				return $tags->next_tag() && @$tags->set_attribute( 'href', $url ) ? $tags->get_updated_html() : null;
			};
			return array_map( $set, array_combine( $urls, $urls ) );
			PHP;

		$this->assertSame( Php::plain()->wordpress()->evaluate( $code, compact( 'urls' ) ), Php::native()->evaluate( "WpHtml\\load(); $code", compact( 'urls' ) ) );
	}

	public function test_the_classes_are_native_and_a_second_call_does_nothing(): void {
		$status = Php::native()->evaluate( 'WpHtml\load(); WpHtml\load(); ' . WordPress::class . '::require_native( ...$classes ); return WpHtml\status();', array( 'classes' => WordPress::CLASSES ) );

		$this->assertSame( array_fill( 0, 5, true ), array_column( $status, 'native' ) );
	}

	public function test_the_classes_have_the_newest_releases_shape(): void {
		$this->assert_as_in_the_newest_release(
			'return array_map( "' . Shape::class . '::of_class", array_combine( $classes, $classes ) );',
			array( 'classes' => array( ...WordPress::CLASSES, ...self::VALUE_CLASSES ) )
		);
	}

	public function test_documents_read_as_in_the_newest_release(): void {
		$code = <<<'PHP'
			$seen = array();
			foreach ( $documents as $name => $html ) {
				$p = WP_HTML_Processor::create_full_parser( $html );
				for ( $tokens = array(); $p->next_token(); ) {
					$tokens[] = array( $p->serialize_token(), (array) $p->get_doctype_info() );
				}
				$stop          = $p->get_unsupported_exception();
				$seen[ $name ] = md5( serialize( array( $tokens, $stop ? get_object_vars( $stop ) : null, ( new WP_Block_Parser() )->parse( $html ) ) ) );
			}
			return $seen;
			PHP;

		$doctypes = preg_grep( '~^<!doctype~i', Html5lib::tokenizer_inputs() );
		$trees    = array_map( static fn ( $case ) => $case['html'], Html5lib::tree_cases() );
		$this->assert_as_in_the_newest_release( $code, array( 'documents' => array( '<?php a ?><a ' . "\xFF>", ...Corpus::posts(), ...$doctypes, ...$trees ) ) );
	}

	public static function attributes(): array {
		return array(
			'text'                   => array( 'title', '"a" & <b>', '<a title="&quot;a&quot; &amp; &lt;b&gt;">' ),
			'an address'             => array( 'href', 'https://example.org/a?b=1', '<a href="https://example.org/a?b=1">' ),
			'a script'               => array( 'href', 'javascript:alert(1)', null ),
			'a script in capitals'   => array( 'SRC', 'JavaScript:alert(1)', null ),
			'a script after a space' => array( 'formaction', " \x01javascript:alert(1)", null ),
			'a script with a tab'    => array( 'href', "java\tscript:alert(1)", null ),
			'another script'         => array( 'href', 'vbscript:a', null ),
			'a document'             => array( 'href', 'data:text/html,a', null ),
			'a bad name'             => array( 'a>', 'b', null ),
			'a noncharacter'         => array( "a\u{FFFE}", 'b', null ),
		);
	}

	/** @dataProvider attributes */
	#[DataProvider( 'attributes' )]
	public function test_the_stand_ins_are_safe( string $name, string $value, ?string $expected ): void {
		$result = Php::native()->evaluate( 'WpHtml\load(); error_reporting( E_ALL & ~E_USER_NOTICE );' . self::SET_ATTRIBUTE, compact( 'name', 'value' ) );

		$this->assertSame( array( null !== $expected, $expected ?? '<a>' ), $result );
	}

	public function test_no_address_can_leave_its_attribute_or_hide_a_script(): void {
		foreach ( array( '/a" onclick="b', 'javascript&colon;a', '&#106;avascript:a', 'javascript&#58;a' ) as $value ) {
			[ , $html ] = Php::native()->evaluate( 'WpHtml\load();' . self::SET_ATTRIBUTE, array( 'name' => 'href' ) + compact( 'value' ) );

			$this->assertMatchesRegularExpression( '~^<a( href="[^"]*")?>$~', $html );
			$this->assertStringNotContainsString( '"javascript:', html_entity_decode( $html, ENT_HTML5 ) );
		}
	}

	public function test_wordpresss_functions_are_used_where_they_exist(): void {
		$code = <<<'PHP'
			WpHtml\load();
			if ( true ) { // Declared only now, as a test suite's mocks are.
				function esc_url( $url ) { return "escaped:$url"; }
				function wp_kses_uri_attributes() { return array( 'to' ); }
				function _doing_it_wrong( $function, $message, $version ) { $GLOBALS['misuse'] = array( $function, $version ); }
			}
			$p = new WP_HTML_Tag_Processor( '<a>' );
			$p->next_tag();
			$p->set_attribute( 'to', 'b' );
			$p->seek( 'nowhere' );
			return array( $p->get_updated_html(), $GLOBALS['misuse'] );
			PHP;

		$this->assertSame( array( '<a to="escaped:b">', array( 'WP_HTML_Tag_Processor::seek', '6.2.0' ) ), Php::native()->evaluate( $code ) );
	}

	public function test_it_leaves_a_loaded_wordpress_as_it_is(): void {
		$code = 'WpHtml\load(); return array( ' . WordPress::class . '::is_native( "WP_HTML_Tag_Processor" ), WP_HTML_Processor::normalize( "<p>" ) );';

		$this->assertSame( array( true, '<p></p>' ), Php::native()->wordpress()->evaluate( $code ) );
		$this->assertSame( array( false, '<p></p>' ), Php::native()->ini( array( 'wp_html_native.takeover' => '0' ) )->wordpress()->evaluate( $code ) );
	}

	public function test_loading_wordpress_afterwards_works_or_names_the_cause(): void {
		$result = Php::native()->run( 'WpHtml\load(); ' . WordPress::class . '::load( $folder ); echo WP_HTML_Processor::normalize( "<p>" );', array( 'folder' => Env::wordpress() ) );

		if ( 0 === $result->status ) {
			$this->assertSame( '<p></p>', $result->output() );
		} else {
			$this->assertSame( 255, $result->status );
			$this->assertStringContainsString( 'WpHtml\load()', $result->stderr );
		}
	}

	private function assert_as_in_the_newest_release( string $code, array $variables ): void {
		if ( ! WordPress::is_at_least( '7.1' ) ) {
			$this->markTestSkipped( 'This compares with the newest line of WordPress.' );
		}
		$this->assertSame( Php::plain()->wordpress()->evaluate( $code, $variables ), Php::native()->evaluate( "WpHtml\\load(); $code", $variables ) );
	}
}
