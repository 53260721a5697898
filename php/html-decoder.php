<?php

class WP_HTML_Decoder {
	use \WpHtml\Internal\DecoderMethods;
}
