//! Sites that the operator has exempted.

use super::EXCLUDE_PATHS;

/// Whether the WordPress file at `path` is being loaded for an exempt site.
///
/// Sites may share one copy of WordPress through links, so `ABSPATH` and the request's
/// script count too. Prefixes match whole path segments, as written or with links resolved.
pub fn applies(path: &[u8]) -> bool {
    let list = EXCLUDE_PATHS.text();
    if list.is_empty() {
        return false;
    }
    let abspath =
        zend::constant("ABSPATH").and_then(|value| value.as_str().map(|path| path.to_vec()));
    let paths: Vec<_> =
        [Some(path.to_vec()), abspath, zend::script_path()].into_iter().flatten().collect();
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
