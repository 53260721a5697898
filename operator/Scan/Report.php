<?php

namespace WpHtml\Operator\Scan;

/** Prints each site as soon as it is scanned, so that none has to be kept. */
interface Report {
	public function site( Result $result ): void;

	/** @param list<array{file: string, problem: string}> $passed_over What could not be searched for sites. */
	public function finish( array $passed_over, Exemptions $exemptions ): void;
}
