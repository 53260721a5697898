// The package's binary files. Each address is spelled out in the one form that bundlers recognize.

import { LoadError } from './errors.js';

export const MODULE = new URL( './core_bg.wasm', import.meta.url );

/** @type {Record<string, URL>} */
export const DICTIONARIES = {
	burmesedict: new URL( './dictionaries/burmesedict.bin', import.meta.url ),
	cjdict: new URL( './dictionaries/cjdict.bin', import.meta.url ),
	khmerdict: new URL( './dictionaries/khmerdict.bin', import.meta.url ),
	laodict: new URL( './dictionaries/laodict.bin', import.meta.url ),
	thaidict: new URL( './dictionaries/thaidict.bin', import.meta.url ),
};

/** @type {( url: URL ) => Promise<Uint8Array>} */
let read;

/** @param {typeof read} reader How this platform gets a file. */
export function readWith( reader ) {
	read = reader;
}

/**
 * @param {URL}                              url
 * @param {( bytes: Uint8Array ) => unknown} use Throws or rejects if the bytes are of no use.
 * @returns {Promise<void>}
 */
export async function load( url, use ) {
	try {
		await use( await read( url ) );
	} catch ( cause ) {
		throw new LoadError( `Cannot load ${ url }. ${ cause instanceof Error ? cause.message : cause }`, { cause } );
	}
}
