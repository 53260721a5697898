import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { delimiter, extname, join, resolve } from 'node:path';

import { chromium } from 'playwright-core';

const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.mjs': 'text/javascript' };

/** The Chromium on PATH, or the one in CHROMIUM. It can reach nothing but this machine. */
export function launch() {
	const name = process.env.CHROMIUM || 'chromium';
	const executablePath = process.env.PATH.split( delimiter ).map( ( folder ) => resolve( folder, name ) ).find( existsSync );
	if ( ! executablePath ) {
		throw new Error( `There is no ${ name }. Install it, or name another Chromium in CHROMIUM.` );
	}
	const args = [ '--disable-gpu', '--disable-quic', '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' ];
	return chromium.launch( { executablePath, args } );
}

/** Serves a folder until the process ends. Gives its address, and a list to which each request's path is added. */
export async function serve( folder ) {
	const requests = [];
	const server = createServer( async ( request, response ) => {
		const path = new URL( request.url, 'http://localhost' ).pathname;
		requests.push( path );
		const body = await readFile( join( folder, path ) ).catch( () => null );
		response.writeHead( body ? 200 : 404, { 'Content-Type': TYPES[ extname( path ) ] ?? 'application/octet-stream', Connection: 'close' } );
		response.end( body );
	} );
	await once( server.listen( 0, '127.0.0.1' ).unref(), 'listening' );
	return { url: `http://127.0.0.1:${ server.address().port }`, requests };
}
