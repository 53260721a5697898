<?php

namespace WpHtml\Tests\Tools;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;

use function WpHtml\normalized_tree;
use function WpHtml\script_tag;
use function WpHtml\tree;

/**
 * Input that people have reported, because WordPress's parsers stop on it or change it.
 *
 * @group once
 */
#[Group( 'once' )]
final class ReportedCasesTest extends TestCase {
	public static function trees(): array {
		return array(
			'unclosed formatting in a list' => array(
				'<ul><li><i>tea<li>milk</ul>',
				'<body>',
				array( '<ul>', '  <li>', '    <i>', '      "tea"', '  <li>', '    <i>', '      "milk"' ),
			),
			'a link that ends in a block'   => array(
				'<a href="/x"><div>card</a> tail</div>',
				'<body>',
				array( '<a>', '  href="/x"', '<div>', '  <a>', '    href="/x"', '    "card"', '  " tail"' ),
			),
			'text between rows'             => array(
				'<table><tr><td>1</td></tr>&nbsp;</table><p>end</p>',
				'<body>',
				array( "\"\u{A0}\"", '<table>', '  <tbody>', '    <tr>', '      <td>', '        "1"', '<p>', '  "end"' ),
			),
			'a comment from a page cache'   => array(
				'<html><body></body></html><!--cached-->',
				null,
				array( '<html>', '  <head>', '  <body>', '<!-- cached -->' ),
			),
			'an implied end tag'            => array(
				'<section><p>one</section><img>',
				'<body>',
				array( '<section>', '  <p>', '    "one"', '<img>' ),
			),
			'a row on its own'              => array(
				'<tr><td>7</td></tr>',
				'<tbody>',
				array( '<tr>', '  <td>', '    "7"' ),
			),
		);
	}

	/** @dataProvider trees */
	#[DataProvider( 'trees' )]
	public function test_the_tree_is_the_browsers( string $html, ?string $context, array $lines ): void {
		$this->assertSame( '| ' . implode( "\n| ", $lines ) . "\n", tree( $html, $context ) );
	}

	public function test_references_in_a_class_do_not_change_the_class_list(): void {
		$this->assertSame( "| <ul>\n|   class=\"[&>li]:mt-2 a b c\"\n", normalized_tree( '<ul class="c b [&amp;&gt;li]:mt-2 a">' ) );
	}

	public function test_urls_are_written_as_given(): void {
		foreach ( array( 'menu.pdf', 'data:image/gif;base64,R0lG' ) as $url ) {
			$this->assertSame( "<script src=\"$url\"></script>", script_tag( '', array( 'src' => $url ) ) );
		}
	}

	public function test_a_block_with_thousands_of_objects_is_a_block(): void {
		$json = json_encode( array( 'items' => array_fill( 0, 3000, array( 'id' => 1 ) ) ) );
		$tree = normalized_tree( "<!-- wp:list $json /-->" );

		$this->assertStringStartsWith( "| block core/list\n", $tree );
		$this->assertSame( 3000, substr_count( $tree, '"id": 1' ) );
	}
}
