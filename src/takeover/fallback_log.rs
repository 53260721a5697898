//! Tells the server's log when unknown code has kept a site in PHP.

use std::collections::{BTreeMap, BTreeSet};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use super::reason::Reason;
use super::server_log::{self, as_path};
use super::site::{self, Site};
use super::{classes, functions, settings};
use crate::catalog::{self, functions::FUNCTIONS};

/// What one file costs a site.
#[derive(Default)]
struct Loss {
    unknown_functions: BTreeSet<&'static str>,
    left_to_php: Vec<&'static str>,
}

/// For the end of a request, when all of its files have been loaded.
pub fn log_fallbacks() {
    // Where no file is rewritten, no code is to blame, and finding out would mean reading it again.
    let is_off = !settings::LOG_FALLBACKS.is_on() || !settings::was_on_at_start();
    if is_off || zend::is_loaded_late() {
        return;
    }
    let Some(folder) = site::abspath().filter(|it| settings::exemption(it).is_none()) else {
        return;
    };
    let classes =
        catalog::classes::replaced().map(|(file, name)| (name, classes::outcome(file).err()));
    let functions =
        FUNCTIONS.iter().enumerate().map(|(at, it)| (it.name, functions::outcome(at).err()));

    let mut losses = BTreeMap::<Option<Vec<u8>>, Loss>::new();
    for (name, reason) in classes.chain(functions) {
        let (path, function) = match reason {
            Some(Reason::UnknownFile { path, function }) => (Some(path), function),
            Some(Reason::UnknownCombination) => (None, None),
            _ => continue,
        };
        let loss = losses.entry(path).or_default();
        loss.unknown_functions.extend(function);
        loss.left_to_php.push(name);
    }
    for (path, loss) in losses {
        let path = path.as_deref().map(as_path);
        if server_log::is_new((Site::of(&folder), path, path.map(version_of))) {
            server_log::write(&line(as_path(&folder), path, &loss));
        }
    }
}

fn line(site: &Path, path: Option<&Path>, loss: &Loss) -> String {
    let names: Vec<_> = loss.unknown_functions.iter().map(|name| format!("{name}()")).collect();
    let cause = match path {
        Some(path) if names.is_empty() => format!("{path:?} is from no known release"),
        Some(path) => format!("{} in {path:?} is from no known release", names.join(", ")),
        None => "its files are from different releases".to_owned(),
    };
    let remedy = match path {
        Some(_) => {
            "Upgrade the extension, add the release with bin/adopt --to, or restore the file."
        }
        None => "Finish the update of WordPress, or upgrade the extension.",
    };
    format!(
        "the site {site:?} runs WordPress's own PHP for {}, because {cause}. {remedy}",
        loss.left_to_php.join(", ")
    )
}

fn version_of(path: &Path) -> Option<(i64, i64, u64)> {
    path.metadata().ok().map(|file| (file.mtime(), file.mtime_nsec(), file.len()))
}
