//! Tells the server's log when unknown code has kept a site in PHP.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use xxhash_rust::xxh3::xxh3_64;

use super::reason::Reason;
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
    if is_off || zend::is_command_line() || zend::is_loaded_late() {
        return;
    }
    let Some(site) = settings::abspath().filter(|site| settings::permit(site).is_ok()) else {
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
        let line = line(as_path(&site), path, &loss);
        if is_new(xxh3_64(format!("{line} {:?}", path.map(version_of)).as_bytes())) {
            zend::log(&line);
        }
    }
}

fn as_path(bytes: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(bytes))
}

/// Paths are quoted and escaped, so that one with a line break cannot forge an entry.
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
        "wp_html_native: the site {site:?} runs WordPress's own PHP for {}, because {cause}. {remedy}",
        loss.left_to_php.join(", ")
    )
}

fn version_of(path: &Path) -> Option<(i64, i64, u64)> {
    path.metadata().ok().map(|file| (file.mtime(), file.mtime_nsec(), file.len()))
}

/// Whether this worker has not logged that before. When it can remember no more, it falls silent.
fn is_new(entry: u64) -> bool {
    const LONGEST_SEARCH: usize = 64;
    static LOGGED: [AtomicU64; 1 << 16] = [const { AtomicU64::new(0) }; _];
    let (start, entry) = ((entry >> 32) as usize, entry | 1);
    for slot in (start..start + LONGEST_SEARCH).map(|at| &LOGGED[at % LOGGED.len()]) {
        match slot.compare_exchange(0, entry, Ordering::Relaxed, Ordering::Relaxed) {
            Ok(_) => return true,
            Err(other) if other == entry => break,
            Err(_) => {}
        }
    }
    false
}
