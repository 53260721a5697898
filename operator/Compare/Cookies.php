<?php

namespace WpHtml\Operator\Compare;

use WpHtml\Operator\Cli\Misuse;

/** The cookies for `--cookie`. They are as good as a password, so no argument, message or report may hold one. */
final class Cookies {
	private const MAX_BYTES = 1 << 15;

	/** Shorter values, as in `woocommerce_items_in_cart=1`, are no secret and would be found all over a page. */
	private const SHORTEST_SECRET = 6;

	/** @var array<string, string> Each secret, and what stands in its place. */
	private array $secrets = array();

	private string $key;

	/** @param list<string> $pairs Such as `name=value`. */
	private function __construct( private array $pairs ) {
		$this->key = random_bytes( 16 );
		foreach ( $pairs as $pair ) {
			// A login cookie is `user|expiry|token|signature`, and a plugin may print any part of it, in any escaping.
			$value = explode( '=', $pair, 2 )[1] ?? '';
			$parts = array();
			preg_match_all( '~[[:alnum:]]{12,}~', urldecode( $value ), $parts );
			foreach ( array( $value, urldecode( $value ), ...$parts[0] ) as $secret ) {
				if ( strlen( $secret ) >= self::SHORTEST_SECRET ) {
					$this->secrets[ $secret ] = '[cookie]';
				}
			}
		}
	}

	/**
	 * @param ?string $file It holds a browser's `Cookie` header, or curl's cookie jar. `-` is the standard input.
	 * @throws Misuse
	 */
	public static function read( ?string $file ): self {
		if ( null === $file ) {
			return new self( array() );
		}
		// PHP cannot open a pipe by its path, which is how a shell passes `<( … )`.
		$source = (string) preg_replace( array( '~^(?![/-])~', '~^(-|/dev/stdin)$~D', '~^/dev/fd/~' ), array( './', 'php://stdin', 'php://fd/' ), $file );
		if ( 'php://stdin' === $source && stream_isatty( STDIN ) ) {
			fwrite( STDERR, "Paste the cookies, then press Enter and Ctrl-D.\n" );
		}
		$text = is_dir( $source ) ? false : @file_get_contents( $source, length: self::MAX_BYTES + 1 );
		if ( false === $text ) {
			throw new Misuse( '--cookie needs a readable file that holds the cookies, or - for the standard input. Never give the cookies themselves: other users can see the arguments.' );
		}
		// In curl's jar, the last two of a line's seven fields are the name and the value.
		$header = preg_replace( array( '~^\xEF\xBB\xBF~', '~\R~', '~^(?:[^\t\n]*\t){5}([^\t\n]*)\t~m', '~^#.*|^\s*Cookie:~mi' ), array( '', "\n", '$1=', '' ), $text );
		$pairs  = array_values( array_filter( array_map( trim( ... ), explode( ';', strtr( (string) $header, "\n", ';' ) ) ) ) );
		if ( ! $pairs || strlen( $text ) > self::MAX_BYTES || preg_grep( '~^[!-<>-\~]+=[^\0-\37\177]*$~D', $pairs, PREG_GREP_INVERT ) ) {
			throw new Misuse( "The input of --cookie is neither a Cookie header, such as a=1; b=2, nor curl's cookie jar, in UTF-8 and within 32 kB." );
		}
		return new self( $pairs );
	}

	/** The line for a request, if there are cookies. */
	public function header(): string {
		return $this->pairs ? 'Cookie: ' . implode( '; ', $this->pairs ) . "\r\n" : '';
	}

	public function are_for_a_login(): bool {
		return array() !== preg_grep( '~^wordpress_(logged_in_|sec_)?[[:xdigit:]]{32}=~', $this->pairs );
	}

	/** The site may also renew a session. What it sets becomes a keyed hash, which can still be compared. */
	public function hidden_in( string $text ): string {
		$hide = fn ( array $found ): string => '[cookie ' . substr( hash_hmac( 'sha256', (string) $found[0], $this->key ), 0, 8 ) . ']';
		return $this->pairs ? strtr( (string) preg_replace_callback( '~^Set-Cookie:[^=\r\n]*=\K[^;\r\n]+~mi', $hide, $text ), $this->secrets ) : $text;
	}
}
