<?php

namespace WpHtml\Harness\Differential;

use WpHtml\Harness\Support\Env;

/** Cases and traces as text. Both are JSON in which each character below U+0100 stands for one byte. */
final class Report {
	public static function failure( string $suite, array $case, Outcome $outcome, ?string $against ): string {
		return "the two sides differ.\n"
			. '  document ' . self::encode( $case['document'] ) . "\n"
			. self::calls( $outcome, 8 )
			. '  php harness/differential.php --wordpress ' . escapeshellarg( Env::wordpress() )
			. ( null === $against ? '' : ' --against ' . escapeshellarg( $against ) )
			. " --replay '" . self::encode( compact( 'suite' ) + $case, JSON_HEX_APOS ) . "'\n";
	}

	/** The difference, after at most $context of the calls that agree. */
	public static function calls( Outcome $outcome, int $context ): string {
		if ( null === $outcome->expected ) {
			return "  WordPress's PHP died: $outcome->log\n";
		}
		$agreed = array_slice( $outcome->expected, 0, $outcome->index );
		$text   = '';
		foreach ( array_slice( $agreed, -$context ) as $entry ) {
			$text .= '  both     ' . self::entry( $entry ) . "\n";
		}
		if ( null === $outcome->actual ) {
			return str_replace( "\n  both    ", "\n  expected", "\n$text" ) . "  The other process died: $outcome->log\n";
		}
		if ( null !== $outcome->index ) {
			$text .= '  expected ' . self::entry( $outcome->expected[ $outcome->index ] ?? 'nothing more' ) . "\n";
			$text .= '  actual   ' . self::entry( $outcome->actual[ $outcome->index ] ?? 'nothing more' ) . "\n";
		}
		return $text;
	}

	/** @return array{string, array} The suite's name and the case. */
	public static function decode( string $json ): array {
		$case = self::map_strings(
			json_decode( $json, true, 512, JSON_THROW_ON_ERROR ),
			static fn ( $text ) => preg_replace_callback( '~[\xC2\xC3].~s', static fn ( $pair ) => chr( ord( $pair[0][0] ) << 6 & 0xFF | ord( $pair[0][1] ) & 0x3F ), $text )
		);
		return array(
			$case['suite'] ?? throw new \RuntimeException( 'The case names no suite.' ),
			array(
				'document' => $case['document'] ?? '',
				'options'  => $case['options'] ?? array(),
				'calls'    => $case['calls'] ?? array(),
			),
		);
	}

	public static function encode( mixed $value, int $flags = 0 ): string {
		$widen = static fn ( $text ) => preg_replace_callback( '~[\x80-\xFF]~', static fn ( $byte ) => pack( 'C2', 0xC0 | ord( $byte[0] ) >> 6, ord( $byte[0] ) & 0xBF ), $text );
		return json_encode( self::map_strings( $value, $widen ), $flags | JSON_UNESCAPED_SLASHES | JSON_PRESERVE_ZERO_FRACTION | JSON_PARTIAL_OUTPUT_ON_ERROR );
	}

	private static function entry( array|string $entry ): string {
		return is_string( $entry ) ? $entry : "$entry[0]: " . self::encode( $entry[1] ) . ( $entry[2] ? ' after ' . self::encode( $entry[2] ) : '' );
	}

	private static function map_strings( mixed $value, callable $change ): mixed {
		if ( ! is_array( $value ) ) {
			return is_string( $value ) ? $change( $value ) : $value;
		}
		$changed = array();
		foreach ( $value as $key => $item ) {
			$changed[ self::map_strings( $key, $change ) ] = self::map_strings( $item, $change );
		}
		return $changed;
	}
}
