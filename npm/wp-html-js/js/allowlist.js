// Reads the parts of a list for sanitize(). The module's Rust code calls these, and has the rules.

import { checkType } from './arguments.js';

/**
 * @param {object} collection An object, an array, a Map or a Set.
 * @returns {unknown[]} Each key, followed by its value. Only a position is a number.
 */
export function keysAndValues( collection ) {
	const isIterable = Array.isArray( collection ) || collection instanceof Map || collection instanceof Set;
	const entries = isIterable ? [ ...collection.entries() ] : Object.entries( collection );
	return entries.flatMap( ( [ key, value ] ) => [ typeof key === 'number' ? key : String( key ), value ] );
}

/**
 * @param {unknown} value
 * @returns {string}
 */
export function allowedValue( value ) {
	checkType( typeof value === 'string' || typeof value === 'number', 'An allowed value', 'a string', value );
	return String( value );
}

/** @param {unknown} value */
export function requireCallback( value ) {
	checkType( typeof value === 'function', 'A value_callback', 'a function', value );
}

/**
 * @param {( value: string ) => unknown} callback
 * @param {string}                       value
 * @returns {boolean}
 */
export function accepts( callback, value ) {
	const answer = callback( value );
	// A promise is truthy, so it would let every value through.
	if ( answer instanceof Promise ) {
		throw new TypeError( 'A value_callback must answer at once, not with a promise.' );
	}
	return Boolean( answer );
}
