/*
 * Runs PHP's lexer for lexer.rs. This is C because the lexer's state and its token numbers
 * differ between versions of PHP, and only the headers know them.
 */

#include "php.h"
#include "Zend/zend_exceptions.h"
#include "Zend/zend_language_parser.h"
#include "Zend/zend_language_scanner.h"
#include "Zend/zend_language_scanner_defs.h"

/* As `TokenKind` in lexer.rs. */
enum kind { GAP, OPEN_TAG, NOT_CODE, TEXT, DIRECTIVE, OTHER };

static enum kind kind_of(int token) {
	switch (token) {
	case T_WHITESPACE: case T_COMMENT: case T_DOC_COMMENT:
		return GAP;
	case T_OPEN_TAG:
		return OPEN_TAG;
	case T_OPEN_TAG_WITH_ECHO: case T_CLOSE_TAG: case T_INLINE_HTML:
		return NOT_CODE;
	case T_ENCAPSED_AND_WHITESPACE:
		return TEXT;
	case T_NAMESPACE: case T_DECLARE: case T_HALT_COMPILER:
		return DIRECTIVE;
	default:
		return OTHER;
	}
}

/* Reports each token's kind and end. Gives false if the source is malformed. */
bool zend_rs_lex(const char *source, size_t length, void (*report)(void *, int, size_t), void *context) {
	if (EG(exception)) {
		return false;
	}
	zval text, value;
	zend_lex_state outer;
	ZVAL_STRINGL(&text, source, length);
	zend_save_lexical_state(&outer);
	zend_prepare_string_for_scanning(&text, ZSTR_EMPTY_ALLOC());
	LANG_SCNG(yy_state) = yycINITIAL;

	/* The compiler will give the same warnings, with the file's name. */
	int reporting = EG(error_reporting);
	EG(error_reporting) &= ~E_COMPILE_WARNING;

	/* With an input filter (zend.multibyte), offsets would be those of another text. */
	bool is_sound = !LANG_SCNG(input_filter);
	for (int token; is_sound && (token = lex_scan(&value, NULL));) {
		zval_ptr_dtor_nogc(&value);
		size_t end = LANG_SCNG(yy_text) + LANG_SCNG(yy_leng) - LANG_SCNG(yy_start);
		is_sound = token != T_ERROR && token != T_BAD_CHARACTER && !EG(exception) && end <= length;
		if (is_sound) {
			report(context, kind_of(token), end);
		}
	}
	is_sound = is_sound && !EG(exception);

	EG(error_reporting) = reporting;
	zend_clear_exception();
	zend_restore_lexical_state(&outer);
	zval_ptr_dtor_str(&text);
	return is_sound;
}
