# Obtains a WordPress that the extension knows. Source this after debian.sh, in the project's root.
#
# Debian's suites move on to releases that are newer than the extension, so none is taken on trust.

wordpress_suites='forky trixie sid'
wordpress_downloads=$PWD/.cache/download

is_known_wordpress() { grep -Eq "^release ${1//./\\.}( |\$)" releases.txt; }

# Reads a version such as 7.2+dfsg1-1, and prints it as releases.txt would have it: 7.2.0.
as_release() { sed -En 's/^([0-9]+\.[0-9]+)(\.[0-9]+)?(\+.*|-[0-9].*)?$/\1\2/p' | sed -E 's/^[0-9]+\.[0-9]+$/&.0/'; }

# Whether .cache/wordpress/ has a known release of this line.
has_wordpress() {
	local file=.cache/wordpress/$1/wp-includes/version.php
	[[ -f $file ]] && is_known_wordpress "$(sed -n "s/^\$wp_version = '\(.*\)';/\1/p" "$file" | as_release)"
}

# Prints the release that a suite has, or nothing if the suite cannot be read.
wordpress_in_suite() (
	private_apt "$wordpress_downloads/$1" "$(dpkg --print-architecture)" "$1"
	"${apt[@]}" download --print-uris wordpress | sed -En 's/.* wordpress_([^_]+)_all\.deb .*/\1/p' | as_release
)

# The next two leave it in $wordpress_downloads/wordpress. They run as conditions, where `set -e` is off.
wordpress_from_suite() (
	files=$wordpress_downloads/$1/files
	private_apt "$wordpress_downloads/$1" "$(dpkg --print-architecture)" "$1"
	unpack_packages "$files" wordpress wordpress-theme-twentytwentyfive || exit
	[[ -f $files/usr/share/wordpress/wp-content/themes/twentytwentyfive/theme.json ]] || fail "Debian's package has moved the theme Twenty Twenty-Five."
	rm -f "$files/usr/share/wordpress/wp-config.php"
	mv "$files/usr/share/wordpress" "$wordpress_downloads/wordpress"
)

wordpress_from_archive() {
	local archive=$wordpress_downloads/wordpress.tar.gz
	curl --fail --silent --show-error --location --connect-timeout 20 --proto '=https' --output "$archive" "https://wordpress.org/wordpress-$1.tar.gz" &&
		tar -xzf "$archive" -C "$wordpress_downloads"
}

# keep_wordpress <release>
keep_wordpress() {
	mkdir -p .cache/wordpress
	rm -rf ".cache/wordpress/${1%.*}"
	mv "$wordpress_downloads/wordpress" ".cache/wordpress/${1%.*}"
	rm -rf "$wordpress_downloads"
}

# obtain_wordpress <pinned release>
# Takes that release from a Debian suite or from wordpress.org. Failing that, it takes the newest known one of its line
# among the suites, or else of any line.
obtain_wordpress() {
	local pinned=$1 line=${1%.*} suite release offers=''
	! has_wordpress "$line" || return 0
	say "Downloading WordPress $pinned"
	rm -rf "$wordpress_downloads" ".cache/wordpress/$line"
	mkdir -p "$wordpress_downloads"

	for suite in $(! is_debian || echo "$wordpress_suites"); do
		release=$(wordpress_in_suite "$suite") || true
		if [[ $release == "$pinned" ]] && wordpress_from_suite "$suite"; then
			keep_wordpress "$pinned"
			return
		fi
		! is_known_wordpress "$release" || offers+="$release $suite"$'\n'
	done
	if wordpress_from_archive "$pinned"; then
		keep_wordpress "$pinned"
		return
	fi

	rm -rf "$wordpress_downloads/wordpress"
	offers=$(sort -rV <<<"$offers")
	while read -r release suite; do
		[[ -n $release ]] || continue
		say "WordPress $pinned cannot be had, so $release from Debian $suite stands in"
		if has_wordpress "${release%.*}"; then
			return
		elif wordpress_from_suite "$suite"; then
			keep_wordpress "$release"
			return
		fi
	done <<<"$(grep "^${line//./\\.}\." <<<"$offers" || true)"$'\n'"$offers"

	[[ -n $(known_wordpresses) ]] || fail "No WordPress that the extension knows can be downloaded. Name a folder with one in WP_HTML_WORDPRESS; releases.txt lists them."
	say "Going on without WordPress $line"
}

# Prints the folders in .cache/wordpress/ that hold a known release, the newest first.
known_wordpresses() {
	local folder
	for folder in .cache/wordpress/*; do
		! has_wordpress "${folder##*/}" || echo "$folder"
	done | sort -rV
}
