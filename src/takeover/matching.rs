//! The rule for all code: whatever runs natively must be as one known release has it.
//!
//! That release is the nearest one, which the fewest known parts contradict. Code that no release
//! has says nothing about it, so a patch costs only what embeds the patched code.
//!
//! A request asks this about the code that it runs, and `inspection` about files on disk.

use super::reason::Reason;
use crate::catalog::classes::{self, FILES};
use crate::catalog::functions::FUNCTIONS;
use crate::catalog::{Fingerprint, Listing, Release, parts, releases};

pub type Candidates = Vec<&'static Release>;

/// A part's fingerprint if some release has that code, and otherwise what stands in the way.
pub type Finding = Result<Fingerprint, Reason>;

pub fn releases_with(part: usize, code: Fingerprint) -> impl Iterator<Item = &'static Release> {
    releases().iter().filter(move |release| release.listings[part] == Listing::Code(code))
}

pub fn is_known(part: usize, code: Fingerprint) -> bool {
    releases_with(part, code).next().is_some()
}

/// Those of the candidates that the fewest of the seen parts contradict.
pub fn nearest(mut candidates: Candidates, seen: &[(usize, Fingerprint)]) -> Candidates {
    let distance = |release: &&Release| {
        let contradicts = |&&(part, code): &&(usize, Fingerprint)| match release.listings[part] {
            Listing::Code(listed) => listed != code,
            listing => listing != Listing::Unknown,
        };
        seen.iter().filter(contradicts).count()
    };
    let distances: Vec<_> = candidates.iter().map(distance).collect();
    let least = distances.iter().min();
    let mut distances = distances.iter();
    candidates.retain(|_| distances.next() == least);
    candidates
}

/// The file of a native class, and those that it embeds.
pub fn parts_of_class(file: usize) -> impl Iterator<Item = usize> + Clone {
    let embeds = FILES[file].takeover.map_or(&[][..], |takeover| takeover.embeds);
    [file].into_iter().chain(embeds.iter().copied().map(classes::listed)).map(parts::of_file)
}

/// Those of the nearest releases that have these parts as they are found. If any of them lists one
/// as `unknown`, it may be the running one, and `refusal` gives the reason.
pub fn fit(
    nearest: &[&'static Release],
    parts: impl Iterator<Item = usize>,
    find: impl Fn(usize) -> Finding,
    refusal: impl Fn(usize) -> Reason,
) -> Result<Candidates, Reason> {
    let mut fitting = nearest.to_vec();
    for part in parts {
        let found = match find(part) {
            Ok(code) => Listing::Code(code),
            Err(Reason::NotLoaded)
                if nearest.iter().any(|it| it.listings[part] == Listing::Absent) =>
            {
                Listing::Absent
            }
            Err(reason) => return Err(reason),
        };
        if nearest.iter().any(|release| release.listings[part] == Listing::Unknown) {
            return Err(refusal(part));
        }
        fitting.retain(|release| release.listings[part] == found);
    }
    if fitting.is_empty() { Err(Reason::UnknownCombination) } else { Ok(fitting) }
}

/// The release that a function's kernel is to behave like. All functions get the same one.
pub fn fit_function(
    function: usize,
    nearest: &[&'static Release],
    find: impl Fn(usize) -> Finding,
    refusal: impl Fn(usize) -> Reason,
    class: impl Fn(usize) -> Result<Candidates, Reason>,
) -> Result<&'static Release, Reason> {
    let entry = &FUNCTIONS[function];
    let fitting = fit(nearest, entry.parts.iter().copied(), find, refusal)?;
    let classes = entry.classes.iter().map(|&file| class(classes::listed(file)));
    let has_first = |releases: &Candidates| releases.iter().any(|&it| std::ptr::eq(it, nearest[0]));
    let all_agree =
        has_first(&fitting) & classes.collect::<Result<Vec<_>, _>>()?.iter().all(has_first);
    all_agree.then_some(nearest[0]).ok_or(Reason::UnknownCombination)
}
