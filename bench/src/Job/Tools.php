<?php

namespace WpHtml\Bench\Job;

use WpHtml\Element;
use WpHtml\Rewriter;

use function WpHtml\inner_text;

/** The workloads on the extension's own interface. */
final class Tools {
	/** Selectors of the kinds that plugins use. Most name common elements, and none matches in a usual page. */
	private const IDLE_SELECTORS = array(
		'img.absent-lazy',
		'a[data-absent]',
		'#absent-menu',
		'.absent-gallery',
		'absent-widget',
		'picture > img.absent:not([loading])',
		'.absent-content p',
		'div.absent-embed iframe',
		'link[rel="absent"]',
		'script[src*="absent.example"]',
		'a[href^="absent:"]',
		'ul.absent > li:first-child',
		'h2.absent + p',
		'figure.absent ~ figure',
		'[data-absent-interactive]',
		'form#absent input[type="email"]',
		'table.absent tr:nth-child(2n)',
		'video.absent, audio.absent',
		'meta[name="absent"]',
		'span.absent-icon',
	);

	public static function text( string $html ): string {
		return inner_text( $html );
	}

	public static function rewrite( string $html ): string {
		$rewriter = new Rewriter();
		$rewriter->on(
			'a[href]',
			static function ( Element $link ): void {
				$link->set_attribute( 'rel', 'noopener' );
				$link->add_class( 'link' );
			}
		);
		return $rewriter->rewrite( $html );
	}

	public static function one_selector( string $html ): string {
		return self::remove( array_slice( self::IDLE_SELECTORS, 0, 1 ), $html );
	}

	public static function twenty_selectors( string $html ): string {
		return self::remove( self::IDLE_SELECTORS, $html );
	}

	/** @param list<string> $selectors */
	private static function remove( array $selectors, string $html ): string {
		$rewriter = new Rewriter();
		foreach ( $selectors as $selector ) {
			$rewriter->on( $selector, static fn ( Element $element ): mixed => $element->remove() );
		}
		return $rewriter->rewrite( $html );
	}
}
