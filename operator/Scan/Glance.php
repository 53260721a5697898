<?php

namespace WpHtml\Operator\Scan;

/** What a search for words tells about a file. */
final class Glance {
	/**
	 * @param bool   $matters    It names a replaced class, or seems to reach for a private member of one.
	 * @param bool   $may_matter It does things that would matter if they were done to a subclass.
	 * @param string $parents    Words that may name the parents of its classes.
	 */
	public function __construct(
		public readonly bool $matters,
		public readonly bool $may_matter,
		public readonly string $parents
	) {
	}
}
