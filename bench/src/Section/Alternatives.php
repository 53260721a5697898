<?php

namespace WpHtml\Bench\Section;

use RuntimeException;
use WP_HTML_Tag_Processor;
use WpHtml\Bench\Bench;
use WpHtml\Bench\Contest;
use WpHtml\Bench\Job\Patterns;
use WpHtml\Bench\Job\Workloads;
use WpHtml\Bench\Side;
use WpHtml\Bench\Table;

/** What a user could pick instead, and how `WpHtml\*` compares. */
final class Alternatives {
	public static function run( Bench $bench ): void {
		$table = new Table(
			"Alternatives. Heap is the peak of PHP's allocator in one call, growth that of the process in one pass, code included.",
			array( 'Workload' => -9, 'Side' => -24, 'Time' => 9, 'Ratio' => 6, 'Heap' => 8, 'Growth' => 8, 'Same answer' => 14 )
		);
		$notes = array();
		foreach ( $bench->options->workloads as $name ) {
			$contest   = $bench->contest( $name );
			$wordpress = $contest->wordpress;
			foreach ( $contest->sides as $label => $side ) {
				$table->row(
					$name,
					$label,
					Table::time( $side->seconds() ),
					Table::ratio( $side->ratio_over( $wordpress ) ),
					Table::bytes( $side->heap ),
					Table::bytes( $side->resident ),
					self::is_comparable( $name, $label ) ? self::agreement( $name, $side, $wordpress ) : ''
				);
			}
			array_push( $notes, ...self::notes( $bench, $contest ) );
		}
		if ( in_array( 'rewrite', $bench->options->workloads, true ) ) {
			array_push( $notes, ...self::idle_selectors( $bench ) );
		}
		echo "\n";
		foreach ( array_unique( $notes ) as $note ) {
			echo "- $note\n";
		}
	}

	/** @return list<string> */
	private static function notes( Bench $bench, Contest $contest ): array {
		[ $name, $sides, $notes ] = array( $contest->name, $contest->sides, array() );
		foreach ( $contest->skipped as $label ) {
			$notes[] = "Skipped: $label. " . ( Contest::DOM === $label ? 'Name a PHP 8.5 in --dom-php.' : 'Build bench/lol-html.' );
		}
		if ( isset( Contest::TOOLS[ $name ], $sides[ Contest::DOM ] ) ) {
			$ratio   = $sides[ Contest::TOOLS[ $name ] ]->ratio_over( $sides[ Contest::DOM ] );
			$notes[] = sprintf( '%s: %s is %s as fast as %s on PHP %s.', $name, Contest::TOOLS[ $name ], Table::ratio( $ratio ), Contest::DOM, $bench->dom_version() );
		}
		if ( isset( Contest::TOOLS[ $name ], $sides[ Contest::LOL_HTML ] ) ) {
			$notes[] = self::against_lol_html( $name, $sides[ Contest::TOOLS[ $name ] ], $sides[ Contest::LOL_HTML ] );
		}
		if ( 'find' === $name && isset( $sides[ Contest::LOL_HTML ] ) ) {
			$notes[] = 'find: lol-html reads NOSCRIPT as text, so it does not count the images inside.';
		}
		if ( isset( Patterns::TRAPS[ $name ] ) ) {
			$answer  = static fn ( string $jobs, string $html ): mixed => self::answer( $name, (string) ( new \ReflectionMethod( $jobs, $name ) )->invoke( null, $html ) );
			$wrong   = array_filter( Patterns::TRAPS[ $name ], static fn ( string $html ): bool => $answer( Patterns::class, $html ) !== $answer( Workloads::class, $html ) );
			$notes[] = sprintf( '%s: "%s" is wrong on `%s`.', $name, Contest::PATTERNS[ $name ], implode( '` and `', $wrong ) );
		}
		return $notes;
	}

	/** Each program has its own idea of a page's text, and a DOM has no tokens to count. */
	private static function is_comparable( string $name, string $label ): bool {
		return ! in_array( $name, array( 'text', 'tree' ), true ) || in_array( $label, array( Contest::WORDPRESS, Contest::JIT, Contest::NATIVE ), true );
	}

	private static function agreement( string $name, Side $side, Side $wordpress ): string {
		$is_same = static fn ( string $a, string $b ): bool => $a === $b || self::answer( $name, $a ) === self::answer( $name, $b );
		$same    = array_filter( array_map( $is_same, $side->results, $wordpress->results ) );
		return number_format( count( $same ) ) . ' of ' . number_format( count( $wordpress->results ) );
	}

	/** A result without the details in which correct programs may differ. */
	private static function answer( string $name, string $result ): mixed {
		return 'rewrite' === $name ? self::links( $result ) : $result;
	}

	/** @return list<array<int, mixed>> */
	private static function links( string $html ): array {
		$processor = new WP_HTML_Tag_Processor( $html );
		$links     = array();
		while ( $processor->next_tag( 'a' ) ) {
			$links[] = array( $processor->get_attribute( 'href' ), $processor->get_attribute( 'rel' ), iterator_to_array( $processor->class_list() ) );
		}
		return $links;
	}

	/** @return list<string> How long the rewriters take to pass the pages through, with selectors that match nothing. */
	private static function idle_selectors( Bench $bench ): array {
		$pages    = $bench->inputs( 'pages' );
		$one      = $bench->extension( 'Tools::one_selector', $pages );
		$twenty   = $bench->extension( 'Tools::twenty_selectors', $pages );
		$lol_html = $bench->lol_html( 'one_selector', $pages );
		$sides    = array_filter( array( $one, $twenty, $lol_html ) );
		$bench->race( $sides );
		if ( array_filter( $sides, static fn ( Side $side ): bool => $side->results !== $pages->documents ) ) {
			throw new RuntimeException( 'Selectors that should match nothing changed a page.' );
		}
		$growth = sprintf(
			'WpHtml\Rewriter takes %s with one selector that matches nothing and %s with twenty: %s as long.',
			Table::time( $one->seconds() ),
			Table::time( $twenty->seconds() ),
			Table::ratio( $one->ratio_over( $twenty ) )
		);
		return null === $lol_html ? array( $growth ) : array( self::against_lol_html( 'no match', $one, $lol_html ), $growth );
	}

	private static function against_lol_html( string $job, Side $rewriter, Side $lol_html ): string {
		return sprintf(
			'%s: WpHtml\Rewriter takes %s and lol-html %s, so it is %s as fast (quartiles %s to %s).',
			$job,
			Table::time( $rewriter->seconds() ),
			Table::time( $lol_html->seconds() ),
			Table::ratio( $rewriter->ratio_over( $lol_html ) ),
			Table::ratio( $rewriter->ratio_over( $lol_html, 0.25 ) ),
			Table::ratio( $rewriter->ratio_over( $lol_html, 0.75 ) )
		);
	}
}
