/* For globals.rs. This is C because ext-php-rs has no binding for the standard extension's globals. */

#include "php.h"
#include "ext/standard/basic_functions.h"

#include <ctype.h>

/* In Latin-1, 0xE9 is a letter. In Turkish, `I` is not the capital of `i`. */
static bool classifies_as_ascii(void) {
	for (int byte = 0; byte <= UCHAR_MAX; byte++) {
		bool is_upper = byte >= 'A' && byte <= 'Z', is_lower = byte >= 'a' && byte <= 'z';
		bool is_digit = byte >= '0' && byte <= '9', is_space = byte == ' ' || (byte >= '\t' && byte <= '\r');
		if (!isalnum(byte) == (is_upper || is_lower || is_digit) || !isdigit(byte) == is_digit || !isspace(byte) == is_space
			|| tolower(byte) != (is_upper ? byte + 32 : byte) || toupper(byte) != (is_lower ? byte - 32 : byte)) {
			return false;
		}
	}
	return true;
}

/* PCRE makes its tables from the locale that setlocale() has named. The last answer is kept under that name. */
bool zend_rs_has_ascii_ctype(void) {
	ZEND_TLS char last_name[64];
	ZEND_TLS bool last_answer;
	const zend_string *locale = BG(ctype_string);
	if (!locale) {
		return true;
	}
	size_t size = ZSTR_LEN(locale) + 1;
	if (size > sizeof last_name) {
		return classifies_as_ascii();
	}
	if (memcmp(last_name, ZSTR_VAL(locale), size) != 0) {
		memcpy(last_name, ZSTR_VAL(locale), size);
		last_answer = classifies_as_ascii();
	}
	return last_answer;
}

HashTable *zend_rs_static_variables(const zend_function *function) {
	bool has_any = function->type == ZEND_USER_FUNCTION && function->op_array.static_variables
		&& ZEND_MAP_PTR(function->op_array.static_variables_ptr);
	return has_any ? ZEND_MAP_PTR_GET(function->op_array.static_variables_ptr) : NULL;
}

void zend_rs_set_global(zend_string *name, zval *value) {
	zval *variable = zend_hash_lookup(&EG(symbol_table), name);
	zend_assign_to_variable(Z_TYPE_P(variable) == IS_INDIRECT ? Z_INDIRECT_P(variable) : variable, value, IS_CV, false);
}

void zend_rs_count(zval *array, zend_string *key, zend_long amount) {
	if (Z_TYPE_P(array) != IS_ARRAY) {
		return;
	}
	SEPARATE_ARRAY(array);
	zval *count = zend_hash_lookup(Z_ARRVAL_P(array), key);
	if (Z_TYPE_P(count) == IS_NULL) {
		ZVAL_LONG(count, amount);
	} else if (Z_TYPE_P(count) == IS_LONG && Z_LVAL_P(count) <= ZEND_LONG_MAX - amount) {
		Z_LVAL_P(count) += amount;
	}
}
