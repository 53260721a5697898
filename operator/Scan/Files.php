<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Code\Facts;
use WpHtml\Operator\Code\Members;
use WpHtml\Operator\Code\Reader;

/**
 * Reads PHP files for all sites. Few files can matter, so each is first searched for words, and parsed only if it has them.
 * A file that sites share through links is searched once, and copies of a file are parsed once.
 */
final class Files {
	/** Parsing takes up to a few hundred times a file's size in memory. */
	private const MAX_BYTES = 2 << 20;

	/** When this many files are remembered, they are forgotten. That bounds the memory for any number of sites. */
	private const MAX_GLANCES = 50_000;
	private const MAX_FACTS   = 5_000;

	/** These search code in lower case. Each pattern starts with a fixed word, which PCRE finds many times faster than a choice. */
	private const CLASSES = array( '~wp_(?:html_(?:(?:tag_)?processor|decoder)|block_p(?:rocessor|arser))\b~', '~html5_named_character_references~' );
	private const MEANS   = array( '~reflection~', '~get(?:property|method)\b~', '~bind(?:to)?\s*\(~', '~call\s*\(~' );
	private const ACTIONS = array( '~clone\b~', '~serialize\s*\(~', '~\(\s*array\s*\)~', '~arrayobject~' );
	private const PARENTS = '~extends\s+\K[\w\\\\]+~';
	private const ALIASES = '~use\s\K[\w\\\\\s,{]+\sas\s[^;]*~';

	private string $telltales;

	/** @var array<string, Glance> By device and inode. */
	private array $glances = array();

	/** @var array<string, Facts> By the hash of the content. */
	private array $facts = array();

	public function __construct() {
		$this->telltales = self::pattern( array_map( static fn ( string $member ): string => trim( $member, '$()' ), Members::telltales() ) );
	}

	/** @param list<string> $words */
	public static function pattern( array $words ): string {
		return '~\b(?:' . implode( '|', array_map( static fn ( string $word ): string => preg_quote( $word, '~' ), $words ) ) . ')\b~i';
	}

	/** @return ?Glance Null if the file cannot be read. */
	public function glance( string $path ): ?Glance {
		$status = @stat( $path );
		if ( false === $status || ! is_readable( $path ) ) {
			return null;
		}
		if ( count( $this->glances ) >= self::MAX_GLANCES ) {
			$this->glances = array();
		}
		return $this->glances[ "{$status['dev']}:{$status['ino']}" ] ??= $this->search( $path, $status['size'] );
	}

	public function mentions( string $path, string $pattern ): bool {
		return 1 === preg_match( $pattern, self::read( $path ) );
	}

	public function facts( string $path ): Facts {
		$code = self::read( $path );
		if ( strlen( $code ) > self::MAX_BYTES ) {
			$facts          = new Facts();
			$facts->problem = 'It is larger than ' . ( self::MAX_BYTES >> 20 ) . ' MB.';
			return $facts;
		}
		if ( count( $this->facts ) >= self::MAX_FACTS ) {
			$this->facts = array();
		}
		// A customer must not be able to make a file pass for another's, so the hash is a cryptographic one.
		$id = hash( 'sha256', $code );
		return $this->facts[ $id ] ??= Reader::facts( $code, $id );
	}

	private function search( string $path, int $size ): Glance {
		$code = self::read( $path );
		if ( $size > self::MAX_BYTES ) {
			// Such a file is usually data. Only one that names a class is worth a report.
			for ( $at = self::MAX_BYTES - 64; '' !== $code && ! self::has( self::CLASSES, strtolower( $code ) ); $at += self::MAX_BYTES - 64 ) {
				$code = self::read( $path, $at );
			}
			return new Glance( '' !== $code, false, '' );
		}
		$code      = strtolower( $code );
		$has_means = self::has( self::MEANS, $code );
		$parents   = array();
		$aliases   = array();
		preg_match_all( self::PARENTS, $code, $parents );
		preg_match_all( self::ALIASES, $code, $aliases );
		return new Glance(
			self::has( self::CLASSES, $code ) || ( $has_means && preg_match( $this->telltales, $code ) ),
			$has_means || self::has( self::ACTIONS, $code ),
			implode( ' ', array_unique( array( ...$parents[0], ...$aliases[0] ) ) )
		);
	}

	/** @param list<string> $patterns */
	private static function has( array $patterns, string $code ): bool {
		foreach ( $patterns as $pattern ) {
			if ( preg_match( $pattern, $code ) ) {
				return true;
			}
		}
		return false;
	}

	private static function read( string $path, int $offset = 0 ): string {
		// PHP allocates the whole length, and a block of megabytes costs several system calls.
		return (string) @file_get_contents( $path, offset: $offset, length: min( (int) @filesize( $path ), self::MAX_BYTES + 1 ) );
	}
}
