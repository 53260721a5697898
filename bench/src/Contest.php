<?php

namespace WpHtml\Bench;

use WpHtml\Bench\Job\Dom;
use WpHtml\Bench\Job\Patterns;
use WpHtml\Bench\Job\Tools;
use WpHtml\Bench\Job\Workloads;

/** One workload, measured once for all the sections that show it. */
final class Contest {
	public const WORDPRESS = "WordPress's PHP";
	public const JIT       = "WordPress's PHP with JIT";
	public const NATIVE    = 'Native';
	public const DOM       = 'Dom\HTMLDocument';
	public const LOL_HTML  = 'lol-html, in Rust alone';

	/** The labels of the sides in Job\Tools and Job\Patterns, by workload. */
	public const TOOLS    = array( 'text' => 'WpHtml\inner_text', 'rewrite' => 'WpHtml\Rewriter' );
	public const PATTERNS = array( 'find' => 'Regular expression', 'text' => 'strip_tags and decoding', 'rewrite' => 'Regular expression' );

	public readonly Inputs $inputs;
	public readonly Side $wordpress;
	public readonly Side $native;
	/** @var array<string, Side> By label. */
	public readonly array $sides;
	/** @var list<string> The labels of the sides that this machine lacks. */
	public readonly array $skipped;

	/** Runs the rounds. Throws unless WordPress's code gives the same results on each of its sides. */
	public function __construct( Bench $bench, public readonly string $name ) {
		$this->inputs    = $bench->inputs( Workloads::ALL[ $name ]['inputs'] );
		$this->wordpress = $bench->wordpress( "Workloads::$name", $this->inputs );
		$this->native    = $bench->native( "Workloads::$name", $this->inputs, Workloads::ALL[ $name ]['class'] );

		$offered = array( self::NATIVE => $this->native, self::WORDPRESS => $this->wordpress );
		if ( in_array( 'alternatives', $bench->options->sections, true ) ) {
			$offered += self::alternatives( $bench, $name, $this->inputs );
		}
		$this->sides   = array_filter( $offered );
		$this->skipped = array_keys( $offered, null, true );

		$bench->race( $this->sides );
		$this->native->require_same_results( $this->wordpress, $name );
		( $this->sides[ self::JIT ] ?? null )?->require_same_results( $this->wordpress, $name );
	}

	/** @return array<string, ?Side> */
	private static function alternatives( Bench $bench, string $name, Inputs $inputs ): array {
		$sides = array( self::JIT => $bench->wordpress( "Workloads::$name", $inputs, jit: true ) );
		if ( method_exists( Tools::class, $name ) ) {
			$sides[ self::TOOLS[ $name ] ] = $bench->extension( "Tools::$name", $inputs );
		}
		if ( method_exists( Dom::class, $name ) ) {
			$sides[ self::DOM ] = $bench->dom( "Dom::$name", $inputs );
		}
		if ( method_exists( Patterns::class, $name ) ) {
			$sides[ self::PATTERNS[ $name ] ] = $bench->plain( "Patterns::$name", $inputs );
		}
		if ( 'find' === $name || 'rewrite' === $name ) {
			$sides[ self::LOL_HTML ] = $bench->lol_html( $name, $inputs );
		}
		return $sides;
	}
}
