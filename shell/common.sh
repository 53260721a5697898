# Settings and helpers for the scripts that source this file.

php=${PHP:-php}

# The releases of WordPress that bin/setup tries to get. bin/demo needs only the first.
pinned_wordpresses='7.1.3 6.8.12'

mago_version=1.29.0
mago=${XDG_CACHE_HOME:-$HOME/.cache}/wp-html-native/mago-$mago_version/bin/mago

licence_bundler_version=5.0.0
licence_bundler=${XDG_CACHE_HOME:-$HOME/.cache}/wp-html-native/cargo-bundle-licenses-$licence_bundler_version/bin/cargo-bundle-licenses

say() { printf '\n== %s\n' "$*" >&2; }

fail() {
	printf '%s\n' "$*" >&2
	exit 1
}

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

# Runs a command, and shows its output only if it fails.
quietly() {
	local output
	output=$("$@" 2>&1) || {
		printf '%s\n' "$output" >&2
		return 1
	}
}

# The extension's file in one of Cargo's profiles, from the project's root.
library() {
	local suffix=so
	[[ $OSTYPE != darwin* ]] || suffix=dylib
	echo "$(cd "${CARGO_TARGET_DIR:-target}" && pwd)/$1/libwp_html_native.$suffix"
}

# Keeps the paths in these environment variables valid after a change of folder.
make_absolute() {
	local name
	for name; do
		[[ -z ${!name:-} || ${!name} == /* ]] || export "$name=$PWD/${!name}"
	done
}

# Prints a PHP expression, as the chosen PHP sees it. Conda pads its paths with NUL.
ask_php() { "$php" -d display_errors=0 -d log_errors=0 -r "echo rtrim( (string) ( $1 ), chr( 0 ) );"; }

# A library fits every PHP that has the same name for it, such as 8.2-nts-linux-x86_64.
platform() {
	ask_php 'strtolower( implode( "-", [ PHP_MAJOR_VERSION . "." . PHP_MINOR_VERSION, PHP_ZTS ? "zts" : "nts", PHP_OS_FAMILY, php_uname( "m" ) ] ) )'
}

# Builds the release library for the chosen PHP, with the php-config that lies beside it. Run it in the project's root.
build_for_php() {
	local program
	program=$(ask_php PHP_BINARY)
	local name=${program##*/}
	local config=${PHP_CONFIG:-${program%/*}/php-config${name#php}}
	PHP=$program PHP_CONFIG=$config bin/setup compiler
	[[ $("$config" --version) == "$(ask_php 'PHP_MAJOR_VERSION . "." . PHP_MINOR_VERSION')".* ]] ||
		fail "$config belongs to another PHP than $program. Name the right one in PHP_CONFIG."
	say "Building for PHP $(platform). This takes a few minutes."
	PHP=$program PHP_CONFIG=$config cargo build --locked --release --quiet
}

# build_for_tests <file>
# Makes a debug build for PHP and PHP_CONFIG, which is quick and has overflow checks and assertions. The library leaves target/,
# where it would be mistaken for one that fits the system's PHP.
build_for_tests() {
	cargo build --locked --quiet
	rm -f "$1" # It may be a hard link to the same build, which mv refuses.
	mv "$(library "${CARGO_BUILD_TARGET:+$CARGO_BUILD_TARGET/}debug")" "$1"
}

# Succeeds if the chosen PHP can load this library and parse with it. Otherwise it prints what PHP says.
works_with_php() {
	quietly "$php" -n -d "extension=\"$1\"" -r '
		extension_loaded( "wp_html_native" ) || exit( 1 );
		WpHtml\load();
		exit( "<p>a</p>" === WP_HTML_Processor::normalize( "<P>a" ) ? 0 : 1 );'
}

# Whether the chosen PHP keeps its modules where Debian's and Ubuntu's do.
is_debians_php() { [[ $(ask_php PHP_EXTENSION_DIR) =~ ^/usr/lib/php/[0-9]+$ ]] && command -v dpkg-deb >/dev/null; }

# copy_command <project's root> <new folder> <PHP program>
# Makes a copy of bin/wp-html-native, with all that it needs, that runs on that PHP.
copy_command() {
	mkdir -p "$2/bin"
	cp -R "$1/operator" "$2"
	{ echo "#!$3" && tail -n +2 "$1/bin/wp-html-native"; } >"$2/bin/wp-html-native"
	chmod -R u=rwX,go=rX "$2"
	chmod 755 "$2/bin/wp-html-native"
}
