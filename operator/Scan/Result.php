<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Cli\Coverage;

/** What the scan has learnt about one site. */
final class Result {
	/**
	 * @param list<array{file: string, line: int, difference: string}> $findings
	 * @param list<array{file: string, problem: string}>               $passed_over
	 */
	public function __construct(
		public readonly Site $site,
		public readonly Coverage $coverage,
		public readonly array $findings,
		public readonly array $passed_over,
		public readonly bool $is_exempt
	) {
	}

	/** @return 'ok'|'exempt'|'must-exempt'|'differs'|'falls-back'|'incomplete' */
	public function verdict(): string {
		return match ( true ) {
			$this->is_exempt                => 'exempt',
			array() !== $this->findings     => $this->site->is_served() ? 'must-exempt' : 'differs',
			array() !== $this->passed_over  => 'incomplete',
			array() !== $this->fallbacks()  => 'falls-back',
			default                         => 'ok',
		};
	}

	public function needs_attention(): bool {
		return ! in_array( $this->verdict(), array( 'ok', 'exempt' ), true );
	}

	/** @return list<string> */
	public function fallbacks(): array {
		$is_too_old = version_compare( $this->site->version() ?? '6.8', '6.8-dev', '<' );
		if ( null !== $this->site->core && ! $this->coverage->native() && ( $is_too_old || ! $this->coverage->fallbacks() ) ) {
			return array( 'Nothing is native. The extension needs a complete WordPress 6.8 or later.' );
		}
		return $this->coverage->fallbacks();
	}
}
