// Every export gives what the PHP function gives, errors and their messages included.

import assert from 'node:assert/strict';
import { test } from 'node:test';

import { documents, outcomes } from './support/extension.js';
import { Project } from './support/package.js';
import { SCRIPTS } from './support/scripts.js';

const wpHtml = await new Project().import();
const { corpus, soup, standIn } = documents( 2000 );

const EXCEPTIONS = {
	ArgumentError: 'InvalidArgumentException',
	EncodingError: 'WpHtml\\EncodingException',
	LimitError: 'WpHtml\\LimitException',
	SelectorError: 'WpHtml\\SelectorException',
};

/** Here, the options stand in the order of PHP's parameters. */
const asPositional = ( argument ) => typeof argument === 'object' ? Object.values( argument ) : [ argument ];
const toPhp = ( [ name, ...args ] ) => [ name.replace( /[A-Z]/, ( it ) => `_${ it.toLowerCase() }` ), ...args.flatMap( asPositional ) ];

/** In JSON it is the name of the PHP function that does the same. */
const isDigits = Object.assign( ( value ) => /^\d+$/.test( value ), { toJSON: () => 'ctype_digit' } );

const ALLOWED = {
	a: { href: { maxlen: 40, MinLen: '2' }, id: { value_callback: isDigits }, 'data-*': true, title: false },
	img: { src: { required: true }, width: { minval: 100, maxval: 800 }, alt: { required: false } },
	input: { type: { values: [ 'Hidden', 5 ] }, a: { valueless: 'y' }, b: { valueless: 'n' } },
	P: [], b: 1, div: { class: {}, style: true }, table: true, tr: true, td: true, svg: true, style: true, script: true, i: null,
};

function everyCall( html, index ) {
	const text = { shortcodes: [ 'caption', 'gallery' ], except: 'figcaption, li:nth-child(2n), p:has(> b), .a' };
	const context = [ null, '<td>', '<tbody>', '<svg>', '<select>' ][ index % 5 ];
	return [
		[ 'innerText', html ],
		[ 'innerText', html, text ],
		[ 'wordCount', html ],
		[ 'wordCount', html, text ],
		[ 'truncate', html, index % 7 ],
		[ 'truncate', html, index % 60, { more: index % 2 ? ' <more> & "so on"' : { html: ' <a href="/on">on</a>' } } ],
		[ 'truncate', html, index % 30, { more: '…', shortcodes: text.shortcodes } ],
		[ 'sanitize', html ],
		[ 'sanitize', html, { allowed: ALLOWED, schemes: [ 'cid' ] } ],
		[ 'normalizedTree', html ],
		[ 'normalizedTree', html, { context, ignoreBlankSpace: index % 2 === 0 } ],
	];
}

/** Gives the outcomes on which the two sides agree. */
async function compare( calls ) {
	const expected = outcomes( calls.map( toPhp ) );
	assert.ok( calls.length > 0 );
	for ( const [ index, [ name, ...args ] ] of calls.entries() ) {
		let outcome;
		try {
			outcome = { result: await wpHtml[ name ]( ...args ) };
		} catch ( error ) {
			outcome = { error: EXCEPTIONS[ error.name ], message: error.message };
		}
		assert.deepEqual( { call: calls[ index ], ...outcome }, { call: calls[ index ], ...expected[ index ] } );
	}
	return expected;
}

test( 'the comparison covers every function', () => {
	const functions = Object.keys( wpHtml ).filter( ( name ) => ! name.endsWith( 'Error' ) );
	assert.deepEqual( new Set( everyCall( '', 0 ).map( ( [ name ] ) => name ) ), new Set( functions ) );
} );

test( standIn ? "a test page and the default theme's patterns, in place of the corpus" : 'the corpus', async () => {
	const agreed = await compare( corpus.flatMap( everyCall ) );
	assert.ok( agreed.every( ( outcome ) => 'result' in outcome ) );
} );

test( 'seeded soup', async () => {
	assert.ok( new Set( soup ).size > 1500 );
	await compare( soup.flatMap( everyCall ) );
} );

test( 'text in thirteen scripts, alone and run together', async () => {
	const texts = Object.values( SCRIPTS ).map( ( { text } ) => text );
	const counts = await compare( texts.map( ( text ) => [ 'wordCount', text ] ) );
	assert.ok( counts.every( ( { result } ) => result >= 8 ) );

	const pairs = texts.flatMap( ( first ) => texts.map( ( second ) => `<p>${ first.slice( 0, 20 ) }<b>${ second }</b>` ) );
	await compare( [ ...texts, ...pairs ].flatMap( everyCall ) );
} );

test( 'every character counts alike', async () => {
	const isAssigned = ( point ) => point < 0xD800 || ( point > 0xDFFF && point < 0x34000 ) || point >> 12 === 0xE0;
	const points = [ ...Array( 0xE1000 ).keys() ].filter( isAssigned );
	const calls = [];
	while ( points.length > 0 ) {
		calls.push( [ 'wordCount', `<plaintext>${ points.splice( -256 ).map( ( point ) => String.fromCodePoint( point, point ) ).join( ' ' ) }` ] );
	}
	await compare( calls );
} );

test( 'text as editors save it', async () => {
	await compare( [ '', '\uFEFF<p>One two', '\uFEFF\uFEFFOne', '<pre>One\r\ntwo\r\n</pre>', 'One\0two' ].flatMap( everyCall ) );
} );

test( 'words, shortcodes, schemes and rows', async () => {
	const documents = [ 'At 10:30 [caption a=b]it rose 50%[/caption] by 5€ more', '<a href=cid:a>b</a><a href=geo:1>', '<td>12<th>50' ];
	await compare( documents.flatMap( ( html ) => [ 1, 2, 3, 4, 5, 8 ].flatMap( ( index ) => everyCall( html, index ) ) ) );
	assert.equal( wpHtml.sanitize( documents[ 1 ], { schemes: [ 'cid' ] } ), '<a href="cid:a">b</a><a></a>' );
} );

test( 'refusals', async () => {
	const copies = `<p>${ Array.from( { length: 1000 }, ( _, id ) => `<b id=${ id }>` ).join( '' ) }${ '<p>x'.repeat( 1000 ) }`;
	const agreed = await compare( [
		...[ '<div>'.repeat( 5001 ), copies, '<\0p\0>\0a\0' ].flatMap( everyCall ),
		...[ 'a:hover', '', `${ ':not('.repeat( 17 ) }a${ ')'.repeat( 17 ) }`, `${ 'a '.repeat( 5000 ) }a` ].map( ( except ) => [ 'wordCount', 'a', { shortcodes: [], except } ] ),
		[ 'normalizedTree', 'a', { context: 'body' } ],
		...[ { pattern: 'a' }, { maxlen: 'a' }, { values: 'a' }, { valueless: true }, [ 'a' ] ].map( ( href ) => [ 'sanitize', 'a', { allowed: { a: { href } } } ] ),
		[ 'sanitize', 'a', { allowed: { '<a>': true } } ],
		[ 'sanitize', 'a', { allowed: null, schemes: [ 'javascript' ] } ],
	] );
	assert.deepEqual( new Set( agreed.map( ( { error } ) => error ) ), new Set( Object.values( EXCEPTIONS ) ) );
} );

test( 'input just within the limits fits on the stack', async () => {
	const deep = `${ '<div>'.repeat( 4990 ) }a`;
	const agreed = await compare( [
		[ 'truncate', `${ deep } b`, 1 ],
		[ 'sanitize', deep ],
		...[ `${ ':is('.repeat( 15 ) }a${ ')'.repeat( 15 ) }`, `${ 'div > '.repeat( 80 ) }div` ].map( ( except ) => [ 'wordCount', deep, { shortcodes: [], except } ] ),
		...[ 120, 5000 ].flatMap( ( depth ) => everyCall( `<!-- wp:a {"a":${ '['.repeat( depth ) }${ ']'.repeat( depth ) }} /-->`, 0 ) ),
	] );
	assert.ok( agreed.every( ( outcome ) => 'result' in outcome ) );
} );
