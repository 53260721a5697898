<?php
/**
 * Answers every request to the servers that `compare` starts. WordPress has to be loaded from the global scope.
 */

namespace WpHtml\Operator\Compare;

require __DIR__ . '/Probe.php';
require Probe::begin();
