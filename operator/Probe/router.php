<?php
/**
 * Answers every request to the servers that `compare` starts. WordPress has to be loaded from the global scope.
 */

namespace WpHtml\Operator\Probe;

require dirname( __DIR__ ) . '/autoload.php';
require Probe::begin();
