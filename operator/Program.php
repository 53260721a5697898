<?php

namespace WpHtml\Operator;

use WpHtml\Operator\Cli\Console;
use WpHtml\Operator\Cli\Extension;
use WpHtml\Operator\Cli\Misuse;
use WpHtml\Operator\Cli\Options;
use WpHtml\Operator\Compare\Compare;
use WpHtml\Operator\Scan\Scan;

/** Chooses the command, and turns its outcome into the exit status. */
final class Program {
	private const HELP = <<<'TEXT'
		Usage: wp-html-native scan [OPTION...] FOLDER...
		       wp-html-native compare [OPTION...] SITE [URL...]

		scan      Finds each WordPress beneath the folders. Says which classes and functions
		          would be native, and which plugins and themes rely on a known difference.
		          It reads code and never runs it.

		compare   Renders pages of the site in the folder SITE with and without the extension's
		          takeover, and shows the differences and the CPU time saved. By default it takes
		          the home page, three posts, the feed and a REST list. A URL may be a path, such
		          as /shop/. It runs the site's code, with GET requests only.

		Options:
		  --json                print JSON instead of a table
		  --library FILE        use this build of the extension, where PHP does not load one
		  --releases-file FILE  use this as wp_html_native.releases_file
		  --cookie FILE         compare: send the cookies in this file, or on standard input for -,
		                        to render pages as a logged-in user or with a cart
		  --content             compare: run the filters for saving and for display over the latest
		                        posts and comments, and write nothing to the database
		  --rounds NUMBER       compare: how often to render each page on each side (default 15)
		  --home URL            compare: the site's address, for a multisite network
		  --allow-root          compare: run the site's code although you are root
		  --help                print this text

		The exit status is 0 if all is well, 1 if something needs attention, and 2 on misuse.

		TEXT;

	/** @param list<string> $arguments */
	public static function run( array $arguments ): int {
		$console = new Console();
		try {
			$options = new Options( $arguments );
			if ( $options->has( 'help' ) ) {
				echo self::HELP;
				return 0;
			}
			$command = 'scan' === $options->command ? new Scan( $options, $console ) : new Compare( $options, $console );
			if ( Extension::needs_restart( $options ) ) {
				return Extension::restart( $options, $arguments );
			}
			return $command->run() ? 0 : 1;
		} catch ( Misuse $error ) {
			$console->error( $error->getMessage() );
			return 2;
		} catch ( \RuntimeException $error ) {
			$console->error( $error->getMessage() );
			return 1;
		}
	}
}
