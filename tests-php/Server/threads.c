/*
 * The smallest threaded server, for ThreadsTest: threads SCRIPT THREADS REQUESTS
 *
 * Each thread serves that many requests with the script, which finds their number in $request.
 */

#include <pthread.h>

#include "sapi/embed/php_embed.h"

static const char *script;
static int requests;

static void *serve(void *unused) {
	ts_resource(0);
	for (int request = 0; request < requests; request++) {
		char code[MAXPATHLEN + 64];
		snprintf(code, sizeof code, "$request = %d; require '%s';", request, script);
		php_request_startup();
		zend_first_try {
			zend_eval_string_ex(code, NULL, "request", true);
		} zend_end_try();
		php_request_shutdown(NULL);
	}
	ts_free_thread();
	return NULL;
}

int main(int count, char **arguments) {
	script = arguments[1];
	requests = atoi(arguments[3]);
	int thread_count = atoi(arguments[2]);
	pthread_t threads[thread_count];

	/* OPcache starts only in servers that it knows by name. */
	php_embed_module.name = "frankenphp";
	if (php_embed_init(0, NULL) != SUCCESS) {
		return 1;
	}
	/* That has also started a request, and php_embed_shutdown() expects one. */
	php_request_shutdown(NULL);
	for (int at = 0; at < thread_count; at++) {
		pthread_create(&threads[at], NULL, serve, NULL);
	}
	for (int at = 0; at < thread_count; at++) {
		pthread_join(threads[at], NULL);
	}
	php_request_startup();
	php_embed_shutdown();
	return 0;
}
