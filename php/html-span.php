<?php

class WP_HTML_Span {
	public $start;
	public $length;

	public function __construct( int $start, int $length ) {
		[ $this->start, $this->length ] = array( $start, $length );
	}
}
