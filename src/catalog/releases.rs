//! The releases that this process knows: the built-in ones, and those in a host's list.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use wp_html::wordpress::profile::Profile;
use wp_html::wordpress::releases::{self, Entry, Listing, Parts};
use xxhash_rust::xxh3::xxh3_128;
use zend::{Lasting, Registrar};

use super::functions::FUNCTIONS;
use super::parts;

const PARTS: Parts = Parts { count: parts::COUNT, position: parts::position };

/// An [`Entry`] that outlives start-up. Releases in a row that have the same code share one.
#[derive(Clone, Copy)]
pub struct Release {
    pub versions: &'static [&'static str],
    pub profile: Profile,
    /// By part.
    pub listings: &'static [Listing],
    exceptions: &'static [(usize, Profile)],
}

impl Release {
    /// A function whose line takes no flags follows the first one that it embeds and that has its own.
    pub fn profile_of_function(&self, function: usize) -> &Profile {
        let own = |part: &usize| self.exceptions.iter().find(|(other, _)| other == part);
        let inherited = || {
            let entry = FUNCTIONS.get(function).filter(|_| !self.exceptions.is_empty())?;
            let takes_no_flags = releases::flags_of(&format!("{}()", entry.name)).is_empty();
            entry.parts.iter().find_map(own).filter(|_| takes_no_flags)
        };
        own(&function).or_else(inherited).map_or(&self.profile, |(_, profile)| profile)
    }

    /// The first release whose classes behaved as this one's do.
    pub fn profile_name(&self) -> &'static str {
        let first = releases().iter().find(|it| it.profile.has_classes_of(&self.profile));
        first.unwrap_or(self).versions[0]
    }
}

static RELEASES: Lasting<&[Release]> = Lasting::new();
static NEWEST: Lasting<&Release> = Lasting::new();
static PROBLEM: Lasting<Option<&str>> = Lasting::new();

/// The built-in ones come first.
pub fn releases() -> &'static [Release] {
    RELEASES.get()
}

/// The last of the built-in releases that is no snapshot. `WpHtml\load()` declares its classes.
pub fn newest() -> &'static Release {
    NEWEST.get()
}

/// Why the host's list does not apply.
pub fn list_problem() -> Option<&'static str> {
    PROBLEM.get()
}

/// Reads the lists. A host's list applies whole or not at all. Gives a hash of the one that does.
pub fn start(registrar: &mut Registrar, host_list: &[u8]) -> u128 {
    let built_in = releases::built_in(&PARTS);

    let path = Path::new(OsStr::from_bytes(host_list));
    let text = if host_list.is_empty() { Ok(String::new()) } else { read_text(path) };
    let all = text.as_ref().map_err(|error| format!("cannot be read: {error}")).and_then(|text| {
        releases::with_host_list(&built_in, text, &PARTS)
            .map_err(|it| format!("line {}: {}", it.line, it.message))
    });

    let problem = all.as_ref().err().map(|problem| {
        registrar.keep_str(&format!("{path:?}, {problem}. Only the built-in releases apply."))
    });
    PROBLEM.set(registrar, problem);
    let releases = keep(registrar, all.as_ref().unwrap_or(&built_in));
    RELEASES.set(registrar, releases);
    let last = built_in.iter().rfind(|it| !it.is_snapshot()).map(|it| it.version);
    let newest = last.and_then(|last| releases.iter().find(|it| it.versions.contains(&last)));
    NEWEST.set(registrar, newest.expect("releases.txt has a release"));
    text.as_ref().ok().filter(|_| all.is_ok()).map_or(0, |text| xxh3_128(text.as_bytes()))
}

/// Bytes that are no UTF-8 do no harm in a comment, and anywhere else the line is refused.
fn read_text(path: &Path) -> std::io::Result<String> {
    Ok(String::from_utf8_lossy(&std::fs::read(path)?).into_owned())
}

fn keep(registrar: &mut Registrar, entries: &[Entry]) -> &'static [Release] {
    let is_same = |one: &Entry, other: &Entry| {
        (one.profile, &one.listings, &one.exceptions)
            == (other.profile, &other.listings, &other.exceptions)
    };
    let mut releases = Vec::new();
    for run in entries.chunk_by(is_same) {
        let versions: Vec<_> = run.iter().map(|entry| registrar.keep_str(entry.version)).collect();
        releases.push(Release {
            versions: registrar.keep(&versions),
            profile: run[0].profile,
            listings: registrar.keep(&run[0].listings),
            exceptions: registrar.keep(&run[0].exceptions),
        });
    }
    registrar.keep(&releases)
}
