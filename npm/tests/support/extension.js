// Asks the PHP extension, through extension.php.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const PHP = process.env.PHP || 'php';

function ask( question ) {
	const script = fileURLToPath( new URL( 'extension.php', import.meta.url ) );
	return JSON.parse( execFileSync( PHP, [ script ], { input: JSON.stringify( question ), maxBuffer: Infinity } ) );
}

/** The PHP tests' documents: `corpus`, that many of their seeded `soup`, and whether the corpus is a `standIn`. */
export function documents( soup ) {
	return ask( { soup } );
}

/** For each `[ function, ...arguments ]`, either `{ result }` or `{ error, message }`. */
export function outcomes( calls ) {
	return ask( { calls } );
}
