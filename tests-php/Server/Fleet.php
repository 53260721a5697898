<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Assert;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;

/** Each kind of server that hosts run, with several workers that are soon replaced. */
final class Fleet {
	public const WORKERS = 3;

	/** For a data provider. */
	public static function kinds(): array {
		return array(
			'FPM'     => array( 'FPM' ),
			'Apache'  => array( 'Apache' ),
			'php-cgi' => array( 'php-cgi' ),
		);
	}

	public static function start( string $kind, array $settings = array(), int $requests_per_worker = 4 ): FastCgi|Apache {
		$php      = Php::native()->opcache()->ini( $settings );
		$obstacle = match ( $kind ) {
			'FPM'     => FastCgi::fpm() ? null : 'This PHP lacks FPM.',
			'Apache'  => Apache::obstacle(),
			'php-cgi' => FastCgi::cgi() ? null : 'This PHP lacks php-cgi.',
		};
		null === $obstacle || Assert::markTestSkipped( $obstacle );
		return match ( $kind ) {
			'FPM'     => new FastCgi( $php, array( 'www' => array( 'pm.max_children' => self::WORKERS, 'pm.max_requests' => $requests_per_worker ) ) ),
			'Apache'  => new Apache( $php, self::WORKERS, $requests_per_worker ),
			'php-cgi' => new FastCgi( $php->env( array( 'PHP_FCGI_CHILDREN' => self::WORKERS, 'PHP_FCGI_MAX_REQUESTS' => $requests_per_worker ) ), prefers_cgi: true ),
		};
	}

	/**
	 * Sends each site so many requests, all at once.
	 *
	 * @return list<list<array>> For each site, what Tenant::read() makes of its responses.
	 */
	public static function load( FastCgi|Apache $server, int $count, Tenant ...$sites ): array {
		$pending = $answers = array();
		for ( $round = 0; $round < $count; $round++ ) {
			foreach ( $sites as $at => $site ) {
				$pending[] = array( $at, $server->send( $site->script ) );
			}
		}
		foreach ( $pending as [ $at, $wait ] ) {
			$answers[ $at ][] = Tenant::read( $wait() );
		}
		return $answers;
	}

	/** @return list<string> The extension's lines in that text, from the word after its name. */
	public static function lines( string $log ): array {
		preg_match_all( '~wp_html_native: (.*)~', $log, $lines );
		return $lines[1];
	}
}
