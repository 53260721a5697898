<?php

namespace WpHtml\Guards;

function autoembed( mixed $content ) {
	if ( \WpHtml\Internal\has_nothing_to_embed( $content ) ) {
		return $content;
	}
}
