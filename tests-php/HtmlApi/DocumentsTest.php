<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Differential\Tester;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Html5lib;

/** Every token of every known document reads as it does in WordPress's PHP. */
final class DocumentsTest extends TestCase {
	private const WALK = array( 'repeat', 1000000, array( array( 'next_token' ), array( 'look' ), array( 'attributes' ), array( 'class_list' ) ) );

	public function test_html5lib_tokenizer_inputs(): void {
		$this->require_html5lib();
		$this->assert_no_difference( 'tag', Html5lib::tokenizer_inputs(), array( 'constructor' ), self::WALK );
	}

	public function test_html5lib_tree_inputs(): void {
		$this->require_html5lib();
		$inputs = array_map( static fn ( $case ) => $case['html'], Html5lib::tree_cases() );
		$this->assert_no_difference( 'html', $inputs, array( 'document', 'fragment' ), self::WALK, array( 'serialize' ) );
	}

	public function test_pages(): void {
		$pages = array_map( static fn ( $page ) => substr( $page, 0, intdiv( strlen( $page ), Env::slowdown() ) ), Corpus::pages() );
		$this->assert_no_difference( 'tag', $pages, array( 'constructor' ), self::WALK );
		$this->assert_no_difference( 'html', $pages, array( 'document' ), self::WALK );
	}

	public function test_posts(): void {
		$this->assert_no_difference( 'html', Corpus::posts(), array( 'fragment' ), self::WALK, array( 'serialize' ) );
	}

	private function require_html5lib(): void {
		if ( ! Html5lib::is_available() ) {
			$this->markTestSkipped( Html5lib::MISSING );
		}
	}

	/** Makes each call on a new processor, for each document and each way to create one. */
	private function assert_no_difference( string $suite, array $documents, array $makers, array ...$calls ): void {
		$cases = array();
		foreach ( $documents as $name => $document ) {
			foreach ( $makers as $make ) {
				foreach ( $calls as $call ) {
					$cases[ "$name, $make, $call[0]" ] = array( 'document' => $document, 'options' => compact( 'make' ), 'calls' => array( $call ) );
				}
			}
		}
		$tester = new Tester( $suite );

		$this->assertNull( $tester->failures_among( $cases )->current() );
		$this->assertGreaterThan( 3 * count( $cases ), $tester->calls );
	}
}
