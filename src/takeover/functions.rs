//! Decides, at a function's first call in a request, whether its guard may use the kernel.
//!
//! That is later than for a class, because a function may embed others whose files come after its own.

use std::cell::{Cell, OnceCell};
use std::iter;

use zend::{Class, Function, Str, request_local};

use super::reason::Reason;
use super::{classes, matching, settings};
use crate::catalog::functions::{COUNT, FUNCTIONS, Flag, parts};
use crate::catalog::{self, Fingerprint};

/// What a file with guards says when it runs, and the settings at that moment.
struct Announcement {
    path: Str,
    /// One for each of the catalog's parts, in order.
    fingerprints: Str,
    permission: Result<(), Reason>,
    excluded: Str,
    next: Link,
}

/// A list that only grows, in single steps, is still whole after a fatal error.
type Link = OnceCell<Box<Announcement>>;

#[derive(Clone, Copy, Default)]
enum Decision {
    #[default]
    Open,
    Php,
    Native {
        flags: u32,
    },
}

#[derive(Default)]
struct Record {
    decision: Cell<Decision>,
    calls: Cell<usize>,
    declined: Cell<usize>,
}

struct Request {
    announcements: Link,
    records: [Record; COUNT],
}

impl Default for Request {
    fn default() -> Request {
        let records = std::array::from_fn(|_| Record::default());
        Request { announcements: Link::new(), records }
    }
}

request_local!(lasting static REQUEST: Request);

pub fn announce(fingerprints: Str, path: Str) {
    let request = REQUEST.get();
    if request.announcement_of(&path).is_none() {
        let (permission, excluded) = (settings::permit(&path), settings::EXCLUDE_FUNCTIONS.text());
        let new =
            Box::new(Announcement { path, fingerprints, permission, excluded, next: Link::new() });
        request
            .announcements()
            .last()
            .map_or(&request.announcements, |last| &last.next)
            .get_or_init(|| new);
        reconsider();
    }
}

/// More known code has come, which may be what a function was lacking.
pub fn reconsider() {
    for record in &REQUEST.get().records {
        if let Decision::Php = record.decision.get() {
            record.decision.set(Decision::Open);
        }
    }
}

impl Request {
    fn announcements(&self) -> impl Iterator<Item = &Announcement> {
        iter::successors(self.announcements.get(), |it| it.next.get()).map(Box::as_ref)
    }

    fn announcement_of(&self, path: &[u8]) -> Option<&Announcement> {
        self.announcements().find(|it| *it.path == *path)
    }

    #[inline]
    fn flags(&self, function: usize) -> Option<u32> {
        match self.records[function].decision.get() {
            Decision::Native { flags } => Some(flags),
            Decision::Php => None,
            Decision::Open => self.decide(function),
        }
    }

    #[cold]
    fn decide(&self, function: usize) -> Option<u32> {
        let flags = outcome(function).ok();
        let decision = flags.map_or(Decision::Php, |flags| Decision::Native { flags });
        self.records[function].decision.set(decision);
        flags
    }
}

/// Whether the guard is to run. If so, the call counts.
#[inline]
pub fn enter(function: usize) -> bool {
    let request = REQUEST.get();
    let is_native = request.flags(function).is_some();
    request.records[function].calls.update(|calls| calls + usize::from(is_native));
    is_native
}

pub fn decline(function: usize) {
    REQUEST.get().records[function].declined.update(|declined| declined + 1);
}

/// How many calls have entered the guard, and how many of those it has declined.
pub fn counts(function: usize) -> (usize, usize) {
    let record = &REQUEST.get().records[function];
    (record.calls.get(), record.declined.get())
}

pub fn is_native(function: usize) -> bool {
    REQUEST.get().flags(function).is_some()
}

/// A native function's flags in the running release, a bit for each in the catalog's order.
#[inline]
pub fn flags(function: usize) -> u32 {
    REQUEST.get().flags(function).unwrap_or(0)
}

#[inline]
pub fn has_flag(flag: Flag) -> bool {
    flags(flag.function) & flag.bit != 0
}

/// The function's flags if it is native, or why it is not.
pub fn outcome(function: usize) -> Result<u32, Reason> {
    let request = REQUEST.get();
    if let Decision::Native { flags } = request.records[function].decision.get() {
        return Ok(flags);
    }
    let entry = &FUNCTIONS[function];
    let path = declaring_file(entry.name)?;
    let (permission, excluded) = match request.announcement_of(&path) {
        Some(announcement) => (announcement.permission.clone(), announcement.excluded.clone()),
        None => {
            let was_seen = settings::reason_for_no_rewriting().map_or(Ok(()), Err);
            (settings::permit(&path).and(was_seen), settings::EXCLUDE_FUNCTIONS.text())
        }
    };
    permission?;
    if settings::excludes(&excluded, entry.name) {
        return Err(Reason::Excluded);
    }
    let release = matching::fit_function(function, |part| running_code(part, &request))?;
    for file in entry.classes {
        classes::outcome(catalog::classes::listed(file))?;
    }
    Ok(release.flags[function])
}

/// The fingerprint of the function that a call would reach. Going by its own file tells
/// WordPress's function from one of the same name that a plugin has declared first.
fn running_code(part: usize, request: &Request) -> Result<Fingerprint, Reason> {
    let name = parts().all[part].name;
    let path = declaring_file(name)?;
    let announcement = request.announcement_of(&path);
    let code = announcement.and_then(|it| it.fingerprints.as_chunks().0.get(part).copied());
    code.map(Fingerprint::from_le_bytes)
        .filter(|&code| matching::is_known_part(part, code))
        .ok_or_else(|| Reason::UnknownFile { path: path.to_vec(), function: Some(name) })
}

fn declaring_file(name: &str) -> Result<Str, Reason> {
    let name = name.to_ascii_lowercase();
    let function = match name.split_once(':') {
        Some((class, method)) => Class::declared(class).and_then(|it| it.method(&method[1..])),
        None => Function::named(&name),
    };
    match function {
        Some(function) if function.is_preloaded() => Err(Reason::Preloaded),
        function => function.and_then(Function::file).ok_or(Reason::NotLoaded),
    }
}
