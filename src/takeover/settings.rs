//! The INI settings, and what they exempt.

use zend::{Lasting, Registrar, Setting};

use super::reason::Reason;

pub const TAKEOVER: Setting = Setting::switch(c"wp_html_native.takeover", c"1");
pub const EXCLUDE_FUNCTIONS: Setting = Setting::string(c"wp_html_native.exclude_functions");
pub const LOG_FALLBACKS: Setting = Setting::switch(c"wp_html_native.log_fallbacks", c"1");
pub const RELEASES_FILE: Setting = Setting::string(c"wp_html_native.releases_file").at_start_only();
const EXCLUDE_PATHS: Setting = Setting::string(c"wp_html_native.exclude_paths");

pub const SETTINGS: &[Setting] =
    &[TAKEOVER, EXCLUDE_PATHS, EXCLUDE_FUNCTIONS, RELEASES_FILE, LOG_FALLBACKS];

static ON_AT_START: Lasting<bool> = Lasting::new();

pub fn start(registrar: &mut Registrar) {
    ON_AT_START.set(registrar, TAKEOVER.is_on());
}

/// FPM's pools share one OPcache, so a pool that turns the takeover off must still compile files
/// in a way that serves the others.
pub fn was_on_at_start() -> bool {
    ON_AT_START.get()
}

/// Why a known file may have been compiled without our additions, if it may.
pub fn reason_for_no_rewriting() -> Option<Reason> {
    if zend::is_after_start() {
        Some(Reason::LoadedLate)
    } else {
        (!was_on_at_start()).then_some(Reason::Disabled)
    }
}

/// Fails if the settings leave the WordPress file at `path` to WordPress.
pub fn permit(path: &[u8]) -> Result<(), Reason> {
    if !TAKEOVER.is_on() {
        Err(Reason::Disabled)
    } else if is_exempt(path) {
        Err(Reason::Excluded)
    } else {
        Ok(())
    }
}

/// Sites may share one copy of WordPress through links, so `ABSPATH` and the request's
/// script count too. Prefixes match whole path segments, as written or with links resolved.
fn is_exempt(path: &[u8]) -> bool {
    let list = EXCLUDE_PATHS.text();
    if list.is_empty() {
        return false;
    }
    let paths: Vec<_> =
        [Some(path.to_vec()), abspath(), zend::script_path()].into_iter().flatten().collect();
    let covers = |prefix: &[u8]| {
        let folder = prefix.strip_suffix(b"/").unwrap_or(prefix);
        paths.iter().any(|path| matches!(path.strip_prefix(folder), Some([] | [b'/', ..])))
    };
    let mut prefixes = list
        .split(|&byte| byte == b':')
        .map(<[u8]>::trim_ascii)
        .filter(|prefix| !prefix.is_empty());
    prefixes
        .any(|prefix| covers(prefix) || zend::real_path(prefix).is_some_and(|real| covers(&real)))
}

pub fn abspath() -> Option<Vec<u8>> {
    zend::constant("ABSPATH").and_then(|value| value.as_str().map(|path| path.to_vec()))
}

/// Whether a value of [`EXCLUDE_FUNCTIONS`] names this function. As in `disable_functions`,
/// commas or blank space separate the names.
pub fn excludes(list: &[u8], function: &str) -> bool {
    list.split(|&byte| byte == b',' || byte.is_ascii_whitespace()).any(|name| {
        name == b"*"
            || name.strip_suffix(b"()").unwrap_or(name).eq_ignore_ascii_case(function.as_bytes())
    })
}
