//! Lists of releases: the built-in one, and a host's. `docs/releases.md` describes the format.

mod function_flags;
mod reader;
#[cfg(test)]
mod tests;

use std::fmt;

use super::profile::Profile;

pub use function_flags::{flag_names, flags_of};
pub use reader::Problem;
use reader::Reader;

/// A hash of code, without its comments and blank space. Hosts keep these in their lists, so the
/// way in which they are taken must not change.
pub type Fingerprint = u128;

/// The files and functions that have a fingerprint.
pub struct Parts {
    pub count: usize,
    /// Finds a file by its name, and a function by its name with `()`.
    pub position: fn(&str) -> Option<usize>,
}

/// What a list says of one part in one release.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Code(Fingerprint),
    /// The release has no such file or function.
    Absent,
    /// Whatever the code is, WordPress's PHP must run it.
    Unknown,
    /// The list does not mention it, so no code fits.
    Unlisted,
}

impl fmt::Display for Listing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Listing::Code(fingerprint) => write!(out, "{fingerprint:032x}"),
            Listing::Absent => out.write_str("none"),
            Listing::Unknown | Listing::Unlisted => out.write_str("unknown"),
        }
    }
}

/// One release, with all that it takes from the release that it is like.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry<'a> {
    pub version: &'a str,
    pub profile: Profile,
    /// By the positions of the [`Parts`].
    pub listings: Vec<Listing>,
    /// The functions to which a host's list gives other flags than their release has.
    pub exceptions: Vec<(usize, Profile)>,
}

impl Entry<'_> {
    /// Whether it is a state of WordPress's development, such as `7.2-alpha-63338`.
    pub fn is_snapshot(&self) -> bool {
        self.version.contains('-')
    }
}

pub fn built_in(parts: &Parts) -> Vec<Entry<'static>> {
    let text = include_str!("../../../../../releases.txt");
    Reader::of_built_in_list(parts)
        .read(text)
        .unwrap_or_else(|it| panic!("releases.txt, line {}: {}", it.line, it.message))
}

/// The `earlier` releases, which the list may refer to, followed by its own.
pub fn with_host_list<'a>(
    earlier: &[Entry<'a>],
    text: &'a str,
    parts: &Parts,
) -> Result<Vec<Entry<'a>>, Problem> {
    Reader::of_host_list(parts, earlier).read(text)
}
