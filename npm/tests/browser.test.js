// The package in Chromium: as it is, in a worker, and through webpack.

import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { promisify } from 'node:util';

import webpack from 'webpack';

import { launch, serve } from './support/browser.js';
import { outcomes } from './support/extension.js';
import { Project } from './support/package.js';
import { SCRIPTS } from './support/scripts.js';

const project = new Project();
const { url, requests } = await serve( project.folder );
const counts = outcomes( Object.values( SCRIPTS ).map( ( { text } ) => [ 'word_count', text ] ) );

const ENTRY = "import * as wpHtml from 'wp-html'; window.wpHtml = wpHtml;";
project.write( 'plain.html', `
	<script type="importmap">{ "imports": { "wp-html": "./node_modules/wp-html/index.js" } }</script>
	<script type="module">${ ENTRY }</script>` );

describe( 'in Chromium', () => {
	let browser;
	before( async () => browser = await launch() );
	after( () => browser.close() );

	async function open( path ) {
		const page = await browser.newPage();
		requests.length = 0;
		await page.goto( url + path );
		await page.waitForFunction( () => window.wpHtml );
		return page;
	}

	/** Each script gets the extension's count, and its dictionary is fetched once, when it is first needed. */
	async function checkCountsAndDownloads( page ) {
		const needed = new Set();
		for ( const [ index, { text, dictionary } ] of Object.values( SCRIPTS ).entries() ) {
			const twice = await page.evaluate( ( html ) => Promise.all( [ html, html ].map( ( it ) => window.wpHtml.wordCount( it ) ) ), text );
			assert.deepEqual( twice, Array( 2 ).fill( counts[ index ].result ) );
			if ( dictionary ) {
				needed.add( dictionary );
			}
			assert.deepEqual( requests.filter( ( path ) => path.endsWith( '.bin' ) ).map( ( path ) => basename( path, '.bin' ) ), [ ...needed ] );
		}
		assert.equal( await page.evaluate( () => window.wpHtml.sanitize( '<b onclick=a>b', { allowed: { b: true } } ) ), '<b>b</b>' );
	}

	test( 'without a bundler', async () => {
		const page = await open( '/plain.html' );
		assert.deepEqual( requests.filter( ( path ) => path.includes( 'wp-html' ) ).map( ( path ) => basename( path ) ), [ 'index.js', 'core_bg.wasm' ] );
		await checkCountsAndDownloads( page );
	} );

	test( 'through webpack', async () => {
		const output = { path: join( project.folder, 'dist' ), assetModuleFilename: '[hash]/[name][ext]' };
		const stats = await promisify( webpack )( { mode: 'production', entry: project.write( 'entry.js', ENTRY ), output, performance: false } );
		assert.equal( stats.toString( 'errors-warnings' ), 'webpack compiled successfully' );
		project.write( 'bundled.html', '<script src="dist/main.js"></script>' );

		await checkCountsAndDownloads( await open( '/bundled.html' ) );
		assert.deepEqual( requests.filter( ( path ) => path.includes( 'node_modules' ) ), [] );
	} );

	test( 'in a worker', async () => {
		project.write( 'worker.js', "import { wordCount } from './node_modules/wp-html/index.js'; postMessage( await wordCount( '我们喜欢面包' ) );" );
		const page = await open( '/plain.html' );
		const count = await page.evaluate( () => new Promise( ( resolve, reject ) => {
			Object.assign( new Worker( 'worker.js', { type: 'module' } ), { onmessage: ( { data } ) => resolve( data ), onerror: reject } );
		} ) );
		assert.equal( count, 3 );
	} );

	test( 'a failed download is an error, and the next call tries again', async () => {
		const page = await open( '/plain.html' );
		const count = () => page.evaluate( () => window.wpHtml.wordCount( '我们喜欢面包' ).catch( String ) );
		await page.route( '**/*.bin', ( route ) => route.fulfill( { status: 503 } ), { times: 1 } );
		assert.match( await count(), /^LoadError: Cannot load \S+cjdict\.bin\. The server answered with status 503\.$/ );
		assert.equal( await count(), 3 );
	} );
} );
