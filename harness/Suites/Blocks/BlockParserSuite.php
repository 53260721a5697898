<?php

namespace WpHtml\Harness\Suites\Blocks;

use WP_Block_Parser;
use WP_Block_Parser_Block;
use WP_Block_Parser_Frame;
use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Differential\Subclass;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Trace;

/** WP_Block_Parser: whole parses and single steps, with overrides that watch and change its public state. */
final class BlockParserSuite extends Suite {
	/** Each method, with the ways in which its override may depart from the parent. */
	private const TWISTS = array(
		'parse'                => array( 'append text' ),
		'proceed'              => array( 'stop', 'mark frame', 'drop output', 'drop frame', 'push frame', 'skip a byte', 'alias' ),
		'next_token'           => array( 'rename', 'make void', 'unknown type', 'nothing', 'skip a byte', 'drop frame', 'throw' ),
		'freeform'             => array( 'array', 'nothing', 'string', 'subclass', 'ArrayObject', 'drop output', 'throw' ),
		'add_freeform'         => array( 'nothing' ),
		'add_inner_block'      => array( 'nothing', 'mark frame', 'throw' ),
		'add_block_from_stack' => array( 'mark frame', 'append text' ),
	);

	public function native_classes(): array {
		return array( 'WP_Block_Parser' );
	}

	public function generate(): array {
		$post    = Posts::any();
		$options = Random::chance( 50 ) ? array( 'json_error' => true ) : array();
		if ( strlen( $post ) < 2000 && Random::chance( 40 ) ) {
			foreach ( Subclass::random_methods( array_keys( self::TWISTS ) ) as $method ) {
				$options['overrides'][ $method ] = Random::chance( 40 ) ? array( Random::pick( self::TWISTS[ $method ] ), mt_rand( 1, 3 ) ) : null;
			}
		}

		$offset = static fn () => mt_rand( -2, strlen( $post ) + 2 );
		$maybe  = static fn () => Random::pick( array( array(), array( null ), array( 0 ), array( $offset() ), array( $offset() ) ) );
		$calls  = array( array( Random::chance( 80 ) ? 'parse' : 'start', 'TEXT' ) );
		for ( $left = 'start' === $calls[0][0] ? mt_rand( 1, 12 ) : mt_rand( -6, 2 ); $left > 0; $left-- ) {
			$calls[] = match ( mt_rand( 0, 15 ) ) {
				0       => array( 'parse', Random::chance( 50 ) ? 'TEXT' : Posts::any() ),
				1       => array( Random::pick( array( '?parse', '?freeform' ) ), Random::odd_value() ),
				2       => array( 'next_token' ),
				3       => array( 'add_freeform', ...$maybe() ),
				4       => array( 'add_inner_block', $offset(), mt_rand( 0, 20 ), ...$maybe() ),
				5       => array( 'add_block_from_stack', ...$maybe() ),
				6       => array( 'move', $offset() ),
				7       => array( Random::pick( array( 'clone', 'serialize' ) ) ),
				default => array( 'proceed' ),
			};
		}
		return array( 'document' => $post, 'options' => $options, 'calls' => $calls );
	}

	public function run( array $case, Trace $trace ): void {
		$overrides = $case['options']['overrides'] ?? null;
		$parser    = new ( null === $overrides ? 'WP_Block_Parser' : Subclass::of( 'WP_Block_Parser', array_keys( $overrides ) ) )();
		$counts    = array();

		Subclass::$handler = static function ( $method, $parent, $arguments, $parser ) use ( $trace, $overrides, &$counts ) {
			$trace->event( $method, $arguments, $parser->offset, count( $parser->output ?? array() ), count( $parser->stack ?? array() ) );
			$counts[ $method ]  = ( $counts[ $method ] ?? 0 ) + 1;
			[ $twist, $period ] = $overrides[ $method ] ?? array( null, 1 );
			// Twists end after a while, so that none makes a parse endless.
			return self::twisted( $counts[ $method ] % $period || $counts[ $method ] > 30 ? null : $twist, $parent, $arguments, $parser );
		};

		foreach ( $case['calls'] as $call ) {
			$name      = array_shift( $call );
			$method    = ltrim( $name, '?' );
			$arguments = array_map( static fn ( $argument ) => 'TEXT' === $argument ? $case['document'] : $argument, $call );
			json_decode( isset( $case['options']['json_error'] ) ? '"\ud800"' : '0' );
			$trace->call(
				$method,
				static function ( ...$arguments ) use ( &$parser, $method ) {
					return self::act( $parser, $method, $arguments );
				},
				$arguments,
				$name !== $method
			);
			$trace->call( 'state', static fn () => array( json_last_error(), get_object_vars( $parser ) ) );
		}
	}

	private static function act( WP_Block_Parser &$parser, string $method, array $arguments ): mixed {
		return match ( $method ) {
			'start'           => [ $parser->document, $parser->offset, $parser->output, $parser->stack ] = array( $arguments[0], 0, array(), array() ),
			'move'            => $parser->offset = $arguments[0],
			'clone'           => $parser         = clone $parser,
			'serialize'       => $parser         = unserialize( serialize( $parser ) ),
			'add_inner_block' => $parser->add_inner_block( self::block(), ...$arguments ),
			default           => $parser->$method( ...$arguments ),
		};
	}

	private static function twisted( ?string $twist, callable $parent, array $arguments, WP_Block_Parser $parser ): mixed {
		$top = $parser->stack ? end( $parser->stack ) : null;
		match ( $twist ) {
			'throw'       => throw new \DomainException(),
			'append text' => $parser->document .= '<!-- wp:late /-->',
			'skip a byte' => ++$parser->offset,
			'drop output' => $parser->output = array( 'first' => 1 ),
			'drop frame'  => array_pop( $parser->stack ),
			'push frame'  => $parser->stack[] = new WP_Block_Parser_Frame( self::block(), $parser->offset, 0 ),
			'mark frame'  => $top && [ $top->block->attrs, $top->block->innerHTML ] = array( array( 'marked' => true ), 7 ),
			// A subclass may hold on to its properties by reference.
			'alias'       => $aliases = array( &$parser->output, &$parser->stack, &$parser->offset ),
			default       => null,
		};
		if ( 'nothing' === $twist ) {
			return null;
		}

		$result = $parent( ...$arguments );
		return match ( $twist ) {
			'stop'         => 0,
			'rename'       => array_replace( $result, array( 1 => 5, 2 => 'attributes' ) ),
			'make void'    => 'block-opener' === $result[0] ? array( 'void-block' ) + $result : $result,
			'unknown type' => array( 'other' ) + $result,
			'array'        => array( 'html' => $result->innerHTML ),
			'string'       => $result->innerHTML,
			'ArrayObject'  => new \ArrayObject( array( $result->innerHTML ) ),
			'subclass'     => new class( null, array(), array(), $result->innerHTML, array() ) extends WP_Block_Parser_Block {
				protected $extra = 1;
			},
			default        => $result,
		};
	}

	private static function block(): WP_Block_Parser_Block {
		return new WP_Block_Parser_Block( 'test/block', array(), array(), 'html', array( 'html' ) );
	}
}
