/*
 * A program that starts and stops PHP again and again, for RestartTest: restarts SERVER_NAME SCRIPT INI_FILE...
 *
 * With each file, PHP starts, runs the script and stops. KEEP_LOADED names a library that is not to be unloaded in between.
 */

#include <dlfcn.h>
#include <sys/mman.h>

#include "sapi/embed/php_embed.h"
#include "Zend/zend_inheritance.h"

int main(int count, char **arguments) {
	if (getenv("KEEP_LOADED") && !dlopen(getenv("KEEP_LOADED"), RTLD_LAZY)) {
		return 1;
	}
	/* OPcache starts only in servers that it knows by name, and dl() works only in others. */
	php_embed_module.name = arguments[1];
	for (int at = 3; at < count; at++) {
		php_embed_module.php_ini_path_override = arguments[at];
		if (php_embed_init(0, NULL) != SUCCESS) {
			return 1;
		}
		zend_file_handle script;
		zend_stream_init_filename(&script, arguments[2]);
		php_execute_script(&script);
		zend_destroy_file_handle(&script);
		Dl_info owner;
		bool is_ours = dladdr(zend_inheritance_cache_add, &owner) && strstr(owner.dli_fname, "wp_html_native");
		php_embed_shutdown();
		printf("The class cache is %s.\n", is_ours ? "guarded" : "not guarded");
		fflush(stdout);

		/* The libraries that were unloaded must not come back to their old addresses. */
		for (int hole = 0; hole < 256; hole++) {
			mmap(NULL, 1 << 18, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
		}
	}
	return 0;
}
