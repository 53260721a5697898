<?php
/**
 * Measures WpHtml\Rewriter on streams: the cost of one byte at a time, and the memory for a gigabyte.
 *
 *     php -d extension=target/release/libwp_html_native.so bench/stream.php
 */

namespace WpHtml\Bench;

use WpHtml\Element;
use WpHtml\Rewriter;
use WpHtml\Text;

const ARTICLE = '<article class="post"><h2><a href="/post">Title</a></h2><p>Some text &amp; <em>more</em> of it, in a paragraph that '
	. 'has no end tag.<ul><li>One<li>Two</ul><figure><img src="a.png" alt=""><figcaption>Caption</figure><!-- note --></article>';

function rewriter(): Rewriter {
	return ( new Rewriter() )
		->on( 'a[href]', static fn ( Element $link ): bool => $link->add_class( 'link' ) )
		->on( 'figure', static fn ( Element $figure ): mixed => $figure->on_end( static fn ( Element $whole ): string => $whole->get_text() ) )
		->on( 'body', static fn ( Element $body ): bool => $body->append( '<script></script>' ) );
}

/** The best of three runs, in nanoseconds. */
function byte_by_byte( string $html ): float {
	$rewriter = rewriter()->on_text( static fn ( Text $text ): string => $text->get_text(), 'h2' );
	$best     = INF;
	for ( $round = 0; $round < 3; ++$round ) {
		$start = (float) hrtime( true );
		for ( $at = 0, $length = strlen( $html ); $at < $length; ++$at ) {
			$rewriter->write( $html[ $at ] );
		}
		$rewriter->end();
		$best = min( $best, (float) hrtime( true ) - $start );
	}
	return $best;
}

$rewriter = rewriter();
$chunk    = str_repeat( ARTICLE, 256 );
for ( $written = 0; $written < 1 << 30; $written += strlen( $chunk ) ) {
	$rewriter->write( $chunk );
}
$rewriter->end();
printf( "1 GiB in chunks of %d bytes: a peak of %.2f MiB in use, %.2f MiB from the system.\n\n", strlen( $chunk ), memory_get_peak_usage() / 2 ** 20, memory_get_peak_usage( true ) / 2 ** 20 );

// What comes first, and what is then repeated.
$shapes = array(
	'articles'           => array( '', ARTICLE ),
	'text'               => array( '<p>', 'word ' ),
	'a reference'        => array( '<p>&#', '0' ),
	'an attribute'       => array( '<p title="', 'a>' ),
	'a comment'          => array( '<!--', '->' ),
	'a script'           => array( '<script>', '</script1>' ),
	'blanks in a table'  => array( '<table>', ' </>' ),
	'closers after BODY' => array( '<p>', '</body> ' ),
	'deep nesting'       => array( str_repeat( '<div>', 4000 ), '<br>' ),
);
echo "One byte at a time: what ten times the input costs.\n";
foreach ( $shapes as $name => [ $start, $unit ] ) {
	$count = intdiv( 100000, strlen( $unit ) );
	printf( "%-20s %5.1fx\n", $name, byte_by_byte( $start . str_repeat( $unit, 10 * $count ) ) / byte_by_byte( $start . str_repeat( $unit, $count ) ) );
}
