<?php

namespace WpHtml\Bench\Section;

use RuntimeException;
use WpHtml\Bench\Bench;
use WpHtml\Bench\Share;
use WpHtml\Bench\Table;
use WpHtml\Tests\Support\FastCgi;
use WpHtml\Tests\Support\Php;
use WpHtml\Tests\Support\Site;
use WpHtml\Tests\Support\WordPress;

/** Whole requests to a real site under PHP-FPM, with and without the extension. */
final class Requests {
	private const PER_ROUND = 4;
	private const POSTS     = 12;

	public static function run( Bench $bench ): void {
		$obstacle = Site::obstacle() ?? ( null === FastCgi::fpm() ? 'This PHP lacks FPM.' : null );
		if ( null !== $obstacle ) {
			throw new RuntimeException( "$obstacle Run bin/setup tests." );
		}
		$site = new Site();
		$site->add_plugin( 'walk', 'require ' . var_export( dirname( __DIR__, 2 ) . '/site/walk.php', true ) . ';' );
		$site->evaluate( Php::native(), WordPress::class . '::require_native( ...' . WordPress::class . '::classes() );' );

		$count = self::PER_ROUND * $bench->options->rounds;
		$posts = $site->some_posts( self::POSTS );
		$cases = array(
			'Home page'              => array( '/' ),
			'Posts'                  => $posts,
			'Home page, with plugin' => array( '/?walk' ),
			'Posts, with plugin'     => array_map( static fn ( string $post ): string => "$post?walk", $posts ),
		);

		$sides   = array( Php::plain()->opcache(), Php::native()->opcache() );
		$servers = array( new FastCgi( $sides[0] ), new FastCgi( $sides[1] ) );
		$table   = new Table(
			"Whole requests under PHP-FPM: medians of $count, taken in turn. The plugin walks each finished page.",
			array( 'Request' => -22, 'WordPress' => 9, 'Native' => 9, 'Time saved' => 10, 'Its quartiles' => 16 )
		);
		foreach ( $cases as $name => $addresses ) {
			$table->row( $name, ...self::race( $servers, "$site->path/index.php", $addresses, $count ) );
		}
		$table->row( 'An empty script', ...self::race( $servers, "$site->path/wp-content/plugins/index.php", array( '/' ), 100 * $count ) );

		if ( null !== Share::obstacle() ) {
			echo "\nThe replaced classes' share of a request is left out. ", Share::obstacle(), "\n";
			return;
		}
		$shares = array( new Share( $sides[0], $site ), new Share( $sides[1], $site ) );
		$table  = new Table( "The replaced classes' share of a request, sampled in $count.", array( 'Request' => -22, 'WordPress' => 9, 'Native' => 9 ) );
		foreach ( $cases as $name => $addresses ) {
			$table->row( $name, ...array_map( static fn ( Share $share ): string => self::percent( $share->of( $addresses, $count ), 2 ), $shares ) );
		}
	}

	/**
	 * @param array{FastCgi, FastCgi} $servers
	 * @param list<string>            $addresses
	 * @return list<string> The table's cells.
	 */
	private static function race( array $servers, string $script, array $addresses, int $count ): array {
		foreach ( $addresses as $address ) {
			$servers[0]->get( $script, $address ); // The first rendering stores things that later ones show.
			$responses = array( $servers[0]->get( $script, $address ), $servers[1]->get( $script, $address ) );
			if ( 200 !== $responses[0]['status'] || Site::without_clock( $responses[0]['body'] ) !== Site::without_clock( $responses[1]['body'] ) ) {
				throw new RuntimeException( "The two servers do not give the same page for $address." );
			}
		}

		$times = array( array(), array() );
		for ( $turn = 0; $turn < $count; $turn++ ) {
			$address = $addresses[ intdiv( $turn, 2 ) % count( $addresses ) ];
			foreach ( $turn % 2 ? array( 1, 0 ) : array( 0, 1 ) as $side ) {
				$start = (float) hrtime( true );
				$servers[ $side ]->get( $script, $address );
				$times[ $side ][] = ( (float) hrtime( true ) - $start ) / 1e9;
			}
		}
		$saved = array_map( static fn ( float $plain, float $native ): float => 1 - $native / $plain, $times[0], $times[1] );
		return array(
			Table::time( Bench::quantile( $times[0], 0.5 ) ),
			Table::time( Bench::quantile( $times[1], 0.5 ) ),
			self::percent( Bench::quantile( $saved, 0.5 ) ),
			self::percent( Bench::quantile( $saved, 0.25 ) ) . ' to ' . self::percent( Bench::quantile( $saved, 0.75 ) ),
		);
	}

	private static function percent( float $share, int $decimals = 1 ): string {
		return number_format( 100 * $share, $decimals ) . '%';
	}
}
