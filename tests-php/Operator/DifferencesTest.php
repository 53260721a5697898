<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Operator\Code\Differences;
use WpHtml\Operator\Code\Lineage;
use WpHtml\Operator\Code\Members;
use WpHtml\Operator\Code\Reader;

require_once dirname( __DIR__, 2 ) . '/operator/autoload.php';

/** Which code `scan` takes for relying on a known difference. */
final class DifferencesTest extends TestCase {
	private const STATE   = 'uses the private WP_HTML_Processor::$state';
	private const VIRTUAL = 'uses the private WP_HTML_Processor::is_virtual()';

	private const RELIANT = array(
		'new ReflectionProperty( WP_HTML_Processor::class, "state" );'                                                          => self::STATE,
		'namespace A; use ReflectionProperty as R, wp_html_processor as P; new R( P::class, property: "state" );'               => self::STATE,
		'namespace A; new \ReflectionProperty( "\\\\WP_HTML_" . "Processor", "state" );'                                        => self::STATE,
		'$p = WP_HTML_Processor::create_fragment( $h ); $r = new ReflectionObject( $p ); $r->getProperty( "state" );'           => self::STATE,
		'function f( ?WP_HTML_Tag_Processor $p ) { ( new ReflectionClass( get_class( $p ) ) )->getProperty( "state" ); }'       => self::STATE,
		'/** @param WP_HTML_Processor|null $p */ function f( $p ) { new ReflectionProperty( $p, "state" ); }'                   => self::STATE,
		'if ( $p instanceof WP_HTML_Processor ) { ( fn () => $this->state )->call( $p ); }'                                     => self::STATE,
		'$f = function ( $p ) { return "{$p->state}("; }; Closure::bind( $f, null, WP_HTML_Processor::class );'                 => self::STATE,
		'class A extends WP_HTML_Processor { function f() { new ReflectionProperty( parent::class, "state" ); } }'              => self::STATE,
		'class A extends WP_HTML_Processor {} ( new ReflectionClass( A::class ) )->getParentClass()->getProperty( "state" );'   => self::STATE,
		'class A { function __construct( private WP_HTML_Processor $p ) {} function f() { new ReflectionProperty( $this->p, "state" ); } }' => self::STATE,
		'new ReflectionMethod( "WP_HTML_Processor::is_virtual" );'                                                              => self::VIRTUAL,
		'class A extends WP_HTML_Processor { function f() { new ReflectionMethod( $this, "IS_VIRTUAL" ); } }'                   => self::VIRTUAL,
		'function f( object $p ) { new ReflectionProperty( $p, "duplicate_attributes" ); }'                                     => 'uses the private WP_HTML_Tag_Processor::$duplicate_attributes',
		'( function () { $this->bytes_already_parsed += 4; } )->bindTo( $p, $p );'                                              => 'writes the private WP_HTML_Tag_Processor::$bytes_already_parsed',
		'$r = new ReflectionProperty( "WP_HTML_Tag_Processor", "token_length" ); $r->setValue( $p, 1 );'                        => 'writes the private WP_HTML_Tag_Processor::$token_length',
		'function f( $name ) { new ReflectionProperty( WP_HTML_Processor::class, $name ); }'                                    => 'reaches into WP_HTML_Processor by a computed name',
		'( new ReflectionClass( "WP_HTML_Processor" ) )->getProperties();'                                                      => 'lists the private properties of WP_HTML_Processor',
		'( new ReflectionMethod( "WP_Block_Parser", "parse" ) )->getFileName();'                                                => 'asks Reflection for the source of a method of WP_Block_Parser',
		'$p = WP_HTML_Processor::create_full_parser( $h ); $q = clone $p;'                                                      => 'clones a WP_HTML_Processor',
		'set_transient( "p", serialize( new class( $h ) extends WP_HTML_Tag_Processor {} ) );'                                  => 'serializes a WP_HTML_Tag_Processor, or reads it as an array',
		'$p = new WP_HTML_Tag_Processor( $h ); $all = (array) $p;'                                                              => 'serializes a WP_HTML_Tag_Processor, or reads it as an array',
		'class A extends WP_HTML_Processor { function f() { return end( $this->bookmarks ); } }'                                => 'reads the bookmarks that WP_HTML_Processor sets for itself',
		'( new ReflectionClass( WP_Block_Parser::class ) )->newLazyGhost( $f );'                                                => 'makes a lazy WP_Block_Parser',
		'$GLOBALS["html5_named_character_references"] = $mine;'                                                                 => 'replaces $html5_named_character_references, which the native classes do not consult',
	);

	private const ORDINARY = array(
		'// new ReflectionProperty( WP_HTML_Processor::class, "state" );',
		'echo \'new ReflectionProperty( WP_HTML_Processor::class, "state" );\';',
		'namespace Own; new \ReflectionProperty( WP_HTML_Processor::class, "state" );',
		'class A extends WP_HTML_Processor { private $state; function f() { new ReflectionProperty( $this, "state" ); return $this->state; } }',
		'class A extends WP_HTML_Tag_Processor { private function matches() {} } new ReflectionMethod( A::class, "matches" );',
		'class A extends WP_HTML_Processor { function f( $name ) { new ReflectionMethod( $this, $name ); method_exists( $this, $name ); } }',
		'class A extends WP_HTML_Processor { function f() { $this->set_bookmark( "a" ); return strlen( $this->bookmarks["_a"]->start ); } }',
		'class A extends WP_HTML_Tag_Processor { function f() { return count( $this->bookmarks ) . clone $this; } }',
		'$p = new WP_HTML_Tag_Processor( $h ); new ReflectionProperty( $wpdb, "last_error" ); method_exists( $product, "is_virtual" );',
		'$p = new WP_HTML_Tag_Processor( $h ); new ReflectionProperty( $p, "html" ); method_exists( $p, "next_token" );',
		'$p = new WP_HTML_Tag_Processor( $h ); $a = (array) $p->get_attribute( "a" ); serialize( $p->get_updated_html() );',
		'$p = new WP_HTML_Tag_Processor( $h ); ( fn () => $this->token_starts_at ?? 0 )->call( $p );',
		'function f( WP_HTML_Processor $p ) {} function g( $p ) { return clone $p; }',
		'$p = WP_HTML_Processor::create_fragment( $h ); $p = get_post(); clone $p;',
		'$p = WP_HTML_Processor::create_fragment( $h ); foreach ( $posts as $p ) { clone $p; }',
		'new ReflectionProperty( XML_Reader::class, "sought_tag_name" );',
		'( new ReflectionClass( "WP_HTML_Processor" ) )->getFileName();',
		'global $html5_named_character_references; $html5_named_character_references = WP_Token_Map::from_precomputed_table( $t );',
		'class A extends B {} class B extends A {} clone new A();',
	);

	public function test_reliant_code_is_named(): void {
		foreach ( self::RELIANT as $code => $difference ) {
			$this->assertSame( array( $difference ), self::differences( $code ), $code );
		}
	}

	public function test_ordinary_code_raises_no_alarm(): void {
		foreach ( self::ORDINARY as $code ) {
			$this->assertSame( array(), self::differences( $code ), $code );
		}
	}

	public function test_property_hooks_are_named(): void {
		if ( PHP_VERSION_ID < 80400 ) {
			$this->markTestSkipped( 'Property hooks came with PHP 8.4.' );
		}
		$this->assertSame( array( 'puts a hook on WP_HTML_Tag_Processor::$html' ), self::differences( 'class A extends WP_HTML_Tag_Processor { protected $html { get => ""; } }' ) );
	}

	public function test_the_list_has_every_private_member_of_this_wordpress(): void {
		$code    = '$class = new ReflectionClass( $name );
			$own = fn ( $members ) => array_column( array_filter( $members, fn ( $member ) => $member->isPrivate() && $member->class === $name ), "name" );
			return array( ...preg_filter( "~^~", "\$", $own( $class->getProperties() ) ), ...preg_filter( "~$~", "()", $own( $class->getMethods() ) ) );';
		$checked = 0;
		foreach ( WordPress::classes() as $name ) {
			$private  = Php::plain()->wordpress()->evaluate( $code, compact( 'name' ) );
			$kept     = 'WP_Block_Processor' === $name ? Php::native()->wordpress()->evaluate( $code, compact( 'name' ) ) : Members::READABLE[ $name ] ?? array();
			$checked += count( $private );

			$this->assertSame( array(), array_diff( $private, Members::MISSING[ $name ] ?? array(), $kept ), $name );
		}
		$this->assertGreaterThan( 70, $checked );
	}

	public function test_the_list_says_which_properties_the_extension_can_read(): void {
		$code = '$processor = WP_HTML_Processor::create_fragment( "<p>" );
			$processor->next_tag();
			return array_values( array_filter( $members, function ( $member ) use ( $class, $processor ) {
				try {
					return "$" === $member[0] && array( ( new ReflectionProperty( $class, substr( $member, 1 ) ) )->getValue( $processor ) );
				} catch ( Throwable ) {
					return false;
				}
			} ) );';
		foreach ( Members::READABLE as $class => $readable ) {
			$members = array( ...$readable, ...Members::MISSING[ $class ] );

			$this->assertSame( preg_grep( '~^\$~', $readable ), Php::native()->wordpress()->evaluate( $code, compact( 'class', 'members' ) ) );
		}
	}

	private static function differences( string $code ): array {
		$facts   = Reader::facts( "<?php $code", 'file' );
		$lineage = new Lineage();
		$lineage->learn( $facts );
		self::assertNull( $facts->problem );
		return array_values( array_filter( array_map( static fn ( $usage ) => Differences::describe( $usage, $lineage ), $facts->usages ) ) );
	}
}
