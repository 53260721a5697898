<?php

namespace WpHtml\Operator\Compare;

/** How one page came out. */
final class Page {
	/**
	 * @param list<array{line: int, without: string, with: string}> $differences
	 * @param ?string                                                $problem     Why the page proves nothing.
	 */
	public function __construct(
		public readonly Address $address,
		public readonly ?int $status = null,
		public readonly array $differences = array(),
		public readonly ?Saving $saving = null,
		public readonly ?string $problem = null
	) {
	}

	/** @return 'same'|'differs'|'unclear' */
	public function verdict(): string {
		return match ( true ) {
			array() !== $this->differences => 'differs',
			null !== $this->problem        => 'unclear',
			default                        => 'same',
		};
	}
}
