<?php

namespace WpHtml\Operator\Compare;

use WpHtml\Operator\Cli\Coverage;

/** One rendering of a page. */
final class Response {
	/**
	 * @param string       $text    The status line, the headers and the body.
	 * @param float        $seconds The CPU time that PHP took.
	 * @param list<string> $done    What the request's task came to: the pages that it found, or the items that it filtered.
	 */
	public function __construct(
		public readonly string $text,
		public readonly float $seconds,
		public readonly Coverage $coverage,
		public readonly bool $is_logged_in,
		public readonly array $done
	) {
	}

	/**
	 * @param list<self> $responses
	 * @return list<string>
	 */
	public static function texts( array $responses ): array {
		return array_map( static fn ( self $response ): string => $response->text, $responses );
	}

	/**
	 * @param list<self> $responses
	 * @return list<float>
	 */
	public static function times( array $responses ): array {
		return array_map( static fn ( self $response ): float => $response->seconds, $responses );
	}

	public function status(): int {
		return (int) substr( $this->text, strlen( 'HTTP/1.0 ' ), 3 );
	}

	/** Where a redirect leads. */
	public function location(): ?string {
		$found = array();
		preg_match( '~^Location: *([^\r]*)~mi', explode( "\r\n\r\n", $this->text, 2 )[0], $found );
		return 3 === intdiv( $this->status(), 100 ) ? $found[1] ?? null : null;
	}
}
