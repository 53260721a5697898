<?php

namespace WpHtml\Tests\Tools;

use DOMDocument;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Html5lib;

use function WpHtml\to_xml;
use function WpHtml\tree;

/** @group once */
#[Group( 'once' )]
final class XmlTest extends TestCase {
	public static function conversions(): array {
		return array(
			'implied tags'  => array( '<P CLASS=a hidden>b<br><p>', '<p class="a" hidden="">b<br /></p><p></p>' ),
			'references'    => array( '&nbsp;&copy &a ]]> <i title="&quot;<&#10;">', "\u{A0}© &amp;a ]]&gt; <i title=\"&quot;&lt;&#10;\"></i>" ),
			'raw text'      => array( '<script>a<b&&c</script>', '<script>a&lt;b&amp;&amp;c</script>' ),
			'control codes' => array( "a\x01\x0C\u{FFFF}&#13;", "a\u{FFFD} \u{FFFD}&#13;" ),
			'comments'      => array( '<!--a---b---><?c>', '<!--a- - -b- --><!--?c-->' ),
			'names'         => array( '<o:p @a 1 xml:lang=en xmlns=b xmlns:o=c>', '<oU00003Ap U000040a="" U000031="" xml:lang="en"></oU00003Ap>' ),
			'namespaces'    => array(
				'<svg viewbox=0><use xlink:href=#a /><foreignobject><b>',
				'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0"><use xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="#a" />'
				. '<foreignObject><b xmlns="http://www.w3.org/1999/xhtml"></b></foreignObject></svg>',
			),
		);
	}

	/** @dataProvider conversions */
	#[DataProvider( 'conversions' )]
	public function test_conversion( string $html, string $xml ): void {
		$this->assertSame( $xml, to_xml( $html ) );
		$this->read( $xml, $html );
	}

	public function test_libxml_reads_the_corpus_and_finds_every_element(): void {
		foreach ( Corpus::pages() + Corpus::posts() as $name => $html ) {
			$elements = preg_match_all( '~^\| +<(?!!--)~m', tree( $html ) );
			$this->assertSame( $elements, $this->read( to_xml( $html ), $name )->getElementsByTagName( '*' )->length - 1, $name );
		}
	}

	public function test_libxml_reads_what_becomes_of_the_html5lib_inputs(): void {
		Html5lib::is_available() || $this->markTestSkipped( Html5lib::MISSING );
		foreach ( array_column( Html5lib::tree_cases(), 'html' ) + Html5lib::tokenizer_inputs() as $html ) {
			$this->read( to_xml( "ab$html" ), $html );
		}
	}

	/** Fails on any diagnostic, those about namespaces included. */
	private function read( string $xml, string $label ): DOMDocument {
		$document = new DOMDocument();
		$before   = libxml_use_internal_errors( true );
		$document->loadXML( "<content>$xml</content>", LIBXML_NONET );
		$errors = array_column( libxml_get_errors(), 'message' );
		libxml_clear_errors();
		libxml_use_internal_errors( $before );
		$this->assertSame( array(), $errors, $label );
		return $document;
	}
}
