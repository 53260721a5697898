<?php

namespace WpHtml\Operator\Code;

/** What one file tells. It depends on nothing else, so it holds for every copy of the file. */
final class Facts {
	/** @var array<string, string> The parent of each class that has one. */
	public array $parents = array();

	/** @var array<string, true> `class::method()` for each method that has the name of a private one of WordPress. */
	public array $namesakes = array();

	/** @var list<Usage> */
	public array $usages = array();

	/** Why the file could not be understood. */
	public ?string $problem = null;
}
