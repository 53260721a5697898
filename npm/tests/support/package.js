// The packed file that bin/build-js made, installed into an empty folder as a user would install it.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const ROOT = fileURLToPath( new URL( '../../..', import.meta.url ) );
export const VERSION = /^version = "(.*)"/m.exec( readFileSync( join( ROOT, 'Cargo.toml' ), 'utf8' ) )[ 1 ];
export const ARCHIVE = join( ROOT, `target/wp-html-${ VERSION }.tgz` );

export class Project {
	folder = mkdtempSync( join( tmpdir(), 'wp-html-' ) );

	/** The package's own folder. */
	installed = join( this.folder, 'node_modules/wp-html' );

	constructor() {
		process.on( 'exit', () => rmSync( this.folder, { recursive: true } ) );
		this.write( 'package.json', '{ "type": "module" }' );
		execFileSync( 'npm', [ 'install', '--offline', '--no-audit', '--no-fund', ARCHIVE ], { cwd: this.folder } );
	}

	write( name, content ) {
		const file = join( this.folder, name );
		mkdirSync( dirname( file ), { recursive: true } );
		writeFileSync( file, content );
		return file;
	}

	/** What `import … from 'wp-html'` gives in that folder. */
	import() {
		return import( pathToFileURL( this.write( 'import.js', "export * from 'wp-html';" ) ) );
	}

	/** What a module prints in a new process. */
	run( code, ...options ) {
		return execFileSync( process.execPath, [ ...options, this.write( 'run.js', code ) ], { encoding: 'utf8' } ).trimEnd();
	}
}
