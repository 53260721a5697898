<?php

namespace WpHtml\Bench;

use RuntimeException;
use WP_Block_Parser;
use WpHtml\Tests\Support\Corpus;
use WpHtml\Tests\Support\TempDir;

/** The documents that a job goes through in one pass. */
final class Inputs {
	/** Holds the documents, serialized, for as long as this object lives. */
	public readonly string $file;
	private TempDir $folder;

	/** @param list<string> $documents */
	public function __construct( public readonly string $kind, public readonly array $documents ) {
		$this->folder = new TempDir();
		$this->file   = $this->folder->write( 'inputs', serialize( $documents ) );
	}

	public static function pages( ?string $folder ): self {
		if ( null === $folder ) {
			return new self( 'pages', Corpus::is_available() ? array_values( Corpus::pages() ) : self::pages_of_posts() );
		}
		$files = glob( "$folder/*.html" ) ?: throw new RuntimeException( "There is no *.html file in $folder." );
		return new self( 'pages', array_map( static fn ( string $file ): string => (string) file_get_contents( $file ), $files ) );
	}

	/** @return list<string> Pages of a usual size, each with a dozen posts in its body. */
	private static function pages_of_posts(): array {
		$page = static fn ( array $posts ): string => '<!DOCTYPE html><html><head><title>Posts</title></head><body>' . implode( array_map( 'strval', $posts ) ) . '</body></html>';
		return array_map( $page, array_chunk( Corpus::posts(), 12 ) );
	}

	public static function posts(): self {
		return new self( 'posts', array_values( Corpus::posts() ) );
	}

	/** The HTML of the posts' innermost blocks, for those that have any. */
	public static function fragments(): self {
		$fragments = array();
		foreach ( Corpus::posts() as $post ) {
			$blocks = ( new WP_Block_Parser() )->parse( $post );
			while ( $blocks ) {
				/** @var array{blockName: ?string, innerBlocks: list<array>, innerHTML: string} $block */
				$block = array_pop( $blocks );
				array_push( $blocks, ...$block['innerBlocks'] );
				if ( null !== $block['blockName'] && ! $block['innerBlocks'] && '' !== trim( $block['innerHTML'] ) ) {
					$fragments[] = $block['innerHTML'];
				}
			}
		}
		return new self( 'fragments', $fragments );
	}

	/** @return list<string> A file for each document, for programs that cannot read PHP's format. */
	public function separate_files(): array {
		$write = fn ( int $number, string $document ): string => $this->folder->write( "$number.html", $document );
		return array_map( $write, array_keys( $this->documents ), $this->documents );
	}

	public function __toString(): string {
		$kind = 1 === count( $this->documents ) ? rtrim( $this->kind, 's' ) : $this->kind;
		return number_format( count( $this->documents ) ) . " $kind, " . Table::bytes( strlen( implode( $this->documents ) ) );
	}
}
