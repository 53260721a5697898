<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Cli\Console;

/** One JSON object, with a line for each site. */
final class JsonReport implements Report {
	private string $separator = '';

	public function __construct( private Console $console ) {
		$console->raw( '{"sites":[' );
	}

	public function site( Result $result ): void {
		$site = array(
			'path'      => $result->site->path,
			'result'    => $result->verdict(),
			'wordpress' => $result->site->core,
			'version'   => $result->site->version(),
			...$result->coverage->to_json(),
			'findings'    => $result->findings,
			'passed_over' => $result->passed_over,
		);
		$this->console->raw( "$this->separator\n" . Console::json( $site ) );
		$this->separator = ',';
	}

	public function finish( array $passed_over, Exemptions $exemptions ): void {
		$rest = array(
			'passed_over'   => $passed_over,
			'left_out'      => $exemptions->left_out,
			'exclude_paths' => $exemptions->paths(),
			'ini'           => $exemptions->ini_line(),
		);
		$this->console->raw( "\n]," . substr( Console::json( $rest ), 1 ) . "\n" );
	}
}
