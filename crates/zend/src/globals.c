/* For globals.rs. This is C because ext-php-rs has no binding for the standard extension's globals. */

#include "php.h"
#include "ext/standard/basic_functions.h"

/* PHP starts in C.UTF-8, so a script that restores its locale names that one. */
bool zend_rs_has_ascii_ctype(void) {
	zend_string *locale = BG(ctype_string);
	return !locale || zend_string_equals_literal(locale, "C.UTF-8");
}

HashTable *zend_rs_static_variables(const zend_function *function) {
	bool has_any = function->type == ZEND_USER_FUNCTION && function->op_array.static_variables
		&& ZEND_MAP_PTR(function->op_array.static_variables_ptr);
	return has_any ? ZEND_MAP_PTR_GET(function->op_array.static_variables_ptr) : NULL;
}

void zend_rs_count(zval *array, zend_string *key) {
	ZVAL_DEREF(array);
	if (Z_TYPE_P(array) != IS_ARRAY) {
		return;
	}
	SEPARATE_ARRAY(array);
	zval *count = zend_hash_lookup(Z_ARRVAL_P(array), key);
	if (Z_TYPE_P(count) == IS_NULL) {
		ZVAL_LONG(count, 1);
	} else if (Z_TYPE_P(count) == IS_LONG) {
		fast_long_increment_function(count);
	}
}
