// Adds the word count and reading time to the post's summary in the block editor. It needs no build step.

import { wordCount } from 'wp-html';

const { useSelect } = wp.data;
const { PluginPostStatusInfo, store: editorStore } = wp.editor;
const { createElement, useEffect, useState } = wp.element;
const { sprintf } = wp.i18n;

/** @type {{ format: string, shortcodes: string[], wordsPerMinute: number }} */
const { format, shortcodes, wordsPerMinute } = JSON.parse( document.getElementById( 'wp-script-module-data-reading-time' )?.textContent ?? '' );

/**
 * @param {string} content
 * @returns {Promise<string>}
 */
async function describe( content ) {
	const words = await wordCount( content, { shortcodes } );
	return sprintf( format, words, Math.ceil( words / wordsPerMinute ) );
}

/** @returns {unknown} */
function ReadingTime() {
	const content = useSelect( ( /** @type {Function} */ select ) => select( editorStore ).getEditedPostContent(), [] );
	const [ sentence, setSentence ] = useState( '' );

	useEffect( () => {
		// A count that waits for a dictionary can arrive after a later one.
		let isCurrent = true;
		describe( content ).catch( ( error ) => error.message ).then( ( text ) => isCurrent && setSentence( text ) );
		return () => {
			isCurrent = false;
		};
	}, [ content ] );

	return createElement( PluginPostStatusInfo, { className: 'reading-time' }, sentence );
}

wp.plugins.registerPlugin( 'reading-time', { render: ReadingTime } );
