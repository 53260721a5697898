import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';

export default [
	{ ignores: [ '.cache/', '**/target/', 'crates/wp-html-js/js/core.js' ] },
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
	{ files: [ 'crates/wp-html-js/js/**' ], languageOptions: { globals: globals[ 'shared-node-browser' ] } },
	{ files: [ 'crates/wp-html-js/*.js' ], languageOptions: { globals: globals.nodeBuiltin } },
	{ files: [ 'examples/**' ], languageOptions: { globals: { ...globals.browser, wp: 'readonly' } } },
	// These run in Node, and send functions to a page.
	{ files: [ 'tests-js/**', 'bench/js/**' ], languageOptions: { globals: { ...globals.nodeBuiltin, ...globals.browser } } },
];
