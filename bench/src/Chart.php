<?php

namespace WpHtml\Bench;

/** A bar chart of speed ratios, on a background of its own so that it reads on light and dark pages. */
final class Chart {
	private const WIDTH     = 760;
	private const BARS_LEFT = 330;
	private const BARS_TOP  = 72;
	private const LONGEST   = 360;
	private const ROW       = 28;

	/** @param non-empty-array<string, float> $ratios By workload. */
	public static function svg( array $ratios, string $title, string $subtitle ): string {
		$scale = self::LONGEST / max( $ratios );
		$left  = self::BARS_LEFT;
		$top   = self::BARS_TOP;
		$rows  = '';
		foreach ( $ratios as $workload => $ratio ) {
			$length  = round( $ratio * $scale, 1 );
			$summary = htmlspecialchars( Job\Workloads::ALL[ $workload ]['summary'] );
			$label   = rtrim( Table::ratio( $ratio ), 'x' );
			$label_x = $left + $length + 6;
			$rows   .= <<<SVG
				<g transform="translate(0 $top)">
				  <text x="20" y="14" font-weight="bold">$workload</text>
				  <text x="104" y="14" fill="#59636e">$summary</text>
				  <rect x="$left" width="$length" height="18" fill="#3858e9"/>
				  <text x="$label_x" y="14" font-weight="bold">{$label}×</text>
				</g>

				SVG;
			$top    += self::ROW;
		}

		$width    = self::WIDTH;
		$height   = $top + 10;
		$title    = htmlspecialchars( $title );
		$subtitle = htmlspecialchars( $subtitle );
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
