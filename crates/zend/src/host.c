/* PHP's streams for host.rs. This is C because their interface is made of macros. */

#include "php.h"

bool zend_rs_exists(const char *path) {
	php_stream_statbuf status;
	return 0 == php_stream_stat_path_ex(path, PHP_STREAM_URL_STAT_QUIET, &status, NULL);
}

zend_string *zend_rs_read_source(const char *path) {
	php_stream *stream = zend_rs_exists(path) ? php_stream_open_wrapper(path, "rb", STREAM_OPEN_FOR_INCLUDE, NULL) : NULL;
	if (!stream) {
		return NULL;
	}
	zend_string *source = php_stream_copy_to_mem(stream, PHP_STREAM_COPY_ALL, false);
	php_stream_close(stream);
	return source;
}
