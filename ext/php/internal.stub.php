<?php
/**
 * For the analyzer only: the native parts that the declarations in this folder build on.
 */

namespace WpHtml\Internal;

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
	private function start_extraction(): array|PausedExtraction {
		throw new \LogicException( 'Native.' );
	}

	/**
	 * @param array<string, mixed>|null $inner_block
	 * @return array<string, mixed>|PausedExtraction
	 */
	private function resume_extraction( PausedExtraction $paused, ?array $inner_block ): array|PausedExtraction {
		throw new \LogicException( 'Native.' );
	}
}
