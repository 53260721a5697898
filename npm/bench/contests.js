// The part of the benchmark that runs in the page.

import { count } from '@wordpress/wordcount';
import { wordCount } from 'wp-html';

const ROUNDS = 21;
const WARM_UP_ROUNDS = 5;
/** Each side's turn lasts about this long, which is far above the timer's step. */
const TURN_MS = 50;

const segmenter = new Intl.Segmenter( undefined, { granularity: 'word' } );
const parser = new DOMParser();

/** @type {Record<string, ( html: string ) => number | Promise<number>>} */
const SIDES = {
	ours: ( html ) => wordCount( html ),
	wordpress: ( html ) => count( html, 'words' ),
	// It reads textContent, which is cheaper than the visible text that we count.
	platform( html ) {
		let words = 0;
		for ( const { isWordLike } of segmenter.segment( parser.parseFromString( html, 'text/html' ).body.textContent ?? '' ) ) {
			words += Number( isWordLike );
		}
		return words;
	},
};

/**
 * Block markup with that many words or a few more: paragraphs of five sentences, with a link and emphasis in each.
 *
 * @param {string} sentence
 * @param {number} words
 * @returns {Promise<string>}
 */
export async function post( sentence, words ) {
	const text = `${ sentence } <a href="https://example.org/?a&amp;b">${ sentence }</a> ${ sentence } <em>${ sentence }</em> ${ sentence }`;
	const block = `<!-- wp:paragraph {"dropCap":false} -->\n<p>${ text }</p>\n<!-- /wp:paragraph -->\n\n`;
	return block.repeat( Math.ceil( words / await wordCount( block ) ) );
}

/**
 * The sides take turns, and a different one starts each round.
 *
 * @param {string} html
 * @returns {Promise<Record<string, number>[]>} For each round, each side's milliseconds for one count.
 */
export async function race( html ) {
	const names = Object.keys( SIDES );
	const rounds = [];
	for ( let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++ ) {
		/** @type {Record<string, number>} */
		const times = {};
		for ( const name of names.map( ( _, index ) => names[ ( index + round ) % names.length ] ) ) {
			const start = performance.now();
			let calls = 0;
			do {
				// As after a keystroke, it is a new string.
				await SIDES[ name ]( html + calls++ );
			} while ( performance.now() - start < TURN_MS );
			times[ name ] = ( performance.now() - start ) / calls;
			await new Promise( ( resolve ) => setTimeout( resolve ) );
		}
		rounds.push( times );
	}
	return rounds.slice( WARM_UP_ROUNDS );
}

/**
 * @param {string} html
 * @param {number} calls
 */
export async function repeat( html, calls ) {
	for ( let call = 0; call < calls; call++ ) {
		await wordCount( html + call );
	}
}
