<?php

namespace WpHtml;

/** The input passes a stated limit on nesting, growth or buffering. */
class LimitException extends \RuntimeException {}

/** The input is UTF-16 or UTF-32, or to_utf8() finds no encoding for it. The message says what to do. */
class EncodingException extends \InvalidArgumentException {}
