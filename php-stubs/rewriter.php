<?php

namespace WpHtml;

/** Edits HTML in one streaming pass. Visitors run in the order in which they were added. */
final class Rewriter {
	/**
	 * @param ?string $context            Start tags whose last holds the input, such as `<svg>`. With null, the input's first tag tells.
	 * @param bool    $scripting          Pass over the content of NOSCRIPT, as a browser that runs scripts does. False visits it.
	 * @param bool    $visit_templates    Visit the contents of TEMPLATE as if they were its children.
	 * @param int     $max_depth          How deep elements may nest, up to 100,000.
	 * @param int     $max_buffered_bytes How long an unfinished token, or the output that is held back, may grow.
	 */
	public function __construct( ?string $context = null, bool $scripting = true, bool $visit_templates = false, int $max_depth = 5000, int $max_buffered_bytes = 16777216 ) {}

	/**
	 * Visits each element that matches, as it opens. A selector that looks ahead, such as `:has()`, holds the document back until its end.
	 *
	 * @param callable(Element): mixed $visitor
	 * @throws SelectorException
	 */
	public function on( string $selector, callable $visitor ): static {}

	/**
	 * Visits each whole run of text, anywhere or inside a match of `$within`, and not inside a match of `$except`.
	 *
	 * The content of SCRIPT, STYLE, TITLE and the like is visited only if `$within` names that element's tag.
	 *
	 * @param callable(Text): mixed $visitor
	 * @throws SelectorException
	 */
	public function on_text( callable $visitor, ?string $within = null, ?string $except = null ): static {}

	/**
	 * Visits each comment, block delimiters included.
	 *
	 * @param callable(Comment): mixed $visitor
	 * @throws SelectorException
	 */
	public function on_comment( callable $visitor, ?string $within = null ): static {}

	/**
	 * Visits each block delimiter, or those of one type. `core/` may be left out.
	 *
	 * @param callable(BlockDelimiter): mixed $visitor
	 */
	public function on_block( callable $visitor, ?string $block_type = null ): static {}

	/**
	 * Visits each block with its content, or those of one type, after its closing delimiter. The block is held back until then.
	 *
	 * @param callable(Block): mixed $visitor
	 */
	public function on_whole_block( callable $visitor, ?string $block_type = null ): static {}

	/**
	 * Passes whatever a visitor throws to $handler, and goes on with the document. It replaces any earlier handler.
	 *
	 * @param callable(\Throwable): mixed $handler If this throws too, the document stops.
	 */
	public function on_error( callable $handler ): static {}

	/** Holds the output back from the end of HEAD, so that visitors can use move_to_head() and append_to_head(). */
	public function hold_head(): static {}

	/**
	 * Rewrites one whole input.
	 *
	 * @throws LimitException|EncodingException
	 */
	public function rewrite( Markup|string $html ): string {}

	/**
	 * Takes the next piece of input, and returns the output that is ready.
	 *
	 * @throws LimitException|EncodingException
	 */
	public function write( Markup|string $chunk ): string {}

	/**
	 * Ends the input, and returns the rest of the output. The rewriter can then take another document.
	 *
	 * @throws LimitException|EncodingException
	 */
	public function end(): string {}

	/** Gives up on the document, as after an exception. Returns the output not yet returned, then the unprocessed input. */
	public function abort(): string {}

	/** Whether the last document ended in a tag, a comment, or a SCRIPT or the like that has no end tag. */
	public function ended_inside_token(): bool {}

	/**
	 * Starts an output buffer that rewrites the response, if it is HTML.
	 *
	 * @param int $chunk_size As for ob_start(). With 0, visitors run when the buffer is flushed or ends.
	 */
	public function attach( int $chunk_size = 0 ): void {}

	/**
	 * Flushes and ends the buffer of the last attach(), and any inside it. Visitors then run outside PHP's
	 * output handler, so they may call ob_start(). Returns false if that buffer has already ended.
	 */
	public function detach(): bool {}
}

/** A selector is invalid, or is not supported. */
class SelectorException extends \InvalidArgumentException {}

/** The output buffer's callback that Rewriter::attach() makes. */
final class OutputHandler {
	private function __construct() {}

	public function __invoke( string $buffer, int $phase ): string {}
}
