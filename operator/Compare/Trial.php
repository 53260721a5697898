<?php

namespace WpHtml\Operator\Compare;

use RuntimeException;
use WpHtml\Operator\Cli\Console;
use WpHtml\Operator\Cli\Coverage;
use WpHtml\Operator\Probe\Task;

/** Renders pages on two servers in turn, one with the takeover and one without. */
final class Trial {
	private const MAX_REDIRECTS = 3;

	/** @var array<string, Coverage> What was native in each page that loaded WordPress. */
	public array $coverage = array();

	private Server $plain;
	private Server $native;

	/** @throws RuntimeException */
	public function __construct( private DocumentRoot $root, private Cookies $cookies, private int $rounds, private Console $console ) {
		$this->plain  = new Server( $root, $cookies, false );
		$this->native = new Server( $root, $cookies, true );
	}

	/**
	 * @return non-empty-list<Address> The home page first.
	 * @throws RuntimeException
	 */
	public function usual_pages( Address $start ): array {
		$this->console->progress( 'Loading the site' );
		$response = $this->plain->get( new Request( $start, true, Task::Explore ) );
		$pages    = array_values( array_filter( array_map( static fn ( string $url ): ?Address => Address::parse( $url, $start ), $response->done ) ) );
		return $pages ?: throw new RuntimeException(
			rtrim( "WordPress does not load for {$start->url()} (status {$response->status()}). Check its database, and for a multisite network give --home. {$this->plain->last_message()}" )
		);
	}

	/** @throws RuntimeException */
	public function content( Address $home, Task $task ): Page {
		$request = new Request( $home, true, $task );
		try {
			$renderings = $this->render( $request, $this->rounds );
		} catch ( NoAnswer $error ) {
			return self::unanswered( $request, $error );
		}
		$counts = array_count_values( array_map( static fn ( string $item ): string => explode( ' ', $item )[0], $renderings->last->done ) );
		$list   = implode( ', ', array_map( static fn ( int|string $type, int $count ): string => "$type $count", array_keys( $counts ), $counts ) );
		return $this->judge( $request, $renderings, true )->with_note( $counts ? "Items by type: $list." : null );
	}

	/**
	 * @param bool $may_write Whether the page may also be rendered as a visitor gets it, which gives the times.
	 * @throws RuntimeException
	 */
	public function page( Address $asked, bool $may_write ): Page {
		$request = new Request( $asked, true );
		if ( $this->root->has_static_file( $asked ) ) {
			return new Page( $request, problem: 'This is a file that the web server sends without PHP.' );
		}
		try {
			$request = $this->follow_moves( $request );
			$page    = $this->cold_and_warm( $request, $may_write );
		} catch ( NoAnswer $error ) {
			$page = self::unanswered( $request, $error );
		}
		return $page->with_note( $request->address === $asked ? null : "{$asked->url()} redirects here." );
	}

	/** @return list<string> What PHP has logged with the takeover only. Numbers, such as durations, are not compared. */
	public function new_messages(): array {
		$without_numbers = static fn ( string $message ): string => (string) preg_replace( '~[[:xdigit:]]*\d[[:xdigit:]]*~', '', $message );
		$ordinary        = array_flip( array_map( $without_numbers, $this->plain->messages() ) );
		return array_values( array_filter( $this->native->messages(), static fn ( string $message ): bool => ! isset( $ordinary[ $without_numbers( $message ) ] ) ) );
	}

	/**
	 * Only a permanent redirect leads to the same page. After one from `/checkout/` to `/cart/`, the checkout is untested.
	 *
	 * @throws RuntimeException
	 */
	private function follow_moves( Request $request ): Request {
		for ( $hops = 0; $hops < self::MAX_REDIRECTS; $hops++ ) {
			$response = $this->plain->get( $request );
			$next     = Address::parse( $response->location() ?? '', $request->address );
			if ( null === $next || $next->host !== $request->address->host || ! in_array( $response->status(), array( 301, 308 ), true ) ) {
				break;
			}
			$request = new Request( $next, true );
		}
		return $request;
	}

	/**
	 * The sealed requests come first, as the others fill the site's caches.
	 *
	 * @throws RuntimeException
	 */
	private function cold_and_warm( Request $sealed, bool $may_write ): Page {
		// One round can show that the sides agree. It takes all of them to tell a difference from chance.
		$cold = $this->judge( $sealed, $this->render( $sealed, 1 ), false );
		$cold = $cold->differences ? $this->judge( $sealed, $this->render( $sealed, $this->rounds ), false ) : $cold;
		if ( 'differs' === $cold->verdict() || ! $may_write ) {
			return $cold;
		}

		// The first rendering may store things that later ones show, and each side has to compile the code.
		$request = new Request( $sealed->address, false );
		$this->plain->get( $request );
		$this->native->get( $request );
		$warm = $this->judge( $request, $this->render( $request, $this->rounds ), true );
		return 'same' === $warm->verdict() && null !== $cold->problem
			? new Page( $request, $warm->status, problem: "Markup from the site's caches was not tested. With them empty and the database read-only: $cold->problem" )
			: $warm;
	}

	/** @throws RuntimeException */
	private function render( Request $request, int $rounds ): Renderings {
		$plain  = array( $this->plain->get( $request ) );
		$native = array();
		do {
			$this->console->progress( sprintf( 'Round %d of %d: %s', count( $plain ), $rounds, $request->name() ) );
			// The sides take turns at going first.
			if ( count( $plain ) % 2 ) {
				$native[] = $this->native->get( $request );
				$plain[]  = $this->plain->get( $request );
			} else {
				$plain[]  = $this->plain->get( $request );
				$native[] = $this->native->get( $request );
			}
		} while ( count( $native ) < $rounds );
		if ( $native[0]->coverage->classes ) {
			$this->coverage[ $request->name() ] = $native[0]->coverage;
		}
		return new Renderings( $request, array( ...$plain, $this->plain->get( $request ) ), $native );
	}

	private function judge( Request $request, Renderings $renderings, bool $is_timed ): Page {
		$problem = $renderings->problem( $this->cookies->are_for_a_login(), $this->plain->last_message() );
		return new Page( $request, $renderings->last->status(), $renderings->differences(), $is_timed && null === $problem ? $renderings->saving() : null, $problem );
	}

	private static function unanswered( Request $request, NoAnswer $error ): Page {
		return $error->with_takeover
			? new Page( $request, differences: array( array( 'line' => 1, 'without' => 'An answer.', 'with' => $error->getMessage() ) ) )
			: new Page( $request, problem: "Without the takeover: {$error->getMessage()}" );
	}
}
