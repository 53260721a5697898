// Prints the notices of the crates in the module. bin/build-js runs it in the project's root.

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const TARGET = 'wasm32-unknown-unknown';

const INTRODUCTION = `These Rust crates are in the module or its dictionaries. The source of each is in its repository, and in the Cargo package
of that name and version. Where a crate comes without its licence's text, that of another crate here with the same licence applies.

The module also has parts of Rust's standard library and its allocator, dlmalloc (both MIT OR Apache-2.0).
The dictionaries are ICU's, whose own licence names their sources: https://github.com/unicode-org/icu/blob/main/LICENSE`;

/**
 * @param {...string} args
 * @returns {string}
 */
function cargo( ...args ) {
	return execFileSync( 'cargo', [ ...args, '--locked', '--quiet' ], { encoding: 'utf8', maxBuffer: Infinity } );
}

const tree = cargo( 'tree', '--package=wp-html-js', `--target=${ TARGET }`, '--edges=normal,no-proc-macro', '--prefix=none' );
const linked = new Set( tree.match( /^\S+ v\S+/gm ) );

/** @type {{ name: string, version: string, license: string, repository: string, source: ?string, manifest_path: string }[]} */
const known = JSON.parse( cargo( 'metadata', '--format-version=1', `--filter-platform=${ TARGET }` ) ).packages;
const crates = known.filter( ( { name, version, source } ) => source !== null && linked.has( `${ name } v${ version }` ) );

/** @type {Map<string, string[]>} The crates that come with each text. */
const texts = new Map();
for ( const { name, manifest_path: manifest } of crates ) {
	const folder = dirname( manifest );
	for ( const file of readdirSync( folder ).filter( ( it ) => /^(licen[cs]e|copying|copyright|notice)/i.test( it ) ).sort() ) {
		const text = readFileSync( join( folder, file ), 'utf8' ).trim();
		texts.set( text, [ ...texts.get( text ) ?? [], name ] );
	}
}

const list = crates.map( ( { name, version, license, repository } ) => `${ name } ${ version }, ${ license }, ${ repository }` );
const sections = [ ...texts ].map( ( [ text, names ] ) => `======== ${ names.join( ', ' ) }\n\n${ text }` );
console.log( [ INTRODUCTION, list.join( '\n' ), ...sections ].join( '\n\n' ) );
