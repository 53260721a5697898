/** What all of this package's own errors extend. An argument of the wrong type is a `TypeError` instead. */
export class WpHtmlError extends Error {
	name = 'WpHtmlError';
}

/** An argument has the right type, and a value that cannot be used. */
export class ArgumentError extends WpHtmlError {
	name = 'ArgumentError';
}

/** The string holds the bytes of UTF-16 or UTF-32, because a file was read as UTF-8 that is not. */
export class EncodingError extends WpHtmlError {
	name = 'EncodingError';
}

/** The input passes a stated limit on length, nesting or growth, or memory has run out. */
export class LimitError extends WpHtmlError {
	name = 'LimitError';
}

/** A file of the package could not be had. For a dictionary, the next call that needs it tries again. */
export class LoadError extends WpHtmlError {
	name = 'LoadError';
}

/** A selector is invalid or not supported. */
export class SelectorError extends WpHtmlError {
	name = 'SelectorError';
}
