<?php

namespace WpHtml\Tests\Adoption;

use PhpToken;
use WpHtml\Tests\Support\Process;
use WpHtml\Tests\Support\TempDir;

/** A unified diff of two PHP files, without comments and blank lines. Each part names its function. */
final class CodeDiff {
	public static function between( string $old, string $new ): string {
		$files = new TempDir();
		$sides = array( $files->write( 'old', self::code( $old ) ), $files->write( 'new', self::code( $new ) ) );
		return ( new Process( array( 'diff', '-u', '-F', 'function ', '--label', $old, '--label', $new, ...$sides ) ) )->wait()->stdout;
	}

	private static function code( string $file ): string {
		$code = '';
		foreach ( is_file( $file ) ? PhpToken::tokenize( file_get_contents( $file ) ) : array() as $token ) {
			$code .= $token->is( array( T_COMMENT, T_DOC_COMMENT ) ) ? '' : $token->text;
		}
		return preg_replace( '~[ \t\r\n]*\n~', "\n", $code );
	}
}
