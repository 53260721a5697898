<?php

namespace WpHtml\Bench\Job;

use Dom\HTMLDocument;

/** The workloads on PHP's own HTML5 parser. */
final class Dom {
	public static function find( string $html ): int {
		return self::parse( $html )->getElementsByTagName( 'img' )->length;
	}

	public static function text( string $html ): string {
		return self::parse( $html )->documentElement?->textContent ?? '';
	}

	public static function rewrite( string $html ): string {
		$document = self::parse( $html );
		/** @var \Dom\Element $link */
		foreach ( $document->querySelectorAll( 'a[href]' ) as $link ) {
			$link->setAttribute( 'rel', 'noopener' );
			$link->classList->add( 'link' );
		}
		// @mago-expect analysis:unavailable-method This job runs on PHP 8.4 or later.
		return $document->saveHtml();
	}

	/** Builds the tree and visits nothing. */
	public static function tree( string $html ): int {
		return self::parse( $html )->childNodes->length;
	}

	public static function parse( string $html ): HTMLDocument {
		// @mago-expect analysis:unavailable-method This job runs on PHP 8.4 or later.
		return HTMLDocument::createFromString( $html, LIBXML_NOERROR, 'UTF-8' );
	}
}
