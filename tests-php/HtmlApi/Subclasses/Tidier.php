<?php

namespace WpHtml\Tests\HtmlApi\Subclasses;

use WP_HTML_Processor;

/** Serializes without comments and without SPAN tags. */
final class Tidier extends WP_HTML_Processor {
	public function serialize_token(): string {
		return '#comment' === $this->get_token_type() || 'SPAN' === $this->get_tag() ? '' : parent::serialize_token();
	}
}
