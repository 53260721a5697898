<?php

namespace WpHtml\Operator\Compare;

/** How one page, or one pass over the content, came out. */
final class Page {
	/** What else the reader should know, such as which address was asked for. */
	public ?string $note = null;

	/**
	 * @param list<array{line: int, without: string, with: string, item?: string}> $differences
	 * @param ?string                                                               $problem     Why the page proves nothing.
	 */
	public function __construct(
		public readonly Request $request,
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

	public function with_note( ?string $note ): self {
		$this->note = null === $note ? $this->note : ltrim( "$this->note $note" );
		return $this;
	}
}
