<?php

namespace WpHtml\Harness\Adoption;

use RuntimeException;

/** One release's lines in a list of releases. */
final class Record {
	/** @var array<string, string> For each file or function that the record does not vouch for, a sentence that says why. */
	public array $left_unknown = array();

	/**
	 * @param array<string, string> $changes What differs from the release that it is like: a fingerprint and any flags for each entry.
	 * @param list<string>          $flags   The flags that it gains or loses, such as `+escapes_plainly`.
	 * @param array<string, string> $base    The entries of the release that it is like.
	 */
	public function __construct(
		public readonly string $version,
		public readonly string $like,
		private ?string $profile,
		public array $changes,
		private array $flags,
		private array $base
	) {
	}

	public function leave_unknown( string $entry, string $reason ): void {
		$this->changes[ $entry ]        = preg_replace( '~^\S+~', 'unknown', $this->changes[ $entry ] ?? $this->base[ $entry ] );
		$this->left_unknown[ $entry ] ??= ( Adoption::is_function( $entry ) ? "$entry and the functions that embed it" : Approval::name( $entry ) . ' and all that embeds it' ) . " stay PHP: $reason.";
	}

	/** Whether it behaves in another way than the release that it is like. Any class or function may then be affected. */
	public function changes_flags(): bool {
		return null !== $this->profile || $this->flags;
	}

	/** If not, the classes are native already, and need no tests. */
	public function changes_classes(): bool {
		return $this->changes_flags() || preg_grep( '~\.php$~', array_keys( $this->changes ) );
	}

	/** False if it knows no new code. What it leaves unknown would then also be turned off in the release that it is like. */
	public function is_of_use(): bool {
		$code = static fn ( array $entries ) => preg_replace( '~ .*~', '', $entries );
		return ! $this->left_unknown || array_diff_assoc( $code( array_diff_key( $this->changes, $this->left_unknown ) ), $code( $this->base ) );
	}

	public function without_inherited_flags(): self {
		$record = clone $this;
		foreach ( $this->changes as $entry => $code ) {
			[ $own, $inherited ] = array( strstr( $code, ' ' ), strstr( $this->base[ $entry ], ' ' ) );
			if ( $own === $inherited ) {
				$record->changes[ $entry ] = strtok( $code, ' ' );
			} elseif ( false === $own ) {
				throw new RuntimeException( "In releases.txt, $entry cannot have an empty list of flags. Turn each off, as in --flags '-one -two'." );
			}
		}
		return $record;
	}

	public function __toString(): string {
		return "release $this->version like $this->like" . ( null === $this->profile ? '' : " profile $this->profile" ) . "\n"
			. self::lines( $this->changes )
			. ( $this->flags ? "\t" . implode( ' ', $this->flags ) . "\n" : '' );
	}

	/** @param array<string, string> $changes */
	public static function lines( array $changes ): string {
		return implode( array_map( static fn ( $entry, $code ) => "\t" . basename( $entry ) . " $code\n", array_keys( $changes ), $changes ) );
	}
}
