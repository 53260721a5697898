// The PHP tests' site, served with the extension by harness/site.php.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import { PHP } from './extension.js';
import { ROOT } from './package.js';

/** The editor needs these. In Debian's WordPress they are links into other packages. */
const LIBRARIES = {
	'wp-includes/js/underscore.min.js': 'underscore/underscore-min.js',
	'wp-includes/js/dist/vendor/lodash.min.js': 'lodash/lodash.min.js',
};

export async function startSite() {
	const server = spawn( PHP, [ join( ROOT, 'harness/site.php' ) ], { stdio: [ 'ignore', 'pipe', 'inherit' ] } );
	const end = once( server, 'exit' );
	const [ , url, folder, user, password ] = await new Promise( ( resolve, reject ) => {
		let output = '';
		server.stdout.on( 'data', ( data ) => {
			const found = /^With the extension: (.+)\n.*\nFolder: +(.+)\nLogin: +(.+) \/ (.+)\n/m.exec( output += data );
			found && resolve( found );
		} );
		end.then( () => reject( new Error( `The site did not start. ${ output }` ) ), reject );
	} );

	for ( const [ link, library ] of Object.entries( LIBRARIES ) ) {
		if ( ! existsSync( join( folder, link ) ) ) {
			rmSync( join( folder, link ), { force: true } );
			copyFileSync( join( ROOT, 'npm/node_modules', library ), join( folder, link ) );
		}
	}
	return { url, folder, user, password, stop: () => server.kill() && end };
}
