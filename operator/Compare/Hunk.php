<?php

namespace WpHtml\Operator\Compare;

/** A stretch of one text's words, and the stretch that another text has in its place. The ends are not included. */
final class Hunk {
	public function __construct(
		public readonly int $start,
		public readonly int $end,
		public readonly int $other_start,
		public readonly int $other_end
	) {
	}

	public function keeps_length(): bool {
		return $this->end - $this->start === $this->other_end - $this->other_start;
	}
}
