<?php

namespace WpHtml\Operator\Compare;

/** A server has died or hung in a request. */
final class NoAnswer extends \RuntimeException {
	public function __construct( string $message, public readonly bool $with_takeover ) {
		parent::__construct( $message );
	}
}
