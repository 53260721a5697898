// Runs contests.js in Chromium, on the package as npm installs it, and prints the results. bin/bench-js starts it.

import { join } from 'node:path';

import { build } from 'esbuild';

import { launch, serve } from '../tests/support/browser.js';
import { Project, ROOT } from '../tests/support/package.js';
import { SCRIPTS } from '../tests/support/scripts.js';

const ENGLISH = "The baker's shop opens at half past six, and it isn't unusual to see well-known faces waiting in the queue for fresh bread.";

/** @type {[ string, string, number ][]} The language, a sentence, and how many words the post has. */
const POSTS = [
	[ 'English', ENGLISH, 1000 ],
	[ 'English', ENGLISH, 10_000 ],
	[ 'Russian', SCRIPTS.Cyrillic.text, 10_000 ],
	[ 'Chinese', SCRIPTS.Chinese.text, 10_000 ],
	[ 'Thai', SCRIPTS.Thai.text, 10_000 ],
];

/**
 * The median, and the range of the middle half.
 *
 * @param {number[]} values
 * @param {string}   unit
 * @returns {string}
 */
function summary( values, unit ) {
	const sorted = [ ...values ].sort( ( a, b ) => a - b );
	const [ low, median, high ] = [ 0.25, 0.5, 0.75 ].map( ( share ) => Number( sorted[ Math.floor( share * sorted.length ) ].toPrecision( 2 ) ) );
	return `${ median }${ unit } (${ low }–${ high })`;
}

/**
 * @param {import( 'playwright-core' ).Page} page
 * @param {string}                           name A function of contests.js.
 * @param {...unknown}                       args
 * @returns {Promise<any>}
 */
function inPage( page, name, ...args ) {
	return page.evaluate( async ( call ) => ( await window.bench )[ call.name ]( ...call.args ), { name, args } );
}

const project = new Project();
await build( { entryPoints: [ join( ROOT, 'npm/bench/contests.js' ) ], bundle: true, format: 'esm', external: [ 'wp-html' ], outdir: project.folder } );
project.write( 'index.html', `
	<script type="importmap">{ "imports": { "wp-html": "./node_modules/wp-html/index.js" } }</script>
	<script>
		// The package keeps its instance to itself.
		let instance;
		const { instantiate } = WebAssembly;
		WebAssembly.instantiate = async ( ...args ) => ( { instance } = await instantiate( ...args ) );
		window.bench = import( './contests.js' ).then( ( contests ) => ( { ...contests, memory: () => instance.exports.memory.buffer.byteLength } ) );
	</script>` );

const browser = await launch();
try {
	const page = await browser.newPage();
	await page.goto( `${ ( await serve( project.folder ) ).url }/index.html` );

	console.log( '| Post | One `wordCount()` | Speed against `DOMParser` with `Intl.Segmenter` | Speed against `@wordpress/wordcount` |\n|---|--:|--:|--:|' );
	for ( const [ language, sentence, words ] of POSTS ) {
		const rounds = await inPage( page, 'race', await inPage( page, 'post', sentence, words ) );
		const ratios = [ 'platform', 'wordpress' ].map( ( side ) => summary( rounds.map( ( times ) => times[ side ] / times.ours ), '×' ) );
		const time = summary( rounds.map( ( times ) => times.ours ), ' ms' );
		console.log( `| ${ [ `${ words.toLocaleString( 'en' ) } words, ${ language }`, time, ...ratios ].join( ' | ' ) } |` );
	}

	// A new instance, in which the longer posts have left no room to hide a leak.
	await page.reload();
	const html = await inPage( page, 'post', ENGLISH, 1000 );
	const sizes = [];
	for ( const calls of [ 10, 10_000 ] ) {
		await inPage( page, 'repeat', html, calls );
		sizes.push( await inPage( page, 'memory' ) / 1024 );
	}
	console.log( `\nThe module's memory is ${ sizes[ 0 ] } KiB after 10 counts of the short post, and ${ sizes[ 1 ] } KiB after 10,000 more.` );
	console.log( `Chromium ${ browser.version() }. Medians of the rounds, with the middle half in parentheses.` );
} finally {
	await browser.close();
}
