//! Decides, each time a request includes a file of classes, whose declaration runs.

use std::cell::{Cell, OnceCell};

use wp_html::wordpress::profile::Profile;
use zend::{Class, Outcome, request_local};

use super::matching::{self, Candidates, Finding};
use super::reason::Reason;
use super::{disk, running, settings};
use crate::catalog::classes::{self, COUNT, FILES};
use crate::catalog::{Fingerprint, Listing, newest, parts, releases};

#[derive(Default)]
pub struct Record {
    /// If its class was decided on: the releases that it behaves like, or why it is not native.
    pub outcome: OnceCell<Result<Candidates, Reason>>,
    /// Whether `WpHtml\load()` declared its class.
    pub stood_in: Cell<bool>,
}

request_local!(lasting static RECORDS: [Record; COUNT]);

/// Reads or changes this request's record of one of the [`FILES`].
pub fn record<T>(file: usize, body: impl FnOnce(&Record) -> T) -> T {
    body(&RECORDS.get()[file])
}

/// The releases that the class from that file behaves like, if it is native.
pub fn native(file: usize) -> Option<Candidates> {
    record(file, |it| it.outcome.get()?.as_ref().ok().cloned())
}

/// The profile of the native class from that file, once the request has declared it.
pub fn profile_of(file_name: &str) -> Option<&'static Profile> {
    let file = classes::listed(file_name);
    let release =
        if record(file, |it| it.stood_in.get()) { newest() } else { *native(file)?.first()? };
    Some(&release.profile)
}

/// The releases that the request may be running. A native class cannot be taken back, so these are
/// among the ones that it fits.
pub fn nearest_releases() -> Candidates {
    let taken_over = classes::replaced().filter(|&(file, _)| !record(file, |it| it.stood_in.get()));
    let narrowest = taken_over.filter_map(|(file, _)| native(file)).min_by_key(Vec::len);
    running::nearest(narrowest.unwrap_or_else(|| releases().iter().collect()))
}

pub fn may_replace(class: &[u8]) -> bool {
    classes::replaced().any(|(_, name)| name.as_bytes() == class)
}

pub fn has_class_left_to_php() -> bool {
    classes::replaced()
        .any(|(file, name)| Class::declared(name).is_some() && native(file).is_none())
}

/// Notes that a known file is being included. Returns whether its class is to be native.
pub fn decide(file: usize, code: Fingerprint, path: &[u8]) -> Outcome<bool> {
    // A second copy must fail as it does without us, and leave the first one's profile alone.
    let is_second = !running::see(parts::of_file(file), code);
    let Some(takeover) = FILES[file].takeover.filter(|_| !is_second) else { return Ok(false) };
    if let Some(parent) = takeover.parent.and_then(|name| FILES[classes::listed(name)].class) {
        // Where an autoloader brings the classes, either declaration is about to load this one.
        Class::named(parent)?;
    }
    let includes = &path[..path.len().saturating_sub(FILES[file].path_in(b"").len())];
    let outcome = settings::permit(path).and_then(|()| match takeover.parent {
        Some(parent) if native(classes::listed(parent)).is_none() => Err(Reason::ParentNotNative),
        _ => fit(file, includes),
    });
    // A stream wrapper may have thrown while a file was read.
    zend::check()?;
    Ok(record(file, |it| it.outcome.get_or_init(|| outcome).is_ok()))
}

fn fit(file: usize, includes: &[u8]) -> Result<Candidates, Reason> {
    let (mut nearest, parts) = (nearest_releases(), matching::parts_of_class(file));
    let has_unknown = |part: usize| nearest.iter().any(|it| it.listings[part] == Listing::Unknown);
    if parts.clone().any(has_unknown) {
        // The code that tells these releases apart is yet to be included, and we cannot wait for it.
        let is_disputed = |part: usize| {
            let differs = |listing| listing != nearest[0].listings[part];
            let is_sure = nearest.iter().all(|it| it.listings[part] != Listing::Unknown);
            is_sure
                && running::seen(part).is_none()
                && nearest.iter().any(|it| differs(it.listings[part]))
        };
        let seen = disk::known_parts(&disk::listings(includes, is_disputed));
        nearest = matching::nearest(nearest, &seen);
    }
    let find = |part| running::seen(part).map_or_else(|| unannounced(part, includes), Ok);
    matching::fit(&nearest, parts, find, |part| {
        Reason::unknown_file(&parts::path_in(part, includes))
    })
}

/// The fingerprint of a file that has not announced itself: it is unknown, or is yet to be included.
#[cold]
fn unannounced(part: usize, includes: &[u8]) -> Finding {
    let file = parts::as_file(part).expect("a class embeds only files");
    let path = FILES[file].path_in(includes);
    if let Some(class) = FILES[file].class.and_then(Class::declared) {
        return Err(why_unannounced(class));
    }
    if zend::is_included(&zend::real_path(&path).unwrap_or_else(|| path.clone())) {
        return Err(Reason::unknown_file(&path));
    }
    disk::find_file(file, &path)
}

fn why_unannounced(class: Class) -> Reason {
    if class.is_preloaded() {
        Reason::Preloaded
    } else {
        Reason::unknown_file(&class.file().unwrap_or_default())
    }
}

/// The releases that the class from that file behaves like, or why it is not native.
pub fn outcome(file: usize) -> Result<Candidates, Reason> {
    let outcome = record(file, |it| it.outcome.get().cloned()).unwrap_or_else(|| {
        Err(FILES[file].class.and_then(Class::declared).map_or(Reason::NotLoaded, why_unannounced))
    });
    match &outcome {
        Err(Reason::UnknownFile { .. }) if !settings::TAKEOVER.is_on() => Err(Reason::Disabled),
        Err(Reason::UnknownFile { path, .. }) => {
            let missed = settings::reason_for_no_rewriting().filter(|_| is_known_on_disk(path));
            missed.map_or(outcome, Err)
        }
        _ => outcome,
    }
}

fn is_known_on_disk(path: &[u8]) -> bool {
    classes::position(file_name(path)).is_some_and(|file| disk::find_file(file, path).is_ok())
}

pub fn file_name(path: &[u8]) -> &[u8] {
    path.rsplit(|&byte| byte == b'/').next().unwrap_or(path)
}
