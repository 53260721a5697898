<?php

namespace WpHtml\Operator\Compare;

use RuntimeException;
use WpHtml\Operator\Cli\Console;
use WpHtml\Operator\Cli\Coverage;

/** Renders pages on two servers in turn, one with the takeover and one without. */
final class Trial {
	private const MAX_REDIRECTS = 3;

	/** What was native in the latest page that loaded WordPress. */
	public Coverage $coverage;

	private Server $plain;
	private Server $native;

	/** @throws RuntimeException */
	public function __construct( string $script, private int $rounds, private Console $console ) {
		$this->coverage = new Coverage();
		$this->plain    = new Server( $script, false );
		$this->native   = new Server( $script, true );
	}

	/**
	 * @return non-empty-list<Address> The home page first.
	 * @throws RuntimeException
	 */
	public function usual_pages( Address $start ): array {
		$this->console->progress( 'Loading the site' );
		$response = $this->plain->get( $start, true );
		$pages    = array_values( array_filter( array_map( static fn ( string $url ): ?Address => Address::parse( $url, $start ), $response->pages ) ) );
		return $pages ?: throw new RuntimeException(
			rtrim( "WordPress does not load for {$start->url()} (status {$response->status()}). Check its database, and for a multisite network give --home. {$this->plain->last_message()}" )
		);
	}

	/** @throws RuntimeException */
	public function page( Address $address, string $label ): Page {
		try {
			return $this->render( $this->follow_redirects( $address ), $label );
		} catch ( NoAnswer $error ) {
			return $error->with_takeover
				? new Page( $address, differences: array( array( 'line' => 1, 'without' => 'An answer.', 'with' => $error->getMessage() ) ) )
				: new Page( $address, problem: "Without the takeover: {$error->getMessage()}" );
		}
	}

	/** @return list<string> What PHP has logged with the takeover only. Numbers, such as durations, are not compared. */
	public function new_messages(): array {
		$without_numbers = static fn ( string $message ): string => (string) preg_replace( '~[[:xdigit:]]*\d[[:xdigit:]]*~', '', $message );
		$ordinary        = array_flip( array_map( $without_numbers, $this->plain->messages() ) );
		return array_values( array_filter( $this->native->messages(), static fn ( string $message ): bool => ! isset( $ordinary[ $without_numbers( $message ) ] ) ) );
	}

	/**
	 * This is also the first rendering, which may store things that later ones show.
	 *
	 * @throws RuntimeException
	 */
	private function follow_redirects( Address $address ): Address {
		for ( $hops = 0; $hops < self::MAX_REDIRECTS; $hops++ ) {
			$next = Address::parse( $this->plain->get( $address )->location() ?? '', $address );
			if ( null === $next || $next->host !== $address->host ) {
				break;
			}
			$address = $next;
		}
		return $address;
	}

	/** @throws RuntimeException */
	private function render( Address $address, string $label ): Page {
		$coverage = $this->native->get( $address )->coverage;
		$first    = $this->plain->get( $address );
		$plain    = array();
		$native   = array();
		for ( $round = 1; $round <= $this->rounds; $round++ ) {
			$this->console->progress( "$label, round $round of $this->rounds: $address->target" );
			// The sides take turns at going first.
			if ( $round % 2 ) {
				$native[] = $this->native->get( $address );
				$plain[]  = $this->plain->get( $address );
			} else {
				$plain[]  = $this->plain->get( $address );
				$native[] = $this->native->get( $address );
			}
		}
		$last     = $this->plain->get( $address );
		$baseline = new Baseline( Response::texts( array( $first, ...$plain, $last ) ) );
		if ( $coverage->classes ) {
			$this->coverage = $coverage;
		}

		$problem = match ( true ) {
			array() !== $last->coverage->native() => 'The site turns the takeover on by itself, so both sides were native.',
			array() === $coverage->native()       => 'Nothing was native, so both sides ran the same code.',
			$last->status() >= 500                => rtrim( 'The page fails without the takeover too. ' . $this->plain->last_message() ),
			null !== $last->location()            => "The page only redirects, to {$last->location()}.",
			$baseline->changing_share() > 0.5     => 'Most of the page changes from one request to the next.',
			default                               => null,
		};
		$saving = null === $problem ? new Saving( Response::times( $plain ), Response::times( $native ) ) : null;
		return new Page( $address, $last->status(), $baseline->differences( Response::texts( $native ) ), $saving, $problem );
	}
}
