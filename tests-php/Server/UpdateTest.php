<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\DataProvider;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** Files change while OPcache is warm. */
final class UpdateTest extends ServerTestCase {
	private const HTML = array( 'WP_HTML_Tag_Processor', 'WP_HTML_Processor' );

	public function test_an_update_of_wordpress(): void {
		$install = new Install();
		$update  = new Install( array(), $this->other_wordpress() );
		$server  = $this->serve();
		$this->assert_response( $before = $install->expected(), $install, $install->request( $server ) );

		foreach ( array( ...glob( "$update->path/*.php" ), ...glob( "$update->path/wp-includes/*.php" ), ...glob( "$update->path/wp-includes/*/*.php" ) ) as $path ) {
			$install->write( substr( $path, strlen( "$update->path/" ) ), file_get_contents( $path ) );
		}

		$this->assertNotSame( $before, $after = $update->expected() );
		$this->assert_response( $after, $install, $install->request( $server ) );
	}

	/** Some mixtures fail on WordPress's own PHP, for lack of a function. There the worker must only survive. */
	public function test_every_step_of_an_update_behaves_as_without_the_extension(): void {
		$install = new Install();
		$other   = $this->other_wordpress();
		$native  = $this->serve();
		$plain   = new FastCgi( Php::plain()->opcache()->ini( array( 'opcache.revalidate_freq' => '0' ) ) );
		$outcome = static function ( FastCgi $server ) use ( $install ): array {
			$body = $server->get( "$install->path/index.php" )['body'];
			return str_starts_with( $body, 'a:' ) ? unserialize( $body ) : array( 'results' => null, 'status' => array() );
		};

		$reasons = array();
		foreach ( array_intersect( Install::parser_files( $install->path ), Install::parser_files( $other ) ) as $file ) {
			$install->write( "wp-includes/$file", file_get_contents( "$other/wp-includes/$file" ) );
			$response = $outcome( $native );
			$reasons  = array( ...$reasons, ...array_column( $response['status'], 'reason' ) );
			$expected = $outcome( $plain )['results'];
			if ( null !== $expected ) {
				$this->assertSame( $expected, $response['results'], $file );
			}
		}
		$this->assertContains( 'unknown-combination', $reasons );
	}

	public function test_a_plugin_that_was_compiled_for_php_classes_can_call_native_ones(): void {
		$install = new Install();
		$server  = $this->serve();
		$install->write( 'plugin.php', '<?php echo " ", WP_HTML_Decoder::decode_text_node( "&lt;" ), WP_HTML_Processor::normalize( "<p>" );' );
		$script = $install->write( 'site.php', '<?php ini_set( "wp_html_native.takeover", $_GET["on"] ); require "index.php"; require "plugin.php";' );

		foreach ( array( '0' => array(), '1' => WordPress::classes() ) as $on => $native ) {
			$body = $server->get( $script, "/?on=$on" )['body'];
			$this->assertSame( $native, unserialize( substr( $body, 0, -9 ) )['native'] );
			$this->assertStringEndsWith( ' <<p></p>', $body );
		}
	}

	public static function patches(): array {
		return array(
			'a replaced class'  => array( 'html-api/class-wp-html-tag-processor.php', "'#text'", "'#patched'", self::HTML ),
			'an embedded class' => array( 'html-api/class-wp-html-open-elements.php', '$this->stack[] = $stack_item;', '$this->stack[] = $stack_item; $stack_item->node_name = str_replace( "LI", "DD", $stack_item->node_name );', array( 'WP_HTML_Processor' ) ),
			'embedded data'     => array( 'html-api/html5-named-character-references.php', '∉', '∌', array( 'WP_HTML_Decoder', ...self::HTML ) ),
			'the block parser'  => array( 'class-wp-block-parser.php', 'return $this->output;', 'return array_reverse( $this->output );', array( 'WP_Block_Parser' ) ),
		);
	}

	/** @dataProvider patches */
	#[DataProvider( 'patches' )]
	public function test_a_patch_to_one_file_takes_effect_and_can_be_undone( string $file, string $old, string $new, array $left_to_php ): void {
		$install  = new Install();
		$original = $install->read( "wp-includes/$file" );
		$server   = $this->serve();
		$this->assert_response( $before = $install->expected(), $install, $install->request( $server ) );

		$path = $install->write( "wp-includes/$file", str_replace( $old, $new, $original ) );
		$this->assertNotSame( $before, $patched = $install->expected() );
		$this->assert_response( $patched, $install, $response = $install->request( $server ), $left_to_php );
		$this->assertSame( $path, $response['status'][ $left_to_php[0] ]['file'] );

		$install->write( "wp-includes/$file", $original );
		$this->assert_response( $before, $install, $install->request( $server ) );
	}

	/** WordPress's updater invalidates each file that it writes. */
	public function test_where_opcache_ignores_timestamps_the_cached_code_counts(): void {
		[ $file, $old, $new, $left_to_php ] = self::patches()['embedded data'];

		$install  = new Install();
		$original = $install->read( "wp-includes/$file" );
		$server   = $this->serve( array( 'opcache.validate_timestamps' => '0' ) );
		$this->assert_response( $before = $install->expected(), $install, $install->request( $server ) );

		$install->write( "wp-includes/$file", str_replace( $old, $new, $original ) );
		$this->assert_response( $before, $install, $install->request( $server ) );

		$server->get( $install->write( 'invalidate.php', "<?php opcache_invalidate( __DIR__ . '/wp-includes/$file', true );" ) );
		$this->assert_response( $patched = $install->expected(), $install, $install->request( $server ), $left_to_php );

		$install->write( "wp-includes/$file", $original );
		$this->assert_response( $patched, $install, $install->request( $server ), $left_to_php );
	}
}
