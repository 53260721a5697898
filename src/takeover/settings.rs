//! The INI settings, and what they exempt.

use zend::{Lasting, Registrar, Setting};

use super::fuse::{self, FUSE};
use super::reason::Reason;
use super::site::abspath;

pub const TAKEOVER: Setting = Setting::switch(c"wp_html_native.takeover", c"1");
pub const EXCLUDE_FUNCTIONS: Setting = Setting::string(c"wp_html_native.exclude_functions");
pub const LOG_FALLBACKS: Setting = Setting::switch(c"wp_html_native.log_fallbacks", c"1");
pub const RELEASES_FILE: Setting = Setting::string(c"wp_html_native.releases_file").at_start_only();
pub const EXCLUDE_PATHS: Setting = Setting::string(c"wp_html_native.exclude_paths");

pub const SETTINGS: &[Setting] =
    &[TAKEOVER, EXCLUDE_PATHS, EXCLUDE_FUNCTIONS, RELEASES_FILE, FUSE, LOG_FALLBACKS];

static ON_AT_START: Lasting<bool> = Lasting::new();
static RELEASES_FILE_AT_START: Lasting<&[u8]> = Lasting::new();

pub fn start(registrar: &mut Registrar) {
    ON_AT_START.set(registrar, TAKEOVER.is_on());
    let path = registrar.keep(&RELEASES_FILE.text());
    RELEASES_FILE_AT_START.set(registrar, path);
}

pub fn releases_file_at_start() -> &'static [u8] {
    RELEASES_FILE_AT_START.get()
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

/// Fails if the settings or the fuse leave the WordPress file at `path` to WordPress.
pub fn permit(path: &[u8]) -> Result<(), Reason> {
    let reason = exemption(path).or_else(|| fuse::is_tripped(path).then_some(Reason::FuseTripped));
    reason.map_or(Ok(()), Err)
}

/// Why the settings leave the file at `path` to WordPress, if they do.
pub fn exemption(path: &[u8]) -> Option<Reason> {
    if TAKEOVER.is_on() {
        is_exempt(path).then_some(Reason::Excluded)
    } else {
        Some(Reason::Disabled)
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
        [path.to_vec()].into_iter().chain(abspath()).chain(zend::script_paths()).collect();
    let covers = |prefix: &[u8]| {
        let folder = prefix.strip_suffix(b"/").unwrap_or(prefix);
        paths.iter().any(|path| matches!(path.strip_prefix(folder), Some([] | [b'/', ..])))
    };
    folders(&list)
        .any(|prefix| covers(prefix) || zend::real_path(prefix).is_some_and(|real| covers(&real)))
}

/// The entries in a value of [`EXCLUDE_PATHS`].
pub fn folders(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split(|&byte| byte == b':').map(<[u8]>::trim_ascii).filter(|folder| !folder.is_empty())
}

/// The entries in a value of [`EXCLUDE_FUNCTIONS`]. As in `disable_functions`, commas or blank
/// space separate them.
pub fn function_names(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split(|&byte| byte == b',' || byte.is_ascii_whitespace()).filter(|name| !name.is_empty())
}

/// Whether a value of [`EXCLUDE_FUNCTIONS`] names this function.
pub fn excludes(list: &[u8], function: &str) -> bool {
    function_names(list).any(|name| {
        name == b"*"
            || name.strip_suffix(b"()").unwrap_or(name).eq_ignore_ascii_case(function.as_bytes())
    })
}
