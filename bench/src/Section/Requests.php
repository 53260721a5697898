<?php

namespace WpHtml\Bench\Section;

use RuntimeException;
use WpHtml\Bench\Bench;
use WpHtml\Bench\Chart;
use WpHtml\Bench\Sites;
use WpHtml\Bench\Table;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Site;
use WpHtml\Harness\Support\WordPress;

/** Whole requests to real sites under PHP-FPM: without the extension, with it, and without it again as a control. */
final class Requests {
	private const PER_ROUND = 4;
	private const POSTS     = 12;

	/** A site of the user's own may have plugins that call home. These PHPs have no curl. */
	private const OFFLINE = array( 'allow_url_fopen' => '0', 'disable_functions' => 'fsockopen,pfsockopen,stream_socket_client,mail', 'memory_limit' => '1G' );

	/** Every order of the three servers, so that none gains from its place. */
	private const ORDERS = array( array( 0, 1, 2 ), array( 1, 2, 0 ), array( 2, 0, 1 ), array( 0, 2, 1 ), array( 2, 1, 0 ), array( 1, 0, 2 ) );

	public static function run( Bench $bench ): void {
		$obstacle = Site::obstacle() ?? ( null === FastCgi::fpm() ? 'This PHP lacks FPM.' : null );
		if ( null !== $obstacle ) {
			throw new RuntimeException( "$obstacle Run bin/setup tests." );
		}
		[ $block, $classic ] = array( Sites::block(), Sites::classic() );
		$block->evaluate( Php::native(), WordPress::class . '::require_native( ...' . WordPress::class . '::classes() );' );

		$count = self::PER_ROUND * $bench->options->rounds;
		$posts = $block->some_posts( self::POSTS );
		$cases = array(
			'Block theme, home'              => array( $block->path, array( '/' ), $count ),
			'Block theme, post'              => array( $block->path, $posts, $count ),
			'Block theme, home, with plugin' => array( $block->path, array( '/?walk' ), $count ),
			'Block theme, post, with plugin' => array( $block->path, array_map( static fn ( string $post ): string => "$post?walk", $posts ), $count ),
			'Classic theme, home'            => array( $classic->path, array( '/' ), $count ),
			'Classic theme, post'            => array( $classic->path, $classic->some_posts( self::POSTS ), $count ),
			'Classic theme, REST list'       => array( $classic->path, array( '/wp-json/wp/v2/posts' ), $count ),
			'Classic theme, feed'            => array( $classic->path, array( '/feed/' ), $count ),
			'Saving, block posts with KSES'  => array( $block->path, array( '/?save' ), $bench->options->rounds ),
		);
		$own   = array_map( static fn ( array $request ): array => array( $request[0], array( $request[1] ), $count ), $bench->options->requests );

		$large   = array( 'opcache.memory_consumption' => '1024', 'opcache.max_accelerated_files' => '100000' );
		$servers = array_map( static fn ( Php $php ): FastCgi => new FastCgi( $php->opcache()->ini( self::OFFLINE + $large ) ), array( Php::plain(), Php::native(), Php::plain() ) );
		$table   = new Table(
			"A PHP-FPM worker's CPU time: medians of $count requests, taken in turn, with 95% intervals. The control is WordPress against itself.",
			array( 'Request' => -30, 'WordPress' => 9, 'Native' => 9, 'Saved' => 6, 'Its interval' => 16, 'Control' => 7, "The control's interval" => 22 )
		);
		$chart   = new Chart(
			'CPU time that a PHP worker saves',
			sprintf( 'Whole requests with and without the extension. WordPress %s, PHP-FPM %s, OPcache on, no page cache.', WordPress::version(), PHP_VERSION )
		);
		foreach ( $own + $cases as $name => [ $folder, $addresses, $turns ] ) {
			$cells = self::race( $servers, "$folder/index.php", $addresses, $turns );
			$table->row( $name, ...$cells );
			[ $kind, $request ] = explode( ', ', $name, 2 );
			$chart->add( $kind, $request, floatval( $cells[2] ), round( floatval( $cells[2] ) ) . '%', "control {$cells[4]}" );
		}
		$chart->save( $bench->options->site_chart );
		$table->row( 'An empty script', ...self::race( $servers, "$block->path/wp-content/plugins/index.php", array( '/' ), 20 * $count ) );
	}

	/**
	 * @param list<FastCgi> $servers
	 * @param list<string>  $addresses
	 * @return list<string> The table's cells.
	 */
	private static function race( array $servers, string $script, array $addresses, int $count ): array {
		foreach ( $addresses as $address ) {
			$servers[0]->get( $script, $address ); // The first rendering stores things that later ones show.
			$responses = array_map( static fn ( FastCgi $server ): array => $server->get( $script, $address ), $servers );
			[ $plain, $native, $again ] = array_map( static fn ( array $response ): string => Site::without_clock( $response['body'] ), $responses );
			// Some plugins put a random value into each page. `wp-html-native compare` can tell those apart.
			if ( array( 200, 200, 200 ) !== array_column( $responses, 'status' ) || $plain === $again && $plain !== $native ) {
				throw new RuntimeException( "The servers do not give the same page for $address." );
			}
		}

		$times = array( array(), array(), array() );
		for ( $turn = 0; $turn < $count; $turn++ ) {
			// The order moves on once more after each lap of the addresses, or an address might always get the same.
			foreach ( self::ORDERS[ ( $turn + intdiv( $turn, max( 6, count( $addresses ) ) ) ) % 6 ] as $side ) {
				$start = self::cpu_time( $servers[ $side ] );
				$servers[ $side ]->get( $script, $addresses[ $turn % count( $addresses ) ] );
				$times[ $side ][] = self::cpu_time( $servers[ $side ] ) - $start;
			}
		}
		return array(
			Table::time( Bench::quantile( $times[0], 0.5 ) ),
			Table::time( Bench::quantile( $times[1], 0.5 ) ),
			...self::saving( $times[0], $times[1] ),
			...self::saving( $times[0], $times[2] ),
		);
	}

	private static function cpu_time( FastCgi $server ): float {
		return floatval( $server->get( dirname( __DIR__, 2 ) . '/site/cpu-time.php' )['body'] );
	}

	/**
	 * The median saving over the pairs, and the order statistics that hold the true median with 95% confidence.
	 *
	 * @param list<float> $before
	 * @param list<float> $after
	 * @return list<string>
	 */
	private static function saving( array $before, array $after ): array {
		$saved = array_map( static fn ( float $one, float $other ): float => 1 - fdiv( $other, $one ), $before, $after );
		$reach = min( 0.499, 0.98 / sqrt( count( $saved ) ) );
		$at    = static fn ( float $share ): string => Table::percent( Bench::quantile( $saved, $share ) );
		return array( $at( 0.5 ), $at( 0.5 - $reach ) . ' to ' . $at( 0.5 + $reach ) );
	}
}
