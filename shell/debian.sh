# Unpacks packages from other Debian suites into the project's cache. Source this after common.sh.
#
# APT runs with its own sources and state, so the system's packages stay as they are. It checks Debian's signatures.

is_debian() { grep -qx 'ID=debian' /etc/os-release 2>/dev/null; }

debian_mirror() { apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p; }

# private_apt <absolute folder> <architecture> <suite>...
# Sets the array `apt` to an apt-get that knows these suites and has nothing installed.
# With APT_TYPES='deb deb-src' it knows their source packages too.
private_apt() {
	local keyring=/usr/share/keyrings/debian-archive-keyring.gpg suite type
	[[ -n $(debian_mirror) ]] || quietly as_root apt-get update
	mkdir -p "$1"/{lists/partial,cache}
	for suite in "${@:3}"; do
		for type in ${APT_TYPES:-deb}; do
			echo "$type [signed-by=$keyring] $(debian_mirror) $suite main"
		done
	done >"$1/sources.list"
	apt=(
		apt-get -o "Dir::Etc::sourcelist=$1/sources.list" -o Dir::Etc::sourceparts=- -o Dir::Etc::preferences=/dev/null -o Dir::Etc::preferencesparts=/dev/null
		-o "Dir::State::lists=$1/lists" -o Dir::State::status=/dev/null -o "Dir::Cache=$1/cache"
		-o "APT::Architecture=$2" -o "APT::Architectures=$2"
		-o Acquire::Languages=none -o Acquire::IndexTargets::deb::DEP-11::DefaultEnabled=false
	)
	quietly "${apt[@]}" update || fail "Cannot read Debian ${*:3}. If a signing key is unknown, upgrade the package debian-archive-keyring."
}

# unpack_packages <folder> <package>...
unpack_packages() {
	local downloads package
	downloads=$(mktemp -d)
	(cd "$downloads" && quietly "${apt[@]}" download "${@:2}") || return
	mkdir -p "$1"
	for package in "$downloads"/*.deb; do
		dpkg-deb --extract "$package" "$1"
	done
	rm -r "$downloads"
}

# libraries_for <package>...
# Prints, with their versions, the packages of PHP and the libraries that installing these would bring.
libraries_for() {
	"${apt[@]}" install --simulate --no-install-recommends "$@" | sed -En 's/^Inst ((php|lib|zlib)[^ ]*) \(([^ ]+) .*/\1=\3/p'
}

# php_from_debian <version> <absolute folder> <suite with that PHP> [suite with its libraries]
# Gives usr/bin/php<version> in that folder, with php-config, php-cgi and FPM. They use the suite's own loader and libraries.
php_from_debian() {
	local version=$1 root=$2 work=$2.download packages program
	[[ ! -f $root/usr/bin/php.ini ]] || return 0
	say "Unpacking PHP $version from Debian $3"
	rm -rf "$root" "$work"
	private_apt "$work" "$(dpkg --print-architecture)" "${@:3}"
	packages=$(libraries_for "php$version"-{cli,cgi,fpm,mbstring,intl,xml,mysql})
	unpack_packages "$root" "php$version-dev" $packages
	rm -r "$work"

	local loader
	loader=$(echo "$root"/usr/lib/*/ld-linux*.so.?)
	for program in "$root"/usr/{bin/php,bin/php-cgi,sbin/php-fpm}"$version"; do
		patchelf --set-interpreter "$loader" "$program"
		patchelf --force-rpath --set-rpath "${loader%/*}" "$program"
	done
	sed -Ei "s~^(prefix|extension_dir)=(['\"]?)/usr~\1=\2$root/usr~" "$root/usr/bin/php-config$version"
	# PHP reads the php.ini that lies beside it.
	{
		echo "extension_dir=\"$("$root/usr/bin/php-config$version" --extension-dir)\""
		printf 'extension=%s\n' mbstring intl dom
	} >"$root/usr/bin/php.ini"
}
