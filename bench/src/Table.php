<?php

namespace WpHtml\Bench;

/** A Markdown table, printed row by row as the figures come in. */
final class Table {
	/** @param array<string, int> $columns The width under each heading. A negative one aligns left. */
	public function __construct( string $title, private array $columns ) {
		echo "\n$title\n\n";
		$this->row( ...array_keys( $columns ) );
		$rule = static fn ( int $width ): string => str_repeat( '-', abs( $width ) - 1 ) . ( $width < 0 ? '-' : ':' );
		$this->row( ...array_map( $rule, array_values( $columns ) ) );
	}

	public function row( string ...$cells ): void {
		$pad = static fn ( int $width, ?string $cell ): string => sprintf( "%{$width}s", $cell ?? '' );
		echo '| ', implode( ' | ', array_map( $pad, array_values( $this->columns ), $cells ) ), " |\n";
	}

	public static function time( float $seconds ): string {
		return $seconds < 1 ? self::three_digits( $seconds * 1000 ) . ' ms' : self::three_digits( $seconds ) . ' s';
	}

	public static function ratio( float $ratio ): string {
		return number_format( $ratio, $ratio < 100 ? ( $ratio < 2 ? 2 : 1 ) : 0 ) . 'x';
	}

	public static function percent( float $share ): string {
		return number_format( 100 * $share, 1 ) . '%';
	}

	public static function bytes( ?int $bytes ): string {
		return match ( true ) {
			null === $bytes  => '',
			$bytes < 1000    => "$bytes B",
			$bytes < 1000000 => self::three_digits( $bytes / 1e3 ) . ' kB',
			default          => self::three_digits( $bytes / 1e6 ) . ' MB',
		};
	}

	private static function three_digits( float $number ): string {
		return number_format( $number, max( 0, 2 - (int) floor( log10( max( $number, 0.1 ) ) ) ) );
	}
}
