# Obtains what the npm package needs. Source this after shell/common.sh, in the project's root.

source shell/packages.sh

wasm_target=wasm32-unknown-unknown
conda_rust=1.94.0

has_wasm_target() { [[ -d $("${RUSTC:-rustc}" --print target-libdir --target $wasm_target) ]]; }
has_node() { node -e 'process.exit( parseInt( process.versions.node ) >= 18 ? 0 : 1 )'; }
has_chromium() { is_on_path "${CHROMIUM:-chromium}"; }

# Takes rustup's target where that can be had. Otherwise it points RUSTC at conda-forge's Rust.
use_wasm_rust() {
	local root=$PWD/.cache/rust-wasm32
	is_on_path cargo || fail 'Please install Rust: https://rustup.rs'
	! has_wasm_target || return 0
	if [[ ! -x $root/bin/rustc ]]; then
		say "Installing Rust's target $wasm_target"
		! { is_on_path rustup && quietly rustup target add $wasm_target && has_wasm_target; } || return 0
		is_on_path micromamba || fail "Please install Rust's target $wasm_target, or micromamba, which provides a Rust that has it."
		say "Installing conda-forge's Rust instead"
		quietly micromamba create --yes --prefix "$root" --override-channels --channel conda-forge rust=$conda_rust rust-std-$wasm_target=$conda_rust
	fi
	export RUSTC=$root/bin/rustc
}

# obtain_js_tools [browser]
# As it may change RUSTC, a script that also builds the extension runs it in a subshell.
obtain_js_tools() {
	need 'a C compiler' build-essential is_on_path cc
	need 'Node.js 18 or later' nodejs has_node
	need 'npm' npm is_on_path npm
	[[ ${1:-} != browser ]] || need 'Chromium, or another one named in CHROMIUM' chromium has_chromium
	install_missing
	has_node || fail 'Please install Node.js 18 or later.'
	if ! cmp -s npm/package-lock.json npm/node_modules/.installed; then
		say 'Installing the packages in npm/package-lock.json'
		quietly npm ci --prefix npm --ignore-scripts --no-audit --no-fund
		cp npm/package-lock.json npm/node_modules/.installed
	fi
	use_wasm_rust
}
