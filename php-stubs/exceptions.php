<?php

namespace WpHtml;

/** The input passes a stated limit on nesting, growth or buffering. */
class LimitException extends \RuntimeException {}

/** The input is UTF-16 or UTF-32. The message says which. */
class EncodingException extends \InvalidArgumentException {}
