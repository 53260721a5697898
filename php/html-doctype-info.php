<?php

class WP_HTML_Doctype_Info {
	public $name              = null;
	public $public_identifier = null;
	public $system_identifier = null;
	public $indicated_compatibility_mode;

	private function __construct() {
	}

	public static function from_doctype_token( string $doctype_html ): ?self {
		$fields = \WpHtml\Internal\doctype( $doctype_html );
		if ( null === $fields ) {
			return null;
		}
		$info = new self();

		[ $info->name, $info->public_identifier, $info->system_identifier, $info->indicated_compatibility_mode ] = $fields;
		return $info;
	}
}
