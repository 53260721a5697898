<?php

namespace WpHtml\Operator\Cli;

/** The command cannot work as it was called. The message says what to change. */
final class Misuse extends \Exception {
}
