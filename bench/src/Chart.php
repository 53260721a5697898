<?php

namespace WpHtml\Bench;

use RuntimeException;

/** A bar chart, on a background of its own so that it reads on light and dark pages. */
final class Chart {
	private const WIDTH     = 760;
	private const BARS_LEFT = 330;
	private const BARS_TOP  = 72;
	private const LONGEST   = 280;
	private const ROW       = 28;

	/** @var list<array{name: string, summary: string, value: float, label: string, note: string}> */
	private array $bars = array();

	public function __construct( private string $title, private string $subtitle ) {
	}

	public function add( string $name, string $summary, float $value, string $label, string $note = '' ): void {
		$this->bars[] = array( 'name' => $name, 'summary' => $summary, 'value' => max( 0.0, $value ), 'label' => $label, 'note' => $note );
	}

	/** Does nothing without a file. */
	public function save( ?string $file ): void {
		if ( null !== $file && ! file_put_contents( $file, $this->svg() ) ) {
			throw new RuntimeException( "Cannot write $file." );
		}
	}

	private function svg(): string {
		$scale = self::LONGEST / max( array( 1e-9, ...array_column( $this->bars, 'value' ) ) );
		$left  = self::BARS_LEFT;
		$top   = self::BARS_TOP;
		$rows  = '';
		foreach ( $this->bars as $bar ) {
			$length  = round( $bar['value'] * $scale, 1 );
			$name    = htmlspecialchars( $bar['name'] );
			$summary = htmlspecialchars( $bar['summary'] );
			$label   = htmlspecialchars( $bar['label'] );
			$note    = '' === $bar['note'] ? '' : sprintf( '<text x="%d" y="14" text-anchor="end" fill="#59636e">%s</text>', self::WIDTH - 20, htmlspecialchars( $bar['note'] ) );
			$label_x = $left + $length + 6;
			$rows   .= <<<SVG
				<g transform="translate(0 $top)">
				  <text x="20" y="14" font-weight="bold">$name</text>
				  <text x="136" y="14" fill="#59636e">$summary</text>
				  <rect x="$left" width="$length" height="18" fill="#3858e9"/>
				  <text x="$label_x" y="14" font-weight="bold">$label</text>$note
				</g>

				SVG;
			$top    += self::ROW;
		}

		$width    = self::WIDTH;
		$height   = $top + 10;
		$title    = htmlspecialchars( $this->title );
		$subtitle = htmlspecialchars( $this->subtitle );
		return <<<SVG
			<svg xmlns="http://www.w3.org/2000/svg" width="$width" height="$height" viewBox="0 0 $width $height" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328">
			<title>$title</title>
			<rect width="$width" height="$height" rx="6" fill="#ffffff"/>
			<text x="20" y="32" font-size="17" font-weight="bold">$title</text>
			<text x="20" y="52" fill="#59636e">$subtitle</text>
			$rows</svg>

			SVG;
	}
}
