<?php
/**
 * Answers extension.js: it reads a question as JSON, and prints the answer as JSON.
 */

namespace WpHtml\Tests;

use WpHtml\Harness\Suites\HtmlApi\Documents;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Php;

require dirname( __DIR__, 3 ) . '/harness/autoload.php';

const CALL_ALL = <<<'PHP'
	return array_map(
		static function ( array $call ): array {
			$function = array_shift( $call );
			if ( 'truncate' === $function && isset( $call[2]['html'] ) ) {
				$call[2] = WpHtml\html( $call[2]['html'] );
			}
			try {
				return array( 'result' => ( "WpHtml\\$function" )( ...$call ) );
			} catch ( Exception $error ) {
				return array( 'error' => $error::class, 'message' => $error->getMessage() );
			}
		},
		$calls
	);
	PHP;

function soup( int $seed ): string {
	mt_srand( $seed );
	return Documents::random();
}

ini_set( 'memory_limit', '1G' );
$question = json_decode( stream_get_contents( STDIN ), true, flags: JSON_THROW_ON_ERROR );
if ( isset( $question['calls'] ) ) {
	echo json_encode( Php::native()->evaluate( CALL_ALL, $question ), JSON_THROW_ON_ERROR );
} else {
	$documents = array(
		'corpus'  => array_merge( ...array_map( 'array_values', array( Corpus::pages(), Corpus::posts(), Corpus::articles() ) ) ),
		'soup'    => array_map( soup( ... ), range( 1, $question['soup'] ) ),
		'standIn' => ! Corpus::is_available(),
	);
	// A JavaScript string cannot hold stray bytes.
	echo json_encode( $documents, JSON_THROW_ON_ERROR | JSON_INVALID_UTF8_SUBSTITUTE );
}
