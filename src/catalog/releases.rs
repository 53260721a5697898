//! The releases that this process knows: the built-in ones, and those in a host's list.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use wp_html::wordpress::profile::Profile;
use xxhash_rust::xxh3::xxh3_128;
use zend::{Lasting, Registrar};

use super::functions;
use super::list::{self, Entry, Known};

const BUILT_IN: &str = include_str!("../../releases.txt");

/// An [`Entry`] that outlives start-up. Releases in a row that have the same code share one.
#[derive(Clone, Copy)]
pub struct Release {
    pub versions: &'static [&'static str],
    pub profile: &'static Profile,
    pub files: &'static [Known],
    pub parts: &'static [Known],
    pub flags: &'static [u32],
}

static RELEASES: Lasting<&[Release]> = Lasting::new();
static PROBLEM: Lasting<Option<&str>> = Lasting::new();

/// The built-in ones come first.
pub fn releases() -> &'static [Release] {
    RELEASES.get()
}

/// Why the host's list does not apply.
pub fn list_problem() -> Option<&'static str> {
    PROBLEM.get()
}

/// Reads the lists. A host's list applies whole or not at all. Gives a hash of the one that does.
pub fn start(registrar: &mut Registrar, host_list: &[u8]) -> u128 {
    functions::start(registrar);
    let built_in = list::read(BUILT_IN, &[])
        .unwrap_or_else(|it| panic!("releases.txt, line {}: {}", it.line, it.message));

    let path = Path::new(OsStr::from_bytes(host_list));
    let text = if host_list.is_empty() { Ok(String::new()) } else { read_text(path) };
    let all = text.as_ref().map_err(|error| format!("cannot be read: {error}")).and_then(|text| {
        list::read(text, &built_in).map_err(|it| format!("line {}: {}", it.line, it.message))
    });

    let problem = all.as_ref().err().map(|problem| {
        registrar.keep_str(&format!("{path:?}, {problem}. Only the built-in releases apply."))
    });
    PROBLEM.set(registrar, problem);
    let releases = keep(registrar, all.as_ref().unwrap_or(&built_in));
    RELEASES.set(registrar, releases);
    text.as_ref().ok().filter(|_| all.is_ok()).map_or(0, |text| xxh3_128(text.as_bytes()))
}

/// Bytes that are no UTF-8 do no harm in a comment, and anywhere else the line is refused.
fn read_text(path: &Path) -> std::io::Result<String> {
    Ok(String::from_utf8_lossy(&std::fs::read(path)?).into_owned())
}

fn keep(registrar: &mut Registrar, entries: &[(&str, Entry)]) -> &'static [Release] {
    let mut releases = Vec::new();
    for run in entries.chunk_by(|one, other| one.1 == other.1) {
        let versions: Vec<_> = run.iter().map(|(version, _)| registrar.keep_str(version)).collect();
        let entry = &run[0].1;
        releases.push(Release {
            versions: registrar.keep(&versions),
            profile: entry.profile,
            files: registrar.keep(&entry.files),
            parts: registrar.keep(&entry.parts),
            flags: registrar.keep(&entry.flags),
        });
    }
    registrar.keep(&releases)
}
