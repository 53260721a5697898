//! Which release a request runs, as far as the code that it has loaded tells.

use std::cell::Cell;

use zend::request_local;

use super::matching::{self, Candidates};
use crate::catalog::{Fingerprint, parts};

/// For each part, the known code that came first.
struct Seen([Cell<Option<Fingerprint>>; parts::COUNT]);

impl Default for Seen {
    fn default() -> Seen {
        Seen([const { Cell::new(None) }; _])
    }
}

request_local!(lasting static SEEN: Seen);

/// Returns whether this is the request's first copy of the part.
pub fn see(part: usize, code: Fingerprint) -> bool {
    let is_first = seen(part).is_none();
    if is_first {
        SEEN.get().0[part].set(Some(code));
    }
    is_first
}

pub fn seen(part: usize) -> Option<Fingerprint> {
    SEEN.get().0[part].get()
}

pub fn nearest(candidates: Candidates) -> Candidates {
    let all = SEEN.get();
    let seen = all.0.iter().enumerate().filter_map(|(part, code)| Some((part, code.get()?)));
    matching::nearest(candidates, &seen.collect::<Vec<_>>())
}
