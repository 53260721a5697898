<?php

namespace WpHtml\Operator\Probe;

/** WordPress's hooks, before WordPress has loaded. */
final class Hooks {
	/** Adds a callback as add_filter() does, at the last priority. WordPress takes it from its global as it starts. */
	public static function add( string $hook, \Closure $callback, int $arguments = 0 ): void {
		/** @var array<string, array<int, list<mixed>>> $hooks */
		$hooks                           = $GLOBALS['wp_filter'] ?? array();
		$hooks[ $hook ][ PHP_INT_MAX ][] = array( 'function' => $callback, 'accepted_args' => $arguments );
		$GLOBALS['wp_filter']            = $hooks;
	}
}
