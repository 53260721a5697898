<?php

namespace WpHtml\Operator\Compare;

use WpHtml\Operator\Probe\Task;

/** What a server is asked for. */
final class Request {
	/** @param bool $is_sealed Whether it starts with empty caches and leaves nothing behind. See Probe\Seal. */
	public function __construct( public readonly Address $address, public readonly bool $is_sealed, public readonly ?Task $task = null ) {
	}

	public function name(): string {
		return match ( $this->task ) {
			Task::Saving  => 'Posts and comments, on saving',
			Task::Display => 'Posts and comments, on display',
			default       => $this->address->url(),
		};
	}
}
