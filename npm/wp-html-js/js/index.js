// The entry for browsers, workers and bundlers.

import instantiate from './core.js';
import { load, MODULE, readWith } from './files.js';

readWith( async ( url ) => {
	const response = await fetch( url );
	if ( ! response.ok ) {
		throw new Error( `The server answered with status ${ response.status }.` );
	}
	return new Uint8Array( await response.arrayBuffer() );
} );

await load( MODULE, ( bytes ) => instantiate( { module_or_path: bytes } ) );

export * from './api.js';
