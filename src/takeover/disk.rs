//! The fingerprints in a copy of `wp-includes/`, whose path ends in a slash. None of its code runs.

use super::matching::{self, Finding};
use super::reason::Reason;
use crate::catalog::functions::{DECLARED, FILES};
use crate::catalog::{Code, Fingerprint, Listing, classes, parts};

pub fn includes_of(wordpress: &[u8]) -> Vec<u8> {
    [wordpress.strip_suffix(b"/").unwrap_or(wordpress), b"/wp-includes/"].concat()
}

/// What a list of releases would say of each part. It reads only the files of those that are wanted.
pub fn listings(includes: &[u8], is_wanted: impl Fn(usize) -> bool) -> Vec<Listing> {
    let mut listings = vec![Listing::Absent; parts::COUNT];
    let has_wanted = |file: &&&str| {
        DECLARED.iter().zip(0..).any(|(it, part)| it.file == **file && is_wanted(part))
    };
    for file in FILES.iter().filter(has_wanted).map(|file| file.as_bytes()) {
        let source = zend::read_source(&[includes, file].concat()).unwrap_or_default();
        for (part, code, _) in Code::new(&source).iter().flat_map(|it| it.parts_in(file)) {
            listings[part] = Listing::Code(code);
        }
    }
    for part in (0..classes::COUNT).map(parts::of_file).filter(|&part| is_wanted(part)) {
        let path = parts::path_in(part, includes);
        if zend::exists(&path) {
            listings[part] = fingerprint_at(&path).map_or(Listing::Unknown, Listing::Code);
        }
    }
    listings
}

/// The parts among these whose code some release has.
pub fn known_parts(listings: &[Listing]) -> Vec<(usize, Fingerprint)> {
    let known = |(part, listing): (usize, &Listing)| match *listing {
        Listing::Code(code) if matching::is_known(part, code) => Some((part, code)),
        _ => None,
    };
    listings.iter().enumerate().filter_map(known).collect()
}

/// Whether the file at `path` is a known version of one of the files of classes.
pub fn find_file(file: usize, path: &[u8]) -> Finding {
    let code = fingerprint_at(path).filter(|&code| matching::is_known(parts::of_file(file), code));
    code.ok_or_else(|| Reason::unknown_file(path))
}

fn fingerprint_at(path: &[u8]) -> Option<Fingerprint> {
    Code::new(&zend::read_source(path)?)?.fingerprint()
}
