<?php

namespace WpHtml\Operator\Code;

/** What reading the code tells about the result of an expression. Most results have nothing to tell. */
final class Value {
	/**
	 * @param ?string $name       The text of a string, or the class of an object. PHP takes either where it wants a class.
	 * @param ?string $class      The class that a reflector is about, where that is known.
	 * @param ?string $member     The `$property` or `method()` that a reflector is about.
	 * @param ?int    $closure_at The first token of a closure.
	 */
	public function __construct(
		public readonly ?string $name = null,
		public readonly ?string $class = null,
		public readonly ?string $member = null,
		public readonly ?int $closure_at = null
	) {
	}

	public function as_class(): ?string {
		return null === $this->name ? null : ltrim( strtolower( $this->name ), '\\' );
	}
}
