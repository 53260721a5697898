<?php

namespace WpHtml\Operator\Code;

/** A place where code does something to a class. Whether that matters depends on what the class descends from. */
final class Usage {
	/**
	 * @param ?string $class  Null where the file does not tell.
	 * @param ?string $member `$property` or `method()`. Null where there is none, or its name is computed.
	 */
	public function __construct(
		public readonly int $line,
		public readonly Action $action,
		public readonly ?string $class,
		public readonly ?string $member = null
	) {
	}
}
