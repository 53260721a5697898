<?php

namespace WpHtml\Operator\Compare;

use RuntimeException;
use WpHtml\Operator\Cli\Console;
use WpHtml\Operator\Cli\Misuse;
use WpHtml\Operator\Cli\Options;
use WpHtml\Operator\Probe\Task;

/** The command `compare`. */
final class Compare {
	private const DEFAULT_ROUNDS = '15';

	private DocumentRoot $root;
	private int $rounds;

	/** @var list<string> */
	private array $urls;

	/** The address at which the site is first asked for its own. */
	private Address $start;

	/** @throws Misuse */
	public function __construct( private Options $options, private Console $console ) {
		$this->root   = new DocumentRoot( Options::folder( $options->operands[0] ) );
		$this->urls   = array_slice( $options->operands, 1 );
		$addresses    = array_map( static fn ( string $url ): Address => Address::of( $url ), $this->urls );
		$this->start  = Address::of( $options->value( 'home' ) ?? '/', $addresses[0] ?? null );

		$rounds       = $options->value( 'rounds' ) ?? self::DEFAULT_ROUNDS;
		$this->rounds = (int) $rounds;
		if ( (string) $this->rounds !== $rounds || $this->rounds < Saving::MIN_ROUNDS || $this->rounds > Saving::MAX_ROUNDS ) {
			throw new Misuse( sprintf( '--rounds needs a number from %d to %d.', Saving::MIN_ROUNDS, Saving::MAX_ROUNDS ) );
		}
		if ( self::is_root() && ! $options->has( 'allow-root' ) ) {
			throw new Misuse( "compare runs the site's code, which should not run as root. Run it as the site's user, with sudo -u, or give --allow-root." );
		}
	}

	/**
	 * @return bool Whether all is well.
	 * @throws RuntimeException|Misuse
	 */
	public function run(): bool {
		$cookies = Cookies::read( $this->options->value( 'cookie' ) );
		self::clean_up_on_signals();
		$trial = new Trial( $this->root, $cookies, $this->rounds, $this->console );
		$usual = $trial->usual_pages( $this->start );
		$named = array_map( static fn ( string $url ): Address => Address::of( $url, $usual[0] ), $this->urls );
		$this->root->serve_at( $usual[0] );

		$has_content = $this->options->has( 'content' );
		$pages       = $has_content ? array( $trial->content( $usual[0], Task::Saving ), $trial->content( $usual[0], Task::Display ) ) : array();
		foreach ( array() !== $named || $has_content ? $named : $usual as $address ) {
			$pages[] = $trial->page( $address, may_write: ! $has_content );
		}

		$report = new Report( $pages, $trial->coverage, $trial->new_messages() );
		if ( $this->options->has( 'json' ) ) {
			$report->print_json( $this->console );
		} else {
			$report->print_table( $this->console );
		}
		return 'same' === $report->verdict();
	}

	/** A new file's owner tells, also where PHP lacks the posix extension. */
	private static function is_root(): bool {
		$file = tmpfile();
		return false !== $file && 0 === ( fstat( $file )['uid'] ?? null );
	}

	/** An orderly exit stops the servers and removes their files. */
	private static function clean_up_on_signals(): void {
		if ( function_exists( 'pcntl_signal' ) ) {
			pcntl_async_signals( true );
			foreach ( array( SIGINT, SIGTERM, SIGHUP ) as $signal ) {
				pcntl_signal( $signal, static fn () => exit( 128 + $signal ) );
			}
		}
	}
}
