<?php

namespace WpHtml\Operator\Compare;

use WpHtml\Operator\Probe\Content;

/** What both sides gave for one request, and what that proves. */
final class Renderings {
	public readonly Response $last;

	private Baseline $baseline;

	/**
	 * @param non-empty-list<Response> $plain  One from before the rounds, one from each round, and one from after them.
	 * @param non-empty-list<Response> $native One from each round.
	 */
	public function __construct( private Request $request, private array $plain, public readonly array $native ) {
		$this->last     = $plain[ count( $plain ) - 1 ];
		$this->baseline = new Baseline( Response::texts( $plain ) );
	}

	/** @return list<array{line: int, without: string, with: string, item?: string}> */
	public function differences(): array {
		$differences = $this->baseline->differences( Response::texts( $this->native ) );
		if ( null === $this->request->task || ! $differences ) {
			return $differences;
		}
		$items = array();
		$item  = 'the headers';
		foreach ( explode( "\n", $this->plain[0]->text ) as $line ) {
			$item    = str_starts_with( $line, Content::HEADING ) ? substr( $line, strlen( Content::HEADING ) ) : $item;
			$items[] = $item;
		}
		return array_map( static fn ( array $difference ): array => $difference + array( 'item' => $items[ $difference['line'] - 1 ] ?? $item ), $differences );
	}

	/**
	 * @param string $logged The latest line in plain PHP's log.
	 * @return ?string Why they prove nothing.
	 */
	public function problem( bool $expects_login, string $logged ): ?string {
		$last     = $this->last;
		$statuses = array_unique( array_map( static fn ( Response $response ): int => $response->status(), array( ...$this->plain, ...$this->native ) ) );
		return match ( true ) {
			array() !== $last->coverage->native()             => 'The site turns the takeover on by itself, so both sides were native.',
			array() === $this->native[0]->coverage->native()  => 'Nothing was native, so both sides ran the same code.',
			$last->status() >= 500                            => rtrim( "The page fails without the takeover too. $logged" ),
			$expects_login && ! $last->is_logged_in           => 'The site does not accept the login cookie. It may have expired, or be for another address.',
			$last->status() >= 400                            => "The site answers with the error {$last->status()}, so the page was not reached.",
			null !== $last->location()                        => "The page only redirects, to {$last->location()}.",
			null !== $this->request->task && ! $last->done    => rtrim( "The site has no posts, or ended the request before they were all filtered. $logged" ),
			count( $statuses ) > 1                            => 'The status is not always the same: ' . implode( ', ', $statuses ) . '.',
			$this->baseline->changing_share() > 0.5           => 'Most of the page changes from one request to the next.',
			default                                           => null,
		};
	}

	public function saving(): Saving {
		return new Saving( Response::times( array_slice( $this->plain, 1, -1 ) ), Response::times( $this->native ) );
	}
}
