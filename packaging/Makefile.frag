# Cargo runs only once for each ./configure, so that `sudo make install` does not need it. Alpine has no bash.
modules/wp_html_native.so: Makefile
	cd "$(top_srcdir)/.." && \
		PHP="$(PHP_EXECUTABLE)" PHP_CONFIG="$$(command -v "$(PHP_CONFIG)")" "$(CARGO)" build --locked --release && \
		cp "$${CARGO_TARGET_DIR:-target}/release/libwp_html_native.$$(test "$$(uname)" = Darwin && echo dylib || echo so)" "$(top_builddir)/$@"
