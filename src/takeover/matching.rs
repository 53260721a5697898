//! The rule for all code: what a native class or function embeds must be of one known release.
//!
//! A request asks this about the code that it runs, and `inspection` about files on disk.

use super::reason::Reason;
use crate::catalog::classes::{self, FILES};
use crate::catalog::functions::parts;
use crate::catalog::{Fingerprint, Known, Release, releases};

pub type Candidates = Vec<&'static Release>;

/// The releases that have this version of a file of classes.
pub fn releases_with(file: usize, code: Fingerprint) -> impl Iterator<Item = &'static Release> {
    releases().iter().filter(move |release| release.files[file] == Known::Code(code))
}

pub fn is_known_file(file: usize, code: Fingerprint) -> bool {
    releases_with(file, code).next().is_some()
}

pub fn is_known_part(part: usize, code: Fingerprint) -> bool {
    releases().iter().any(|release| release.parts[part] == Known::Code(code))
}

/// The releases that the class from `file` can behave like. `parent` has those of a native
/// class, and `code_of` gives the fingerprint of another file if that is known.
pub fn fit_class(
    file: usize,
    code: Fingerprint,
    parent: impl Fn(usize) -> Option<Candidates>,
    code_of: impl Fn(usize) -> Result<Fingerprint, Reason>,
) -> Result<Candidates, Reason> {
    let takeover = FILES[file].takeover.ok_or(Reason::NotLoaded)?;
    let mut common = match takeover.parent {
        Some(name) => parent(classes::listed(name)).ok_or(Reason::ParentNotNative)?,
        None => releases().iter().collect(),
    };
    common.retain(|release| release.files[file] == Known::Code(code));
    for embedded in takeover.embeds.iter().copied().map(classes::listed) {
        let code = code_of(embedded)?;
        common.retain(|release| release.files[embedded] == Known::Code(code));
    }
    if common.is_empty() { Err(Reason::UnknownCombination) } else { Ok(common) }
}

/// A release that the function's kernel can behave like. `code_of` gives the fingerprint of a
/// part if that is known, and [`Reason::NotLoaded`] if there is no such function.
pub fn fit_function(
    function: usize,
    code_of: impl Fn(usize) -> Result<Fingerprint, Reason>,
) -> Result<&'static Release, Reason> {
    let own = Known::Code(code_of(function)?);
    let mut common: Candidates = releases().iter().filter(|it| it.parts[function] == own).collect();
    for &part in &parts().of_function[function][1..] {
        let code = code_of(part);
        let found = match code {
            Ok(code) => Some(Known::Code(code)),
            Err(Reason::NotLoaded) => Some(Known::Absent),
            Err(_) => None,
        };
        common.retain(|release| Some(release.parts[part]) == found);
        if common.is_empty() {
            code?;
            break;
        }
    }
    common.first().copied().ok_or(Reason::UnknownCombination)
}
