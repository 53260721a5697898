<?php

namespace WpHtml\Bench\Job;

use RuntimeException;

/** Does to KSES what popular plugins do, with the cheapest callbacks that change something. */
final class Plugin {
	/** @param string $feature The name of a filter, or `locale`. */
	public static function activate( string $feature ): bool {
		return match ( $feature ) {
			'wp_kses_allowed_html'          => add_filter( $feature, self::allow_tag( ... ) ),
			'pre_kses'                      => add_filter( $feature, static fn ( string $html ): string => str_replace( '<blink>', '', $html ) ),
			'safe_style_css'                => add_filter( $feature, self::allow_property( ... ) ),
			'safecss_filter_attr_allow_css' => add_filter( $feature, static fn ( bool $is_safe, string $css ): bool => $is_safe || str_contains( $css, 'rgb(' ), 10, 2 ),
			'locale'                        => setlocale( LC_CTYPE, 'de_DE.UTF-8', 'en_US.UTF-8', 'C.utf8' ) || throw new RuntimeException( 'This system has no UTF-8 locale.' ),
			default                         => throw new RuntimeException( "The plugin has no feature $feature." ),
		};
	}

	/**
	 * @param array<string, mixed> $tags
	 * @return array<string, mixed>
	 */
	private static function allow_tag( array $tags ): array {
		$tags['iframe'] = array( 'src' => true );
		return $tags;
	}

	/**
	 * @param list<string> $properties
	 * @return list<string>
	 */
	private static function allow_property( array $properties ): array {
		$properties[] = 'text-shadow';
		return $properties;
	}
}
