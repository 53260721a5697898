<?php

namespace WpHtml\Tests\Takeover;

/** Changes source as PHP includes it, as mocking and coverage tools do. */
final class Instrumenter {
	/** @var callable(string): string */
	private static $change;

	public $context;
	private string $rest;
	private array $status;

	public static function install( callable $change ): void {
		self::$change = $change;
		stream_wrapper_unregister( 'file' );
		stream_wrapper_register( 'file', self::class );
	}

	public function stream_open( string $path, string $mode, int $options ): bool {
		$is_include = 0 !== ( $options & 128 );
		$source     = self::unwrapped( static fn () => file_get_contents( $path ) );

		$this->rest   = $is_include ? ( self::$change )( $source ) : $source;
		$this->status = array( 'size' => strlen( $this->rest ) );
		return true;
	}

	public function stream_read( int $count ): string {
		[ $part, $this->rest ] = array( substr( $this->rest, 0, $count ), substr( $this->rest, $count ) );
		return $part;
	}

	public function stream_eof(): bool {
		return '' === $this->rest;
	}

	public function stream_stat(): array {
		return $this->status;
	}

	public function stream_set_option(): bool {
		return false;
	}

	public function url_stat( string $path ): array|false {
		return self::unwrapped( static fn () => @stat( $path ) );
	}

	private static function unwrapped( callable $body ): mixed {
		stream_wrapper_restore( 'file' );
		$result = $body();
		self::install( self::$change );
		return $result;
	}
}
