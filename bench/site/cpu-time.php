<?php
/**
 * Answers with the seconds of CPU time that this worker has used so far.
 */

/** @var array<string, int> $usage */
$usage = getrusage();
printf( '%.6F', $usage['ru_utime.tv_sec'] + $usage['ru_stime.tv_sec'] + ( $usage['ru_utime.tv_usec'] + $usage['ru_stime.tv_usec'] ) / 1e6 );
