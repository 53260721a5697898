// Checks arguments before they are copied into the module, which would take any value for a string.

import { LimitError } from './errors.js';

/** Up to here, the core's limits on growth fit into 32 bits, and a result fits into a JavaScript string. */
const MAX_LENGTH = 10_000_000;

const encoder = new TextEncoder();

/**
 * @param {unknown} value
 * @returns {string}
 */
function describe( value ) {
	if ( value === null || value === undefined ) {
		return String( value );
	}
	const type = Array.isArray( value ) ? 'array' : typeof value;
	return `${ /^[ao]/.test( type ) ? 'an' : 'a' } ${ type }`;
}

/**
 * @param {boolean} isRight
 * @param {string}  name
 * @param {string}  expected
 * @param {unknown} value
 * @returns {asserts isRight}
 */
export function checkType( isRight, name, expected, value ) {
	if ( ! isRight ) {
		throw new TypeError( `${ name } must be ${ expected }, not ${ describe( value ) }.` );
	}
}

/**
 * @param {unknown} value
 * @param {string}  name
 */
export function checkString( value, name ) {
	checkType( typeof value === 'string', name, 'a string', value );
	if ( value.length > MAX_LENGTH ) {
		throw new LimitError( `${ name } is longer than ${ MAX_LENGTH } characters.` );
	}
}

/**
 * @param {readonly string[]} list
 * @param {string}            name
 * @param {string}            item What to call one of the list.
 * @returns {string[]} A copy, which nothing changes after the check.
 */
export function checkNames( list, name, item ) {
	checkType( Array.isArray( list ), name, 'an array', list );
	const names = [ ...list ];
	names.forEach( ( value ) => checkString( value, item ) );
	return names;
}

/**
 * The bindings would encode a string too, but they copy its ASCII one character at a time.
 *
 * @param {string} html
 * @returns {Uint8Array}
 */
export function encodeHtml( html ) {
	checkString( html, 'The HTML' );
	return encoder.encode( html );
}

/**
 * @template {object} Options
 * @param {Options}                      options
 * @param {( keyof Options & string )[]} names
 * @returns {Options}
 */
export function checkOptions( options, names ) {
	checkType( describe( options ) === 'an object', 'The options', 'an object', options );
	const unknown = Object.keys( options ).find( ( key ) => ! names.some( ( name ) => name === key ) );
	if ( unknown !== undefined ) {
		throw new TypeError( `"${ unknown }" is not an option. This function takes: ${ names.join( ', ' ) }.` );
	}
	return options;
}
