# Settings and helpers for the scripts that source this file.

php=${PHP:-php}

# The lines of WordPress that bin/test runs against. The first also gets the slow tests.
wordpress_lines='7.1 6.8'

mago_version=1.29.0
mago=${XDG_CACHE_HOME:-$HOME/.cache}/wp-html-native/mago-$mago_version/bin/mago

say() { printf '\n== %s\n' "$*" >&2; }

fail() {
	printf '%s\n' "$*" >&2
	exit 1
}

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
