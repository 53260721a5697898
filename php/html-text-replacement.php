<?php

class WP_HTML_Text_Replacement {
	public $start;
	public $length;
	public $text;

	public function __construct( int $start, int $length, string $text ) {
		[ $this->start, $this->length, $this->text ] = array( $start, $length, $text );
	}
}
