import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';

// The paths start at the project's root, where bin/test runs ESLint so that it also reads examples/.
export default [
	{ ignores: [ '.cache/', '**/target/', 'npm/wp-html-js/js/core.js' ] },
	js.configs.recommended,
	stylistic.configs.customize( { indent: 'tab', semi: true, braceStyle: '1tbs', arrowParens: true, quoteProps: 'as-needed' } ),
	{
		rules: {
			curly: 'error',
			eqeqeq: 'error',
			'no-var': 'error',
			'prefer-const': 'error',

			// WordPress's layout.
			'@stylistic/array-bracket-spacing': [ 'error', 'always' ],
			'@stylistic/computed-property-spacing': [ 'error', 'always' ],
			'@stylistic/quotes': [ 'error', 'single', { avoidEscape: true } ],
			'@stylistic/space-in-parens': [ 'error', 'always', { exceptions: [ 'empty' ] } ],
			'@stylistic/space-unary-ops': [ 'error', { overrides: { '!': true } } ],
			'@stylistic/template-curly-spacing': [ 'error', 'always' ],
		},
	},
	{ files: [ 'npm/wp-html-js/js/**' ], languageOptions: { globals: globals[ 'shared-node-browser' ] } },
	{ files: [ 'npm/wp-html-js/*.js' ], languageOptions: { globals: globals.nodeBuiltin } },
	{ files: [ 'examples/**' ], languageOptions: { globals: { ...globals.browser, wp: 'readonly' } } },
	// These run in Node, and send functions to a page.
	{ files: [ 'npm/tests/**', 'npm/bench/**' ], languageOptions: { globals: { ...globals.nodeBuiltin, ...globals.browser } } },
];
