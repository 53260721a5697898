// The entry for Node, whose fetch() reads no files. It has no top-level await, which require() would refuse.

import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';

import { initSync } from './core.js';
import { MODULE, readWith } from './files.js';

readWith( readFile );
initSync( { module: readFileSync( MODULE ) } );

export * from './api.js';
