//! Finds the settings that cannot do what they say. A host reaches for them in an incident, and
//! would take silence for success.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use zend::Setting;

use super::server_log::{self, as_path};
use super::settings::{self, EXCLUDE_FUNCTIONS, EXCLUDE_PATHS, RELEASES_FILE, SETTINGS, TAKEOVER};
use super::{functions, site};
use crate::catalog::functions::FUNCTIONS;

/// Finding the right spelling of a folder takes time, and a list can be long.
const MAX_PROBLEMS: usize = 20;

/// One sentence for each, for `phpinfo()`.
pub fn problems() -> impl Iterator<Item = String> {
    unknown_names().into_iter().chain(SETTINGS.iter().flat_map(problems_of))
}

/// For PHP's start, and for the end of each request, which may have had values of its own.
pub fn log_problems() {
    if server_log::is_new("names of settings") {
        unknown_names().iter().for_each(|problem| server_log::write(problem));
    }
    for setting in SETTINGS.iter().filter(|it| server_log::is_new((it.name(), &*it.text()))) {
        let problems = problems_of(setting).into_iter().filter(|it| server_log::is_new(it));
        problems.for_each(|problem| server_log::write(&problem));
    }
}

/// For the end of a request: an `ini_set()` at the bottom of `wp-config.php` comes too late.
pub fn log_late_change() {
    let changed =
        [&TAKEOVER, &EXCLUDE_PATHS, &EXCLUDE_FUNCTIONS].map(|it| it.is_changed().then_some(it));
    let Some(folder) = changed.iter().any(Option::is_some).then(site::abspath).flatten() else {
        return;
    };
    let (is_exempt, excluded) = (settings::exemption(&folder).is_some(), EXCLUDE_FUNCTIONS.text());
    let is_ignored = FUNCTIONS.iter().enumerate().any(|(function, entry)| {
        (is_exempt || settings::excludes(&excluded, entry.name)) && functions::is_native(function)
    });
    if is_ignored && server_log::is_new(("late change", &folder)) {
        let names: Vec<_> = changed.iter().flatten().map(|setting| setting.name()).collect();
        server_log::write(&format!(
            "the site {:?} changes {} after WordPress has loaded, which has no effect. Move that \
             ini_set() to the top of wp-config.php.",
            as_path(&folder),
            names.join(" or ")
        ));
    }
}

/// PHP passes over a line of `php.ini` that names no setting.
fn unknown_names() -> Vec<String> {
    let is_meant_for_us =
        |name: &str| name.to_ascii_lowercase().replace(['-', '_'], "").starts_with("wphtml");
    let known = || SETTINGS.iter().map(Setting::name);
    let names = zend::configured_names().into_iter();
    names
        .filter(|name| is_meant_for_us(name) && known().all(|known| known != name))
        .map(|name| format!("there is no setting {name:?}.{}", suggest(nearest(&name, known()))))
        .collect()
}

fn problems_of(setting: &Setting) -> Vec<String> {
    let (name, value) = (setting.name(), setting.text());
    let of_entries = |entries: Vec<&[u8]>, check: fn(&[u8]) -> Option<String>| {
        let problems = entries.into_iter().filter_map(|entry| {
            Some(format!("{name} has the entry {:?}, which {}", as_path(entry), check(entry)?))
        });
        problems.take(MAX_PROBLEMS).collect()
    };
    if name == EXCLUDE_PATHS.name() {
        of_entries(settings::folders(&value).collect(), check_folder)
    } else if name == EXCLUDE_FUNCTIONS.name() {
        of_entries(settings::function_names(&value).collect(), check_function)
    } else {
        Vec::from_iter(
            check_value(setting, &value).map(|it| format!("{name} is {:?}{it}", as_path(&value))),
        )
    }
}

fn check_value(setting: &Setting, value: &[u8]) -> Option<String> {
    if setting.name() == RELEASES_FILE.name() {
        let is_late = value != settings::releases_file_at_start();
        return is_late
            .then(|| " here, but is read only as PHP starts. Set it in php.ini.".to_owned());
    }
    let is_word = ["on", "off", "yes", "no", "true", "false", "none"]
        .iter()
        .any(|word| value.eq_ignore_ascii_case(word.as_bytes()));
    if !is_word && !value.iter().all(u8::is_ascii_digit) {
        let meaning = if setting.is_on() { "On" } else { "Off" };
        return Some(format!(", which counts as {meaning}. Write On or Off."));
    }
    let is_turned_on =
        setting.name() == TAKEOVER.name() && setting.is_on() && !settings::was_on_at_start();
    (is_turned_on && zend::is_opcache_on()).then(|| {
        " here, but Off in php.ini, so OPcache may hold WordPress's files without the takeover. \
         Turn it on there, and choose the sites with wp_html_native.exclude_paths."
            .to_owned()
    })
}

fn check_function(entry: &[u8]) -> Option<String> {
    let names = || FUNCTIONS.iter().map(|function| function.name);
    let is_right = |entry: &[u8]| names().any(|name| settings::excludes(entry, name));
    if is_right(entry) {
        return None;
    }
    let entry = String::from_utf8_lossy(entry);
    let pieces: Vec<_> = entry.split([':', ';', '|']).filter(|piece| !piece.is_empty()).collect();
    if !pieces.is_empty() && pieces.iter().all(|piece| is_right(piece.as_bytes())) {
        let right = suggest(Some(pieces.join(", ")));
        return Some(format!("is no function. Only commas or spaces separate functions.{right}"));
    }
    let entry = entry.to_ascii_lowercase().replace('-', "_");
    // `wp_kses_post` calls `wp_kses`, although it is spelled more like `wp_kses_split`.
    let is_stem = |name: &&str| {
        entry.starts_with(&format!("{name}_")) || name.ends_with(&format!("::{entry}"))
    };
    let stem = names().filter(is_stem).max_by_key(|name| name.len());
    let spelled = nearest(&entry, names());
    let is_typo = spelled.is_some_and(|name| strsim::osa_distance(name, &entry) <= 2);
    let right = if is_typo { spelled } else { stem.or(spelled) };
    Some(format!("is no function that the extension replaces.{}", suggest(right)))
}

fn check_folder(entry: &[u8]) -> Option<String> {
    // The answers would tell a script what lies outside its `open_basedir`.
    let may_look = !(site::is_confined() && EXCLUDE_PATHS.is_changed());
    let (path, text) = (as_path(entry), String::from_utf8_lossy(entry));
    let found = (may_look && path.is_absolute()).then(|| fs::metadata(path));
    if let Some(Ok(_)) = found {
        return None;
    }
    let is_separator = |it: char| it == ',' || it == ';' || it.is_whitespace();
    let pieces: Vec<_> = text.split(is_separator).filter(|piece| !piece.is_empty()).collect();
    let is_list = pieces != [&*text] && pieces.iter().all(|piece| piece.starts_with('/'));
    let nearest_folder = |path: &Path| may_look.then(|| nearest_folder(path)).flatten();
    Some(if is_list {
        format!("is no folder. Only a colon separates folders.{}", suggest(Some(pieces.join(":"))))
    } else if let Some(pattern) = text.find(['*', '?', '[', '{']) {
        let parent = text[..pattern].rsplit_once('/').map_or("/", |(parent, _)| parent);
        let parent = if parent.is_empty() { "/" } else { parent };
        format!("is a pattern. A folder stands for all sites inside it.{}", suggest(Some(parent)))
    } else if !path.is_absolute() {
        let rooted = Path::new("/").join(text.trim_matches(['"', '\'']));
        format!("does not start with a slash.{}", suggest(nearest_folder(&rooted)))
    } else if found?.is_err_and(|error| error.kind() == ErrorKind::NotFound) {
        format!("does not exist.{}", suggest(nearest_folder(path)))
    } else {
        return None;
    })
}

/// Mends each name in the path that is a slip away from one that exists.
fn nearest_folder(path: &Path) -> Option<PathBuf> {
    path.iter().try_fold(PathBuf::new(), |parent, name| {
        if parent.join(name).exists() {
            return Some(parent.join(name));
        }
        let folders = fs::read_dir(&parent).ok()?.flatten().filter(|entry| entry.path().is_dir());
        let names: Vec<_> =
            folders.filter_map(|entry| entry.file_name().into_string().ok()).collect();
        let name = name.to_str()?;
        let right = nearest(name, names.iter().map(String::as_str))?;
        (strsim::osa_distance(&name.to_lowercase(), &right.to_lowercase()) <= 2)
            .then(|| parent.join(right))
    })
}

fn nearest<'a>(wrong: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_NAME: usize = 255;
    let wrong = (wrong.len() <= LONGEST_NAME).then(|| wrong.to_lowercase())?;
    names.min_by_key(|name| (strsim::osa_distance(&wrong, &name.to_lowercase()), *name))
}

fn suggest(right: Option<impl AsRef<Path>>) -> String {
    right.map(|right| format!(" Did you mean {:?}?", right.as_ref())).unwrap_or_default()
}
