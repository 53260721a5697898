// Calls into the module, gives it the dictionaries that it asks for, and replaces it after a trap.

import { __wbg_reset_state as replaceInstance, Dictionaries } from './core.js';
import { LimitError } from './errors.js';
import { DICTIONARIES, load } from './files.js';
import { MissingDictionaries, Refusal } from './refusals.js';

/** @type {Dictionaries | undefined} */
let dictionaries;

/** @type {Map<string, Promise<void>>} */
const downloads = new Map();

/** How many calls are running. A callback of sanitize() can make another. */
let depth = 0;
let hasTrapped = false;

/**
 * @template T
 * @param {() => T} body Calls one export of the module.
 * @returns {T}
 */
export function call( body ) {
	depth++;
	try {
		return body();
	} catch ( error ) {
		if ( error instanceof Refusal ) {
			throw error.exception;
		}
		// Rust's frames were cut short, so what they owned can never be freed.
		hasTrapped = true;
		throw error instanceof WebAssembly.RuntimeError ? new LimitError( 'There is not enough memory for this input.', { cause: error } ) : error;
	} finally {
		if ( --depth === 0 && hasTrapped ) {
			hasTrapped = false;
			dictionaries = undefined;
			replaceInstance();
		}
	}
}

/**
 * Like call(), and again once the dictionaries are there that it turns out to need.
 *
 * @template T
 * @param {( dictionaries: Dictionaries ) => T} body
 * @returns {Promise<T>}
 */
export async function callWithDictionaries( body ) {
	while ( true ) {
		try {
			return callWithLoaded( body );
		} catch ( error ) {
			if ( ! ( error instanceof MissingDictionaries ) ) {
				throw error;
			}
			await Promise.all( error.ids.map( loadDictionary ) );
		}
	}
}

/**
 * @template T
 * @param {( dictionaries: Dictionaries ) => T} body
 * @returns {T}
 */
function callWithLoaded( body ) {
	return call( () => body( dictionaries ??= Dictionaries.none() ) );
}

/**
 * Calls that wait for the same dictionary share one download.
 *
 * @param {string} id
 * @returns {Promise<void>}
 */
function loadDictionary( id ) {
	const download = downloads.get( id ) ?? load( DICTIONARIES[ id ], ( bytes ) => {
		if ( ! callWithLoaded( ( loaded ) => loaded.add( id, bytes ) ) ) {
			throw new Error( 'The file is damaged, or is not that dictionary.' );
		}
	} ).finally( () => downloads.delete( id ) );
	downloads.set( id, download );
	return download;
}
