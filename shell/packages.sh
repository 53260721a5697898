# Installs the system packages that are missing, or says how to. Source this after common.sh.

missing=()
packages=()
installed=()

# need <what> <Debian package> <command that succeeds when it is there>
need() {
	if ! "${@:3}" >/dev/null 2>&1; then
		missing+=("$1")
		packages+=("$2")
	fi
}

is_on_path() { command -v "$1" >/dev/null; }

# Alpine puts PHP's version into the names of its packages.
alpine_name() {
	local prefix
	prefix=php$(ask_php 'PHP_MAJOR_VERSION . PHP_MINOR_VERSION' 2>/dev/null || true)
	case $1 in
	build-essential) echo build-base ;;
	libclang-dev) echo clang-dev ;;
	mariadb-server) echo mariadb ;;
	php-cli) echo php ;;
	php-codesniffer) ;;
	php-mysql) echo "$prefix-mysqli" ;;
	php-xml) echo "$prefix-dom" ;;
	php*-*) echo "$prefix-${1#*-}" ;;
	*) echo "$1" ;;
	esac
}

# Debian and Ubuntu get what is missing through APT. Elsewhere this ends with the commands to run.
install_missing() {
	((${#missing[@]})) || return 0
	local package for_apt=() for_apk=() modules=() for_composer=() commands=()
	for package in "${packages[@]}"; do
		# The official Docker images build PHP themselves, and keep APT from installing anything named php*.
		if [[ $package == php* ]] && is_on_path docker-php-ext-install; then
			case $package in
			phpunit) for_composer+=(phpunit/phpunit) ;;
			php-codesniffer) for_composer+=(squizlabs/php_codesniffer) ;;
			php-intl) modules+=(intl) && if is_on_path apk; then for_apk+=(icu-dev); else for_apt+=(libicu-dev); fi ;;
			php-mysql) modules+=(mysqli) ;;
			php-fpm) commands+=("# For PHP-FPM, use the image's fpm variant.") ;;
			esac
		elif is_on_path apk; then
			for_apk+=($(alpine_name "$package"))
		elif is_on_path apt-get; then
			for_apt+=("$package")
		fi
	done

	((${#for_apt[@]} == 0)) || commands+=("apt-get install ${for_apt[*]}")
	((${#for_apk[@]} == 0)) || commands+=("apk add ${for_apk[*]}")
	((${#modules[@]} == 0)) || commands+=("docker-php-ext-install ${modules[*]}")
	((${#for_composer[@]} == 0)) || commands+=("composer global require ${for_composer[*]}")
	if [[ ${for_apt[*]:-} != "${packages[*]}" ]] || { ((EUID != 0)) && ! is_on_path sudo; }; then
		printf 'Please install:\n' >&2
		printf '  %s\n' "${missing[@]}" >&2
		((${#commands[@]} == 0)) || { printf 'As root, run:\n' && printf '  %s\n' "${commands[@]}"; } >&2
		exit 1
	fi
	say "Installing ${packages[*]}"
	quietly as_root apt-get update
	quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${packages[@]}"
	installed+=("${packages[@]}")
	missing=() packages=()
}
