/* For globals.rs. This is C because ext-php-rs has no binding for the standard extension's globals. */

#include "php.h"
#include "ext/standard/basic_functions.h"

/* PHP starts in C.UTF-8, so a script that restores its locale names that one. */
bool zend_rs_has_ascii_ctype(void) {
	zend_string *locale = BG(ctype_string);
	return !locale || zend_string_equals_literal(locale, "C.UTF-8");
}
