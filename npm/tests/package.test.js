// What the package does beyond the PHP functions, in Node.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';

import { Project, ROOT, VERSION } from './support/package.js';
import { SCRIPTS } from './support/scripts.js';

const project = new Project();
const { innerText, normalizedTree, sanitize, truncate, wordCount, ...errors } = await project.import();
const { ArgumentError, LimitError, WpHtmlError } = errors;

const read = ( name ) => readFileSync( join( project.installed, name ) );
const withCallback = ( callback ) => ( { allowed: { a: { id: { value_callback: callback } } } } );

test( 'what a browser downloads at first is at most 200 kB gzipped', ( t ) => {
	const size = [ 'index.js', 'core_bg.wasm' ].reduce( ( sum, name ) => sum + gzipSync( read( name ), { level: 9 } ).length, 0 );
	t.diagnostic( `${ size } bytes` );
	assert.ok( size <= 200_000, `It has ${ size } bytes.` );
} );

test( 'it has its version, licence and notices, and no path of this machine', () => {
	assert.equal( JSON.parse( read( 'package.json' ) ).version, VERSION );
	assert.match( String( read( 'LICENSE' ) ), /GNU GENERAL PUBLIC LICENSE/ );
	for ( const notice of [ /^cssparser .*MPL-2\.0, https:/m, /^icu_segmenter_data .*Unicode-3\.0/m, /UNICODE LICENSE V3/, /Permission is hereby granted/ ] ) {
		assert.match( String( read( 'THIRD-PARTY.txt' ) ), notice );
	}
	assert.ok( ! read( 'core_bg.wasm' ).includes( ROOT ) && ! read( 'core_bg.wasm' ).includes( `${ homedir() }/.` ) );
} );

test( 'TypeScript accepts right calls and refuses wrong ones', () => {
	const file = project.write( 'use.ts', `
		import { innerText, LimitError, normalizedTree, sanitize, truncate, wordCount, type Allowlist, type TextOptions } from 'wp-html';
		const options: TextOptions = { shortcodes: [ 'a' ], except: 'b' };
		const allowed: Allowlist = { a: { href: { value_callback: ( url ) => url.startsWith( '/' ) } }, b: true };
		const count: number = await wordCount( '', options );
		const texts: string[] = [ innerText( '' ), await truncate( '', count, { more: { html: '' } } ), sanitize( '', { allowed } ), normalizedTree( '', { context: null } ) ];
		const error: Error = new LimitError( texts[ 0 ] );
		// @ts-expect-error
		const early: number = wordCount( '' );
		// @ts-expect-error
		innerText( '', { shortcode: [] } );
		// @ts-expect-error
		sanitize( '', { allowed: { a: { href: { pattern: '' } } } } );
	` );
	const options = [ '--noEmit', '--strict', '--module', 'nodenext', '--lib', 'es2022', file ];
	const { status, stdout } = spawnSync( join( ROOT, 'npm/node_modules/.bin/tsc' ), options, { cwd: project.folder, encoding: 'utf8' } );
	assert.deepEqual( { status, stdout }, { status: 0, stdout: '' } );
} );

test( 'the examples in the manual print what it says', () => {
	for ( const page of [ readFileSync( join( ROOT, 'docs/javascript.md' ) ), read( 'README.md' ) ] ) {
		const examples = [ ...String( page ).matchAll( /^```js\n(.*?)^```\s*^```text\n(.*?)\n```$/gms ) ];
		assert.ok( examples.length > 0 );
		for ( const [ , code, output ] of examples ) {
			assert.equal( project.run( code ), output );
		}
	}
} );

test( "the manual's table of differences from WordPress's count is true", async () => {
	const { count } = await import( '@wordpress/wordcount' );
	const rows = [ ...readFileSync( join( ROOT, 'docs/javascript.md' ), 'utf8' ).matchAll( /^\|[^|]+\| `(.+)` \| (\d+) \| (\d+) \|$/gm ) ];
	assert.ok( rows.length >= 5 );
	for ( const [ , html, theirs, ours ] of rows ) {
		assert.deepEqual( [ html, count( html, 'words' ), await wordCount( html ) ], [ html, Number( theirs ), Number( ours ) ] );
	}
} );

test( 'a lone surrogate becomes U+FFFD', async () => {
	const html = 'a\uD83E <b>\uDD56</b> 🥖';
	assert.equal( innerText( html ), 'a\uFFFD \uFFFD 🥖' );
	assert.equal( await wordCount( html ), 1 );
	assert.equal( await truncate( html, 5 ), 'a\uFFFD <b>\uFFFD</b> 🥖' );
	assert.equal( await truncate( 'a b', 1, { more: '\uD83E' } ), 'a\uFFFD' );
	assert.equal( sanitize( html ), 'a\uFFFD <b>\uFFFD</b> 🥖' );
	assert.equal( normalizedTree( html ), normalizedTree( 'a\uFFFD <b>\uFFFD</b> 🥖' ) );
} );

test( 'a wrong argument is named', async () => {
	const cases = [
		[ () => innerText(), TypeError, 'The HTML must be a string, not undefined.' ],
		[ () => wordCount( Buffer.from( 'a' ) ), TypeError, 'The HTML must be a string, not an object.' ],
		[ () => wordCount( 'a', [ 'caption' ] ), TypeError, 'The options must be an object, not an array.' ],
		[ () => wordCount( 'a', { shortcodes: 'caption' } ), TypeError, 'shortcodes must be an array, not a string.' ],
		[ () => wordCount( 'a', { shortcodes: [ 1 ] } ), TypeError, "A shortcode's name must be a string, not a number." ],
		[ () => innerText( 'a', { except: [ 'b' ] } ), TypeError, 'except must be a string, not an array.' ],
		[ () => truncate( 'a', '5' ), TypeError, 'The number of words must be a number, not a string.' ],
		[ () => truncate( 'a', -1 ), ArgumentError, 'The number of words must be whole and not negative, not -1.' ],
		[ () => truncate( 'a', 0.5 ), ArgumentError, 'The number of words must be whole and not negative, not 0.5.' ],
		[ () => truncate( 'a', 1, { more: {} } ), TypeError, 'more.html must be a string, not undefined.' ],
		[ () => normalizedTree( 'a', { ignoreBlankSpace: 'no' } ), TypeError, 'ignoreBlankSpace must be a boolean, not a string.' ],
		[ () => sanitize( 'a', { b: true } ), TypeError, '"b" is not an option. This function takes: allowed, schemes.' ],
		[ () => sanitize( 'a', { allowed: 'post' } ), TypeError, 'allowed must be an object, not a string.' ],
		[ () => sanitize( 'a', { allowed: [ 'b' ] } ), ArgumentError, /Names must be keys, as in { b: true }\.$/ ],
		[ () => sanitize( 'a', { allowed: { a: 'href' } } ), ArgumentError, /"a" must have true, false or an object\.$/ ],
		[ () => sanitize( 'a', { allowed: { a: { id: { values: [ null ] } } } } ), TypeError, 'An allowed value must be a string, not null.' ],
		[ () => sanitize( 'a', withCallback( 'is_numeric' ) ), TypeError, 'A value_callback must be a function, not a string.' ],
		[ () => sanitize( '<a id=1>', withCallback( async () => false ) ), TypeError, /not with a promise/ ],
	];
	for ( const [ call, kind, message ] of cases ) {
		await assert.rejects( async () => call(), kind );
		await assert.rejects( async () => call(), { message } );
	}
	assert.equal( await truncate( 'a b', 2 ** 32 + 1 ), 'a b' );
} );

test( 'a list may be made of maps and sets', () => {
	const allowed = new Map( [ [ 'a', { id: new Map( [ [ 'values', new Set( [ 'x' ] ) ] ] ) } ] ] );
	assert.equal( sanitize( '<a id=x></a><a id=y></a>', { allowed } ), '<a id="x"></a><a></a>' );
} );

test( "a list's code may throw, and may call the package", () => {
	const failure = new RangeError( 'Not ours' );
	const fail = () => {
		throw failure;
	};
	assert.throws( () => sanitize( '<a id=1>', withCallback( fail ) ), ( error ) => error === failure );
	assert.throws( () => sanitize( 'a', { allowed: Object.defineProperty( {}, 'a', { get: fail, enumerable: true } ) } ), ( error ) => error === failure );
	const isShort = ( value ) => innerText( '<p>a'.repeat( 100_000 ) ) !== '' && value.length < 2;
	assert.equal( sanitize( '<a id=1></a><a id=22></a>', withCallback( isShort ) ), '<a id="1"></a><a></a>' );
} );

test( 'a limit is a typed error, after which the module works', async () => {
	for ( const html of [ '<div>'.repeat( 100_000 ), 'a'.repeat( 10_000_001 ) ] ) {
		for ( const call of [ innerText, wordCount, ( it ) => truncate( it, 1 ), sanitize, normalizedTree ] ) {
			await assert.rejects( async () => call( html ), ( error ) => error instanceof LimitError && error instanceof WpHtmlError );
			assert.equal( await wordCount( '<p>One two' ), 2 );
		}
	}
	assert.equal( await wordCount( 'word '.repeat( 2_000_000 ) ), 2_000_000 );
} );

test( 'so is running out of memory, also inside a callback', () => {
	const code = `
		import { innerText, sanitize, wordCount } from 'wp-html';
		function exhaust() {
			try {
				innerText( '<p>'.repeat( 1_000_000 ) );
			} catch ( error ) {
				return error.name;
			}
		}
		for ( let round = 0; round < 3; round++ ) {
			const html = sanitize( '<a id=1>', { allowed: { a: { id: { value_callback: exhaust } } } } );
			console.log( await wordCount( '我们喜欢面包' ), exhaust(), await wordCount( '我们喜欢面包' ), html );
		}`;
	assert.deepEqual( project.run( code, '--wasm-max-mem-pages=256' ).split( '\n' ), Array( 3 ).fill( '3 LimitError 3 <a id="1"></a>' ) );
} );

test( 'without its dictionary a text gets no count, until the file is right', async () => {
	const fresh = new Project();
	const wpHtml = await fresh.import();
	const file = join( fresh.installed, 'dictionaries/thaidict.bin' );
	const right = readFileSync( file );
	const { text } = SCRIPTS.Thai;
	const references = [ ...text ].map( ( it ) => `&#${ it.codePointAt( 0 ) };` ).join( '' );

	for ( const wrong of [ null, '', '<!doctype html>Not found', right.subarray( 0, 50_000 ), read( 'dictionaries/laodict.bin' ) ] ) {
		wrong === null ? rmSync( file ) : writeFileSync( file, wrong );
		for ( const call of [ () => wpHtml.wordCount( text ), () => wpHtml.wordCount( references ), () => wpHtml.truncate( text, 1 ) ] ) {
			await assert.rejects( call, { name: 'LoadError', message: /^Cannot load \S+thaidict\.bin\. / } );
		}
		assert.equal( await wpHtml.wordCount( `<p title="${ text }">One <span hidden>${ text }</span>` ), 1 );
	}
	writeFileSync( file, right );
	assert.equal( await wpHtml.wordCount( references ), await wordCount( text ) );
} );

test( 'memory stays flat over 10,000 calls, failing ones included', () => {
	const code = `
		const instances = [];
		WebAssembly.Instance = new Proxy( WebAssembly.Instance, { construct: ( Instance, args ) => instances[ instances.length ] = new Instance( ...args ) } );
		const { innerText, normalizedTree, sanitize, truncate, wordCount } = await import( 'wp-html' );

		const post = ${ JSON.stringify( Object.values( SCRIPTS ).map( ( { text } ) => `<p class=a><a id=1>${ text }</a>` ).join( '' ) ) };
		const withCallback = ( value_callback ) => ( { allowed: { a: { id: { value_callback } } } } );
		const calls = [
			( html ) => wordCount( html, { shortcodes: [ 'a' ], except: 'b' } ), ( html ) => truncate( html, 30 ), innerText, sanitize, normalizedTree,
			( html ) => sanitize( html, withCallback( Boolean ) ),
			( html ) => sanitize( html, withCallback( () => null.id ) ),
			( html ) => sanitize( html, { allowed: { a: { id: { pattern: 1 } } } } ),
			( html ) => innerText( html, { except: ':hover' } ),
			( html ) => wordCount( html + '<div>'.repeat( 5001 ) ),
		];
		async function measureAfter( count ) {
			let failures = 0;
			for ( let index = 0; index < count; index++ ) {
				await ( async () => calls[ index % 10 ]( post + 'a'.repeat( index % 97 ) ) )().catch( () => failures++ );
			}
			gc();
			const { memory, __wbindgen_externrefs: references } = instances[ 0 ].exports;
			return { failures, bytes: memory.buffer.byteLength, references: references.length, heap: process.memoryUsage().heapUsed };
		}
		const [ before, after ] = [ await measureAfter( 1000 ), await measureAfter( 10_000 ) ];
		console.log( JSON.stringify( { before, after, instances: instances.length } ) );`;
	const { before, after, instances } = JSON.parse( project.run( code, '--expose-gc' ) );
	assert.equal( after.failures, 4000 );
	assert.equal( instances, 1 );
	assert.deepEqual( [ after.bytes, after.references ], [ before.bytes, before.references ] );
	assert.ok( after.heap - before.heap < 500_000, `The heap grew from ${ before.heap } to ${ after.heap } bytes.` );
} );
