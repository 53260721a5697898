<?php

namespace WpHtml\Bench;

use RuntimeException;
use WP_Block_Parser;
use WP_HTML_Tag_Processor;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\TempDir;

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

	/** Block posts: the user's own pages that have blocks, if any do. */
	public static function posts( ?string $folder = null ): self {
		$own = null === $folder ? array() : array_filter( self::pages( $folder )->documents, static fn ( string $page ): bool => str_contains( $page, '<!-- wp:' ) );
		return new self( 'posts', array_values( $own ?: Corpus::posts() ) );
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

	/** Posts without blocks, or the user's own pages. */
	public static function articles( ?string $folder ): self {
		return null === $folder ? new self( 'articles', array_values( Corpus::articles() ) ) : self::pages( $folder );
	}

	/** Posts with blocks and without, or the user's own pages. */
	public static function content( ?string $folder ): self {
		return null === $folder ? new self( 'posts', array( ...self::posts()->documents, ...self::articles( null )->documents ) ) : self::pages( $folder );
	}

	/** The files of WordPress's own blocks. */
	public static function paths(): self {
		return new self( 'paths', glob( Env::wordpress() . '/wp-includes/blocks/*/*.min.css' ) ?: array() );
	}

	/**
	 * The short strings in these documents that a site escapes: the text of headings and links, or attributes' values.
	 *
	 * @param 'titles'|'values'|'urls'|'styles' $kind
	 */
	public function strings( string $kind ): self {
		$attributes = array( 'values' => array( 'class', 'id', 'alt', 'title' ), 'urls' => array( 'href', 'src' ), 'styles' => array( 'style' ) )[ $kind ] ?? array();
		$strings    = array();
		foreach ( $this->documents as $document ) {
			$tags = new WP_HTML_Tag_Processor( $document );
			while ( $tags->next_tag() ) {
				array_push( $strings, ...array_map( $tags->get_attribute( ... ), $attributes ) );
				if ( 'titles' === $kind && preg_match( '~^(A|H\d)$~', (string) $tags->get_tag() ) && $tags->next_token() ) {
					$strings[] = trim( $tags->get_modifiable_text() );
				}
			}
		}
		return new self( $kind, array_values( array_filter( array_filter( $strings, 'is_string' ) ) ) );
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
