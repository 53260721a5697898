<?php

namespace WpHtml\Operator\Compare;

use WpHtml\Operator\Cli\Misuse;

/** A page's URL. It only ever names the page to the site's code: no connection is made to its host. */
final class Address {
	private const PATTERN = '~^(?:(?<scheme>https?)://(?<host>[\w.-]+|\[[\da-f:]+])(?::(?<port>\d{1,5}))?(?=[/?#]|$)|(?=/(?!/)))(?<target>[^#]*)~i';

	/** @param string $target The path and the query. */
	private function __construct( public readonly string $scheme, public readonly string $host, public readonly string $port, public readonly string $target ) {
	}

	/**
	 * @param string $url   A whole URL, or a path.
	 * @param ?self  $site  Gives a path its host.
	 * @throws Misuse
	 */
	public static function of( string $url, ?self $site = null ): self {
		return self::parse( $url, $site ) ?? throw new Misuse( "$url is neither a path, such as /shop/, nor an http or https URL without a password." );
	}

	public static function parse( string $url, ?self $site = null ): ?self {
		$parts = array();
		if ( ! preg_match( self::PATTERN, trim( $url ), $parts ) ) {
			return null;
		}
		$target = '/' . ltrim( (string) preg_replace_callback( '~[^!-\~]~', static fn ( array $byte ): string => rawurlencode( $byte[0] ), $parts['target'] ), '/' );
		return '' === $parts['host']
			? new self( $site->scheme ?? 'http', $site->host ?? 'localhost', $site->port ?? '', $target )
			: new self( strtolower( $parts['scheme'] ), $parts['host'], $parts['port'], $target );
	}

	public function authority(): string {
		return '' === $this->port ? $this->host : "$this->host:$this->port";
	}

	public function query(): string {
		return explode( '?', $this->target, 2 )[1] ?? '';
	}

	public function url(): string {
		return "$this->scheme://{$this->authority()}$this->target";
	}

	public function path(): string {
		return rawurldecode( explode( '?', $this->target, 2 )[0] );
	}

	/** @return array<string, string> What a web server would put in `$_SERVER` about the address. */
	public function server_variables(): array {
		$is_secure = 'https' === $this->scheme;
		return array(
			'REQUEST_URI'    => $this->target,
			'REQUEST_SCHEME' => $this->scheme,
			'SERVER_NAME'    => $this->host,
			'SERVER_PORT'    => '' !== $this->port ? $this->port : ( $is_secure ? '443' : '80' ),
		) + ( $is_secure ? array( 'HTTPS' => 'on' ) : array() );
	}
}
