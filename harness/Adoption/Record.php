<?php

namespace WpHtml\Harness\Adoption;

/** One release's lines in a list of releases. */
final class Record {
	/** @var array<string, string> For each changed function that the record does not vouch for, a sentence that says why. */
	public array $left_unknown = array();

	/** @param array<string, string> $changes What differs from the release that it is like, as in a Library's release. */
	public function __construct( public readonly string $version, public readonly string $like, private ?string $profile, public array $changes ) {
	}

	public function leave_unknown( string $function, string $reason ): void {
		$this->changes[ $function ]        = preg_replace( '~^\S+~', 'unknown', $this->changes[ $function ] );
		$this->left_unknown[ $function ] ??= "$function and the functions that embed it stay PHP: $reason.";
	}

	/** If not, the classes are native already, and need no tests. */
	public function changes_classes(): bool {
		return null !== $this->profile || preg_grep( '~\.php$~', array_keys( $this->changes ) );
	}

	/** False if every change has been left unknown. */
	public function is_of_use(): bool {
		return ! $this->left_unknown || array_diff_key( $this->changes, $this->left_unknown );
	}

	public function __toString(): string {
		return "release $this->version like $this->like" . ( null === $this->profile ? '' : " profile $this->profile" ) . "\n" . self::lines( $this->changes );
	}

	/** @param array<string, string> $changes */
	public static function lines( array $changes ): string {
		return implode( array_map( static fn ( $entry, $code ) => "\t" . basename( $entry ) . " $code\n", array_keys( $changes ), $changes ) );
	}
}
