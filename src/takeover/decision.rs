//! Decides, each time a request includes one of WordPress's files, whose code runs.

use std::cell::{Cell, RefCell};

use wp_html::wordpress::profile::Profile;
use zend::{Class, request_local};

use super::files::{self, COUNT, FILES, Takeover};
use super::releases::Candidates;
use super::{TAKEOVER, exclusions};

/// Why WordPress's own PHP runs.
#[derive(Clone)]
pub enum Reason {
    NotLoaded,
    Disabled,
    Excluded,
    Preloaded,
    UnknownFile(Vec<u8>),
    /// Each file is known, but from different releases.
    UnknownCombination,
    ParentNotNative,
}

#[derive(Default)]
pub struct Record {
    /// The releases that the running copy of the file belongs to.
    pub seen: Cell<Option<Candidates>>,
    /// If its class is native: the releases that it behaves like.
    pub native: Cell<Option<Candidates>>,
    pub declined: RefCell<Option<Reason>>,
    /// Whether `WpHtml\load()` declared its class.
    pub stood_in: Cell<bool>,
}

request_local! {
    /// One for each of [`FILES`].
    pub static RECORDS: [Record; COUNT]
}

/// The profile of the native class from that file, once the request has declared it.
pub fn profile_of(file_name: &str) -> Option<&'static Profile> {
    RECORDS.get()[files::position(file_name.as_bytes())?].native.get()?.first_profile()
}

/// Notes that a known file is being included. Returns whether its class is to be native.
pub fn decide(file: usize, candidates: Candidates, path: &[u8]) -> bool {
    let records = RECORDS.get();
    let record = &records[file];
    if record.seen.replace(Some(candidates)).is_some() {
        // A second copy must fail as it does without us, and leave the first one's profile alone.
        return false;
    }
    let Some(takeover) = &FILES[file].takeover else { return false };
    match releases_in_common(file, takeover, candidates, path, &records) {
        Ok(common) => record.native.set(Some(common)),
        Err(reason) => *record.declined.borrow_mut() = Some(reason),
    }
    record.native.get().is_some()
}

fn releases_in_common(
    file: usize,
    takeover: &Takeover,
    mut common: Candidates,
    path: &[u8],
    records: &[Record; COUNT],
) -> Result<Candidates, Reason> {
    if !TAKEOVER.is_on() {
        return Err(Reason::Disabled);
    }
    if exclusions::applies(path) {
        return Err(Reason::Excluded);
    }
    let position =
        |name: &str| files::position(name.as_bytes()).expect("a dependency is a listed file");
    if let Some(parent) = takeover.parent {
        common = common.and(records[position(parent)].native.get().ok_or(Reason::ParentNotNative)?);
    }
    let root =
        &path[..path.len().saturating_sub(FILES[file].folder.len() + FILES[file].name.len())];
    for embedded in takeover.embeds.iter().copied().map(position) {
        common = common
            .and(records[embedded].seen.get().map_or_else(|| unannounced(embedded, root), Ok)?);
    }
    common.first_profile().map(|_| common).ok_or(Reason::UnknownCombination)
}

/// The releases of a file that has not announced itself: it is unknown, or is yet to be included.
#[cold]
fn unannounced(file: usize, root: &[u8]) -> Result<Candidates, Reason> {
    let path = [root, FILES[file].folder.as_bytes(), FILES[file].name.as_bytes()].concat();
    if let Some(class) = FILES[file].class.and_then(Class::declared) {
        return Err(why_unannounced(class));
    }
    let is_running = zend::real_path(&path).is_some_and(|path| zend::is_included(&path));
    let on_disk = (!is_running).then(|| Candidates::of_path(file, &path));
    on_disk.filter(|found| found.first_profile().is_some()).ok_or(Reason::UnknownFile(path))
}

/// Why a class exists although its file has not announced itself.
pub fn why_unannounced(class: Class) -> Reason {
    if class.is_preloaded() {
        Reason::Preloaded
    } else {
        Reason::UnknownFile(class.file().unwrap_or_default().to_vec())
    }
}
