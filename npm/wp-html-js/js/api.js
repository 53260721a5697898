// All that the package exports.

import { checkNames, checkOptions, checkString, checkType, encodeHtml } from './arguments.js';
import * as core from './core.js';
import { ArgumentError } from './errors.js';
import { call, callWithDictionaries } from './instance.js';

export * from './errors.js';

/** No text has more words than this, and the module's integers end here. */
const MAX_WORDS = 2 ** 32 - 1;

/**
 * @typedef {object} TextOptions
 * @property {readonly string[]} [shortcodes] The names of the shortcodes whose tags are left out.
 * @property {string | null}     [except]     A selector for the elements that are left out.
 */

/**
 * What an attribute's decoded value must pass, as in a list for KSES.
 *
 * @typedef {object} AttributeRules
 * @property {boolean}                      [required]  Without this attribute, the element loses all others.
 * @property {readonly string[]}            [values]
 * @property {( value: string ) => boolean} [value_callback]
 * @property {number}                       [minlen]    In bytes of UTF-8.
 * @property {number}                       [maxlen]    In bytes of UTF-8.
 * @property {number}                       [minval]
 * @property {number}                       [maxval]
 * @property {'y' | 'n'}                    [valueless] Whether the attribute must be written without a value, or with one.
 */

/** @typedef {Record<string, boolean | Record<string, boolean | AttributeRules>>} Allowlist Elements, each with its attributes. */

/**
 * The text that a reader sees in a document or a fragment, trimmed. It is text: escape it for output.
 *
 * @param {string}      html
 * @param {TextOptions} [options]
 * @returns {string}
 * @throws {LimitError | SelectorError | EncodingError}
 */
export function innerText( html, options = {} ) {
	const args = textArguments( html, options );
	return call( () => core.innerText( ...args ) );
}

/**
 * The number of words in innerText(), in any language. It first loads the dictionaries that the text needs.
 *
 * @param {string}      html
 * @param {TextOptions} [options]
 * @returns {Promise<number>}
 * @throws {LimitError | LoadError | SelectorError | EncodingError}
 */
export async function wordCount( html, options = {} ) {
	const args = textArguments( html, options );
	return callWithDictionaries( ( dictionaries ) => core.wordCount( dictionaries, ...args ) );
}

/**
 * The markup up to that many words, as wordCount() counts them, with what is open closed. Shorter input comes back unchanged.
 *
 * @param {string}                    html
 * @param {number}                    words
 * @param {object}                    [options]
 * @param {string | { html: string }} [options.more]       What follows the last word, by default `…`. A string is text.
 * @param {readonly string[]}         [options.shortcodes] The names of the shortcodes that stay whole. Their tags are no words.
 * @returns {Promise<string>}
 * @throws {LimitError | LoadError | ArgumentError | EncodingError}
 */
export async function truncate( html, words, options = {} ) {
	const { more, shortcodes = [] } = checkOptions( options, [ 'more', 'shortcodes' ] );
	const bytes = encodeHtml( html );
	const names = checkNames( shortcodes, 'shortcodes', "A shortcode's name" );
	checkType( typeof words === 'number', 'The number of words', 'a number', words );
	if ( ! Number.isInteger( words ) || words < 0 ) {
		throw new ArgumentError( `The number of words must be whole and not negative, not ${ words }.` );
	}
	const isMarkup = typeof more === 'object' && more !== null;
	const ending = isMarkup ? more.html : more;
	if ( more !== undefined ) {
		checkString( ending, isMarkup ? 'more.html' : 'more' );
	}
	return callWithDictionaries( ( dictionaries ) => core.truncate( dictionaries, bytes, Math.min( words, MAX_WORDS ), ending, isMarkup, names ) );
}

/**
 * A fragment of BODY with only the allowed elements and attributes. No list lets a script through.
 *
 * @param {string}            html
 * @param {object}            [options]
 * @param {Allowlist | null}  [options.allowed] A list as for wp_kses(). The default suits posts.
 * @param {readonly string[]} [options.schemes] Further URL schemes, such as `cid`. One that runs script is refused.
 * @returns {string}
 * @throws {LimitError | ArgumentError | EncodingError}
 */
export function sanitize( html, options = {} ) {
	const { allowed = null, schemes = [] } = checkOptions( options, [ 'allowed', 'schemes' ] );
	const bytes = encodeHtml( html );
	checkType( typeof allowed === 'object', 'allowed', 'an object', allowed );
	const names = checkNames( schemes, 'schemes', 'A scheme' );
	return call( () => core.sanitize( bytes, allowed, names ) );
}

/**
 * The tree that a browser builds, as text that is the same for markup that means the same.
 *
 * @param {string}        html
 * @param {object}        [options]
 * @param {string | null} [options.context]          Start tags whose last holds the fragment, by default `<body>`. Null for a whole document.
 * @param {boolean}       [options.ignoreBlankSpace] Whether to leave out the blank space between elements.
 * @returns {string}
 * @throws {LimitError | ArgumentError | EncodingError}
 */
export function normalizedTree( html, options = {} ) {
	const { context = '<body>', ignoreBlankSpace = false } = checkOptions( options, [ 'context', 'ignoreBlankSpace' ] );
	const bytes = encodeHtml( html );
	checkString( context ?? '', 'context' );
	checkType( typeof ignoreBlankSpace === 'boolean', 'ignoreBlankSpace', 'a boolean', ignoreBlankSpace );
	return call( () => core.normalizedTree( bytes, context, ignoreBlankSpace ) );
}

/**
 * @param {string}      html
 * @param {TextOptions} options
 * @returns {[ Uint8Array, string[], string | null ]}
 */
function textArguments( html, options ) {
	const { shortcodes = [], except = null } = checkOptions( options, [ 'shortcodes', 'except' ] );
	const bytes = encodeHtml( html );
	const names = checkNames( shortcodes, 'shortcodes', "A shortcode's name" );
	checkString( except ?? '', 'except' );
	return [ bytes, names, except ];
}
