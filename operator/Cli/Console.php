<?php

namespace WpHtml\Operator\Cli;

/** The output. File names and pages come from customers, so nothing in them may reach the terminal as a control code. */
final class Console {
	private const CLEAR_LINE = "\r\e[K";

	private bool $shows_progress = false;

	public function line( string $text = '' ): void {
		$this->raw( self::printable( $text ) . "\n" );
	}

	public function raw( string $text ): void {
		$this->clear_progress();
		echo $text;
	}

	public function error( string $text ): void {
		$this->clear_progress();
		fwrite( STDERR, 'wp-html-native: ' . self::printable( $text ) . "\n" );
	}

	/** Shows a line on a terminal, until the next output. */
	public function progress( string $text ): void {
		if ( stream_isatty( STDERR ) ) {
			fwrite( STDERR, self::CLEAR_LINE . substr( addcslashes( $text, "\0..\37\177..\377" ), 0, 79 ) );
			$this->shows_progress = true;
		}
	}

	public static function json( mixed $value ): string {
		return (string) json_encode( $value, JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE );
	}

	public static function count( int $number, string $noun ): string {
		return "$number $noun" . ( 1 === $number ? '' : 's' );
	}

	private function clear_progress(): void {
		if ( $this->shows_progress ) {
			fwrite( STDERR, self::CLEAR_LINE );
			$this->shows_progress = false;
		}
	}

	private static function printable( string $text ): string {
		$is_plain_utf8 = 0 === preg_match( '~[\x{80}-\x{9f}]~u', $text );
		return addcslashes( $text, $is_plain_utf8 ? "\0..\37\177" : "\0..\37\177..\377" );
	}
}
