// The example plugin on a real site: what the block editor shows while typing is what the published page shows.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';

import { launch } from './support/browser.js';
import { ARCHIVE, ROOT, VERSION } from './support/package.js';
import { startSite } from './support/site.js';

/** A site that shares its cores with compilers is slow. */
const PATIENCE = 180_000;

async function logIn( browser, site ) {
	const context = await browser.newContext( { baseURL: site.url, viewport: { width: 1280, height: 900 }, reducedMotion: 'reduce' } );
	context.setDefaultTimeout( PATIENCE );
	await context.request.post( '/wp-login.php', { form: { log: site.user, pwd: site.password }, maxRedirects: 0 } );
	return context.newPage();
}

test( 'the editor and the page show the same count', async ( t ) => {
	const site = await startSite();
	t.after( site.stop );
	const browser = await launch();
	t.after( () => browser.close() );
	const page = await logIn( browser, site );

	const plugin = join( site.folder, 'wp-content/plugins/reading-time' );
	cpSync( join( ROOT, 'examples/reading-time' ), plugin, { recursive: true } );
	await page.goto( '/wp-admin/plugins.php' );
	await page.getByRole( 'link', { name: 'Activate Reading time' } ).click();
	await page.getByText( `Reading time is off, because wp-html-${ VERSION }/index.js is missing.` ).waitFor();
	execFileSync( 'tar', [ '-xzf', ARCHIVE ], { cwd: plugin } );
	renameSync( join( plugin, 'package' ), join( plugin, `wp-html-${ VERSION }` ) );

	const dictionaries = [];
	page.on( 'request', ( request ) => request.url().endsWith( '.bin' ) && dictionaries.push( basename( request.url() ) ) );
	const editorShows = ( sentence ) => page.locator( '.reading-time', { hasText: sentence } ).waitFor();

	await page.goto( '/wp-admin/post-new.php' );
	await page.getByRole( 'dialog' ).getByRole( 'button', { name: 'Close' } ).click();
	await editorShows( 'Words: 0. Reading time: 0 min.' );
	await page.frameLocator( '[name=editor-canvas]' ).getByRole( 'textbox', { name: 'Add title' } ).fill( 'Bread' );
	await page.keyboard.press( 'Enter' );

	// Typing selects a block, and so turns the sidebar to that block's settings.
	const showSummary = () => page.getByRole( 'tab', { name: 'Post' } ).click();
	await page.keyboard.type( "It's well-known: 6:30 [gallery]" );
	await showSummary();
	await editorShows( 'Words: 5. Reading time: 1 min.' );
	assert.deepEqual( dictionaries, [] );

	await page.frameLocator( '[name=editor-canvas]' ).getByText( 'well-known' ).click();
	await page.keyboard.press( 'End' );
	await page.keyboard.press( 'Enter' );
	await page.keyboard.type( '我们喜欢面包。' );
	await page.keyboard.insertText( ' bread'.repeat( 200 ) );
	await showSummary();
	await editorShows( 'Words: 208. Reading time: 2 min.' );
	assert.deepEqual( dictionaries, [ 'cjdict.bin' ] );
	const inEditor = await page.locator( '.reading-time' ).textContent();

	await page.getByRole( 'button', { name: 'Publish', exact: true } ).click();
	const panel = page.getByRole( 'region', { name: 'Editor publish' } );
	await panel.getByRole( 'button', { name: 'Publish', exact: true } ).click();
	const address = await panel.getByRole( 'link', { name: 'View Post' } ).getAttribute( 'href' );

	const visitor = await browser.newPage( { javaScriptEnabled: false } );
	await visitor.goto( address, { timeout: PATIENCE } );
	assert.deepEqual( await visitor.locator( '.reading-time' ).allTextContents(), [ inEditor ] );
} );
