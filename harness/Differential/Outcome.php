<?php

namespace WpHtml\Harness\Differential;

/** Both sides' traces of one case. A trace is null when its process died. */
final class Outcome {
	/** The index of the first entry that differs. */
	public readonly ?int $index;

	public function __construct( public readonly ?array $expected, public readonly ?array $actual, public readonly string $log ) {
		$this->index = null === $expected || null === $actual ? null : self::first_difference( $expected, $actual );
	}

	/** Where WordPress's PHP itself dies, there is nothing to be equal to. */
	public function differs(): bool {
		return null !== $this->expected && ( null === $this->actual || null !== $this->index );
	}

	private static function first_difference( array $expected, array $actual ): ?int {
		foreach ( $expected as $index => $entry ) {
			if ( Trace::UNDEFINED === $entry ) {
				return null;
			}
			if ( ( $actual[ $index ] ?? null ) !== $entry ) {
				return $index;
			}
		}
		return count( $actual ) > count( $expected ) ? count( $expected ) : null;
	}
}
