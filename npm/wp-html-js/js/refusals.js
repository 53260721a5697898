// What the module throws when it ends a call in good order. Its Rust code calls these.

import { ArgumentError, EncodingError, LimitError, SelectorError } from './errors.js';

const CLASSES = { argument: ArgumentError, encoding: EncodingError, limit: LimitError, selector: SelectorError };

/** Tells such an end from a trap, whatever the exception is. */
export class Refusal {
	/** @param {unknown} exception */
	constructor( exception ) {
		this.exception = exception;
	}
}

export class MissingDictionaries {
	/** @param {string[]} ids */
	constructor( ids ) {
		this.ids = ids;
	}
}

/**
 * @param {keyof CLASSES} kind
 * @param {string}        message
 * @returns {Error}
 */
export function errorOfKind( kind, message ) {
	return new CLASSES[ kind ]( message );
}
