dnl Lets PIE, or anyone who runs phpize, ./configure and make in this folder, build the extension with Cargo.

PHP_ARG_ENABLE([wp-html-native],
  [whether to enable wp_html_native],
  [AS_HELP_STRING([--enable-wp-html-native], [Run WordPress's HTML and block parsers in Rust])],
  [yes])

if test "$PHP_WP_HTML_NATIVE" != "no"; then
  AC_PATH_PROG([CARGO], [cargo], [], [$PATH:$HOME/.cargo/bin])
  test -n "$CARGO" || AC_MSG_ERROR([cargo was not found. Please install Rust: https://rustup.rs])

  PHP_MODULES="$PHP_MODULES modules/wp_html_native.so"
  PHP_ADD_BUILD_DIR([modules])
  PHP_SUBST([CARGO])
  PHP_SUBST([PHP_CONFIG])
  PHP_ADD_MAKEFILE_FRAGMENT([$abs_srcdir/Makefile.frag])
fi
