# Cargo runs only once for each ./configure, so that `sudo make install` does not need it.
modules/wp_html_native.so: Makefile
	cd "$(top_srcdir)/.." && \
		PHP="$(PHP_EXECUTABLE)" PHP_CONFIG="$$(command -v "$(PHP_CONFIG)")" "$(CARGO)" build --locked --release && \
		cp "$$(bash -c 'source bin/common.sh && library release')" "$(top_builddir)/$@"
