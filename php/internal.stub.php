<?php
/**
 * For the analyzer only: the native parts that the declarations in this folder build on.
 */

namespace WpHtml\Internal;

function check_context( ?string $context ): void {
}

function describe_losses( string $tree ): string {
	return '';
}

function describe_difference( string $expected, string $actual ): string {
	return '';
}

class BlockParser {
}

trait BlockParserMethods {
}

class BlockProcessor {
}

final class PausedExtraction {
}

trait BlockProcessorMethods {
	/** @return array<string, mixed>|PausedExtraction */
	private function start_extraction() {
		throw new \LogicException( 'Native.' );
	}

	/**
	 * @param PausedExtraction          $paused
	 * @param array<string, mixed>|null $inner_block
	 * @return array<string, mixed>|PausedExtraction
	 */
	private function resume_extraction( $paused, $inner_block ) {
		throw new \LogicException( 'Native.' );
	}
}

trait DecoderMethods {
}

class HtmlCursor {
}

trait TagProcessorMethods {
	public function next_token(): bool {
		throw new \LogicException( 'Native.' );
	}

	public function get_updated_html(): string {
		throw new \LogicException( 'Native.' );
	}
}

trait HtmlProcessorMethods {
}

/** @return list<string> */
function class_names( object $processor ): array {
	throw new \LogicException( 'Native.' );
}

function is_virtual( object $processor ): bool {
	throw new \LogicException( 'Native.' );
}

/** @return list<string>|bool */
function step( object $processor, mixed $node ): array|bool {
	throw new \LogicException( 'Native.' );
}

/** @return ?array{?string, ?string, ?string, string} */
function doctype( string $source ): ?array {
	throw new \LogicException( 'Native.' );
}
