//! Which releases of WordPress a file's content belongs to.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

use wp_html::fingerprint::fingerprint;
use wp_html::wordpress::profile::{self, Profile};

use super::files;

/// The files that one or more releases have in common.
pub struct FileSet {
    pub versions: &'static str,
    pub profile: &'static Profile,
    /// In the order of [`files::FILES`], and zero for a file that these releases lack.
    pub fingerprints: [u128; files::COUNT],
}

impl FileSet {
    const fn new(
        versions: &'static str,
        profile: &'static Profile,
        named: &[(&str, u128)],
    ) -> FileSet {
        let mut fingerprints = [0; files::COUNT];
        let mut index = 0;
        while index < named.len() {
            let (name, fingerprint) = named[index];
            fingerprints
                [files::position(name.as_bytes()).expect("releases.txt names an unknown file")] =
                fingerprint;
            index += 1;
        }
        FileSet { versions, profile, fingerprints }
    }
}

pub static SETS: &[FileSet] = include!(concat!(env!("OUT_DIR"), "/releases.rs"));

const _: () = assert!(SETS.len() < isize::BITS as usize, "`Candidates` must fit a PHP integer");

/// Some of [`SETS`], one bit for each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Candidates(pub isize);

impl Candidates {
    fn matching(test: impl Fn(&FileSet) -> bool) -> Candidates {
        Candidates(SETS.iter().enumerate().map(|(bit, set)| isize::from(test(set)) << bit).sum())
    }

    pub fn of_source(file: usize, source: &[u8]) -> Candidates {
        let found = fingerprint(source);
        Candidates::matching(|set| Some(set.fingerprints[file]) == found)
    }

    pub fn of_path(file: usize, path: &[u8]) -> Candidates {
        let source = std::fs::read(OsStr::from_bytes(path));
        source.map_or_else(|_| Candidates::default(), |source| Candidates::of_source(file, &source))
    }

    pub fn newest() -> Candidates {
        Candidates::matching(|set| set.profile == profile::NEWEST)
    }

    pub fn and(self, other: Candidates) -> Candidates {
        Candidates(self.0 & other.0)
    }

    pub fn first_profile(self) -> Option<&'static Profile> {
        SETS.get(self.0.trailing_zeros() as usize).map(|set| set.profile)
    }
}
