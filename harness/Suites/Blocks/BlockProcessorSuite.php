<?php

namespace WpHtml\Harness\Suites\Blocks;

use ReflectionProperty;
use WP_Block_Processor;
use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Differential\Subclass;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Trace;

/** WP_Block_Processor: every public method, its two protected properties, and overrides that change the answers. */
final class BlockProcessorSuite extends Suite {
	private const GETTERS = array(
		'allocate_and_return_parsed_attributes', 'get_block_type', 'get_breadcrumbs', 'get_delimiter_type', 'get_depth',
		'get_html_content', 'get_last_error', 'get_last_json_error', 'get_printable_block_type', 'get_span',
		'has_closing_flag', 'is_html', 'is_non_whitespace_html', 'opens_block',
	);

	private const OTHERS = array( 'are_equal_block_types', 'extract_full_block_and_advance', 'is_block_type', 'next_block', 'next_delimiter', 'next_token', 'normalize_block_type' );

	private const STATES = array( 'processor-ready', 'processor-matched', 'processor-html-span', 'processor-complete', 'incomplete-input', 'other', null );

	public function native_classes(): array {
		return array( 'WP_Block_Processor' );
	}

	public function generate(): array {
		$options = Random::chance( 50 ) ? array( 'json_error' => true ) : array();
		if ( Random::chance( 35 ) ) {
			foreach ( Subclass::random_methods( array( ...self::GETTERS, ...self::OTHERS ) ) as $method ) {
				$options['overrides'][ $method ] = Random::chance( 30 ) ? array( Random::chance( 90 ) ? 'lie' : 'throw', mt_rand( 1, 4 ) ) : null;
			}
		}
		$calls = array_map( self::call( ... ), range( 0, mt_rand( 0, 10 ) ) );
		if ( Random::chance( 60 ) ) {
			$calls[] = array( 'walk', Random::pick( array( 'look', 'look', 'extract_full_block_and_advance' ) ) );
		}
		return array( 'document' => Posts::any(), 'options' => $options, 'calls' => $calls );
	}

	public function run( array $case, Trace $trace ): void {
		$overrides = $case['options']['overrides'] ?? null;
		$processor = new ( null === $overrides ? 'WP_Block_Processor' : Subclass::of( 'WP_Block_Processor', array_keys( $overrides ) ) )( $case['document'] );
		$counts    = array();

		Subclass::$handler = static function ( $method, $parent, $arguments ) use ( $trace, $overrides, &$counts ) {
			$trace->event( $method, ...$arguments );
			$counts[ $method ]  = ( $counts[ $method ] ?? 0 ) + 1;
			[ $twist, $period ] = $overrides[ $method ] ?? array( null, 1 );
			// Twists end after a while, so that none makes a loop endless.
			return match ( $counts[ $method ] % $period || $counts[ $method ] > 30 ? null : $twist ) {
				'throw' => throw new \DomainException(),
				'lie'   => self::lie( $parent( ...$arguments ) ),
				null    => $parent( ...$arguments ),
			};
		};

		foreach ( $case['calls'] as $call ) {
			$name   = array_shift( $call );
			$method = ltrim( $name, '?' );
			json_decode( isset( $case['options']['json_error'] ) ? '"\ud800"' : '0' );
			$trace->call(
				$method,
				static function ( ...$arguments ) use ( &$processor, $method ) {
					return self::act( $processor, $method, $arguments );
				},
				$call,
				$name !== $method
			);
			$trace->call( 'state', static fn () => array( json_last_error(), self::property( 'state' )->getValue( $processor ) ) );
		}
	}

	private static function call(): array {
		$type   = static fn () => Random::pick( array( ...Posts::NAMES, '*', '', '/', 'core/', 'A' ) );
		$maybe  = static fn () => Random::pick( array( array(), array( null ), array( $type() ), array( $type() ) ) );
		$window = static fn ( $text ) => Random::chance( 70 ) ? array( "<$text>", 1, strlen( $text ) ) : array( $text, mt_rand( -3, 8 ), mt_rand( -2, 8 ) );

		return match ( mt_rand( 0, 24 ) ) {
			0, 1    => array( 'next_block', ...$maybe() ),
			2, 3    => array( 'next_delimiter', ...$maybe() ),
			4, 5    => array( 'extract_full_block_and_advance' ),
			6, 7    => array( 'is_block_type', $type() ),
			8       => array( 'opens_block', ...array_map( $type, range( 0, mt_rand( 0, 2 ) ) ) ),
			9       => array( 'are_equal_block_types', ...$window( $type() ), ...$window( $type() ) ),
			10      => Random::pick( array( array( 'normalize_block_type', $type() ), array( 'get_attributes' ), array( 'opens_named', $type() ) ) ),
			11      => array( Random::pick( array( 'clone', 'serialize' ) ) ),
			12      => array( '?' . Random::pick( array( '__construct', 'next_block', 'next_delimiter', 'is_block_type', 'opens_block', 'normalize_block_type' ) ), Random::odd_value() ),
			13      => Random::chance( 70 ) ? array( 'write', 'state', Random::pick( self::STATES ) ) : array( 'write', 'source_text', Posts::any() ),
			14      => array( Random::pick( self::GETTERS ) ),
			15, 16  => array( 'look' ),
			default => array( 'next_token' ),
		};
	}

	private static function act( WP_Block_Processor &$processor, string $method, array $arguments ): mixed {
		switch ( $method ) {
			case 'walk':
				for ( $seen = array(); $processor->next_token(); ) {
					$seen[] = self::act( $processor, $arguments[0], array() );
				}
				return array( $seen, self::act( $processor, 'look', array() ) );
			case 'look':
				return array_map( static fn ( $getter ) => $processor->$getter(), array_combine( self::GETTERS, self::GETTERS ) );
			case 'opens_named':
				return $processor->opens_block( 'other', named: $arguments[0] );
			case 'write':
				return self::property( $arguments[0] )->setValue( $processor, $arguments[1] );
			case 'clone':
			case 'serialize':
				$original  = $processor;
				$processor = 'clone' === $method ? clone $original : unserialize( serialize( $original ) );
				return array( $original == $processor, $original->next_token() );
			default:
				return $processor->$method( ...$arguments );
		}
	}

	/** Another value that the method's return type allows. */
	private static function lie( mixed $truth ): mixed {
		return match ( true ) {
			is_bool( $truth )   => ! $truth,
			is_int( $truth )    => $truth - 1,
			'opener' === $truth => 'closer',
			default             => null,
		};
	}

	private static function property( string $name ): ReflectionProperty {
		return new ReflectionProperty( WP_Block_Processor::class, $name );
	}
}
