<?php
/**
 * Plugin Name: wp-html-native status
 * Description: Says in Site Health whether the wp_html_native PHP extension runs WordPress's parsers and content functions.
 * License: GPL-2.0-or-later
 *
 * Optional: the extension works without it. Copy this file into wp-content/mu-plugins/.
 * It keeps to PHP 7.2's syntax, because a host may put it on sites whose PHP is too old for the extension.
 */

namespace WpHtml\SiteHealth;

/** What to do about each reason that WpHtml\status() gives, the most useful first. */
const ADVICE = array(
	'disabled'            => 'The setting wp_html_native.takeover is off. To use the extension, ask your host to turn it on and restart PHP.',
	'excluded'            => 'The setting wp_html_native.exclude_paths lists this site, or wp_html_native.exclude_functions lists these functions. To use the extension, ask your host to change that.',
	'fuse-tripped'        => 'Code on this site has used a private member of WordPress’s parsers that the extension lacks. The server’s error log names the file. Update that plugin, or ask your host to add this site to wp_html_native.exclude_paths.',
	'preloaded'           => 'PHP preloads this code, or code that it uses. To use the extension, ask your host to leave WordPress’s own files out of the opcache.preload script.',
	'loaded-late'         => 'The extension was loaded by dl() or for one pool. To use it, ask your host to load it in php.ini.',
	'unknown-file'        => 'If WordPress was updated recently, ask your host to update the extension. Otherwise the file was changed: reinstall WordPress from Dashboard → Updates, unless the change is intended.',
	'unknown-combination' => 'The files come from different releases of WordPress, as after an interrupted update. Reinstall WordPress from Dashboard → Updates.',
);

/** Why a native function declines a call, unless it is because of a hook. */
const CAUSES = array(
	'argument' => 'the arguments are unusual',
	'input'    => 'the markup is unusual',
	'locale'   => 'setlocale() has changed which bytes are letters',
	'charset'  => 'the site’s charset, or PHP’s, is not UTF-8',
);

/** @return array<string, array{native: bool, reason: ?string, file: ?string, ...}> The classes and functions that this WordPress has. */
function replaceable(): array {
	$all = function_exists( 'WpHtml\status' ) ? \WpHtml\status() : array();
	foreach ( function_exists( 'WpHtml\function_status' ) ? \WpHtml\function_status() : array() as $function => $status ) {
		$all[ "$function()" ] = $status;
	}
	foreach ( $all as $name => $status ) {
		if ( 'not-loaded' === $status['reason'] ) {
			unset( $all[ $name ] );
		}
	}
	return $all;
}

/**
 * The causes that take a tenth of a function's calls. An odd argument or odd markup counts only from ten calls on.
 *
 * @return list<string> A sentence for each.
 */
function declines(): array {
	// This page may not have used the functions for posts yet.
	wp_kses_post( shortcode_unautop( wpautop( wptexturize( '<!-- wp:separator /--><p>"Tea"</p>' ) ) ) );

	$shares = array();
	foreach ( function_exists( 'WpHtml\function_status' ) ? \WpHtml\function_status() : array() as $function => $status ) {
		foreach ( $status['causes'] as $it ) {
			$is_odd = in_array( $it['cause'], array( 'argument', 'input' ), true );
			if ( $it['count'] >= max( $status['calls'] / 10, $is_odd ? 10 : 1 ) ) {
				$because              = CAUSES[ $it['cause'] ] ?? ( $it['file'] ?? 'a plugin' ) . " hooks {$it['hook']}";
				$shares[ $because ][] = "{$it['count']} of {$status['calls']} calls of $function()";
			}
		}
	}
	$sentences = array();
	foreach ( $shares as $because => $calls ) {
		$sentences[] = 'On this page, WordPress’s own PHP answered ' . implode( ', ', $calls ) . ", because $because. The results are the same, but take longer.";
	}
	return $sentences;
}

/** @return array{string, string, list<string>} The status, the heading, and paragraphs of plain text. */
function findings(): array {
	$code = replaceable();
	if ( ! $code ) {
		return array(
			'recommended',
			'The native HTML parsers are not in use',
			array( 'The PHP extension wp_html_native is not loaded, or this WordPress has none of the classes that it replaces. Ask your host to install it. It needs PHP 8.1 and WordPress 6.8, or later ones.' ),
		);
	}

	$native = array_keys( array_filter( array_combine( array_keys( $code ), array_column( $code, 'native' ) ) ) );
	$others = array_diff( array_keys( $code ), $native );
	$text   = $native ? array( 'The PHP extension wp_html_native runs ' . implode( ', ', $native ) . '.' ) : array();
	$slower = declines();
	if ( ! $others && ! $slower ) {
		return array( 'good', 'The native HTML parsers are active', $text );
	}

	if ( $others ) {
		$text[] = 'WordPress’s own PHP runs ' . implode( ', ', $others ) . '. Pages come out the same, but take longer.';
	}
	foreach ( array_unique( array_filter( array_column( $code, 'file' ) ) ) as $file ) {
		$text[] = "The extension does not know this version of $file.";
	}
	$advice = array_intersect_key( ADVICE, array_flip( array_filter( array_column( $code, 'reason' ) ) ) );
	$label  = $native ? 'The native HTML parsers are only partly active' : 'The native HTML parsers are not active';
	return array( 'recommended', $label, array_merge( $text, array_values( $advice ), $slower ) );
}

/** @return array<string, mixed> */
function result(): array {
	[ $status, $label, $paragraphs ] = findings();
	return array(
		'test'        => 'wp_html_native',
		'status'      => $status,
		'label'       => $label,
		'badge'       => array(
			'label' => __( 'Performance' ),
			'color' => 'blue',
		),
		'description' => '<p>' . implode( '</p><p>', array_map( 'esc_html', $paragraphs ) ) . '</p>',
		'actions'     => '',
	);
}

/**
 * @param array<string, array<string, mixed>> $tests
 * @return array<string, array<string, mixed>>
 */
function add_test( array $tests ): array {
	$tests['direct']['wp_html_native'] = array(
		'label' => 'Native HTML parsers',
		'test'  => __NAMESPACE__ . '\result',
	);
	return $tests;
}

add_filter( 'site_status_tests', __NAMESPACE__ . '\add_test' );
