//! Decides, at a function's first call in a request, whether its guard may use the kernel.
//!
//! That is later than for a class, because a function may embed others whose files come after its own.

use std::cell::{Cell, OnceCell, RefCell};
use std::iter;

use wp_html::wordpress::profile::Profile;
use zend::{Class, Function, Outcome, Str, request_local};

use super::declines::Cause;
use super::matching::{self, Candidates, Finding};
use super::reason::Reason;
use super::{classes, running, settings};
use crate::catalog::Fingerprint;
use crate::catalog::functions::{COUNT, DECLARED, FUNCTIONS};

/// What a file with guards says when it runs, and the settings at that moment.
struct Announcement {
    path: Vec<u8>,
    /// Those of its known functions, each with its position in [`DECLARED`].
    fingerprints: Vec<(usize, Fingerprint)>,
    permission: Result<(), Reason>,
    excluded: Vec<u8>,
    next: Link,
}

/// A list that only grows, in single steps, is still whole after a fatal error.
type Link = OnceCell<Box<Announcement>>;

#[derive(Clone, Copy, Default)]
enum Decision {
    #[default]
    Open,
    Php,
    Native(&'static Profile),
}

/// No function declines for more causes than this.
const MAX_CAUSES: usize = 6;

#[derive(Default)]
struct Record {
    decision: Cell<Decision>,
    calls: Cell<usize>,
    declines: [Cell<Option<(Cause, usize)>>; MAX_CAUSES],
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
request_local!(
    /// The nearest releases, until more code comes.
    static NEAREST: RefCell<Option<Candidates>>
);

pub fn announce(fingerprints: Vec<(usize, Fingerprint)>, path: Vec<u8>) {
    let request = REQUEST.get();
    if request.announcement_of(&path).is_none() {
        for &(part, code) in &fingerprints {
            running::see(part, code);
        }
        let (permission, excluded) =
            (settings::permit(&path), settings::EXCLUDE_FUNCTIONS.text().to_vec());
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

/// More known code has come. It may be what a function was lacking, or show another release.
pub fn reconsider() {
    NEAREST.get().take();
    REQUEST.get().records.iter().for_each(|record| record.decision.set(Decision::Open));
}

impl Request {
    fn announcements(&self) -> impl Iterator<Item = &Announcement> {
        iter::successors(self.announcements.get(), |it| it.next.get()).map(Box::as_ref)
    }

    fn announcement_of(&self, path: &[u8]) -> Option<&Announcement> {
        self.announcements().find(|it| *it.path == *path)
    }

    #[inline]
    fn profile(&self, function: usize) -> Option<&'static Profile> {
        match self.records[function].decision.get() {
            Decision::Native(profile) => Some(profile),
            Decision::Php => None,
            Decision::Open => self.decide(function),
        }
    }

    #[cold]
    fn decide(&self, function: usize) -> Option<&'static Profile> {
        let profile = outcome(function).ok();
        self.records[function].decision.set(profile.map_or(Decision::Php, Decision::Native));
        profile
    }
}

/// Runs a function's kernel if that is native, and counts the call. `None` lets WordPress's body run.
#[inline]
pub fn attempt<T>(
    function: usize,
    kernel: impl FnOnce(&'static Profile) -> Result<T, Cause>,
) -> Outcome<Option<T>> {
    let profile = {
        let request = REQUEST.get();
        let Some(profile) = request.profile(function) else { return Ok(None) };
        request.records[function].calls.update(|calls| calls + 1);
        profile
    };
    kernel(profile).map(Some).or_else(|cause| count_decline(function, cause).map(|()| None))
}

#[cold]
fn count_decline(function: usize, cause: Cause) -> Outcome<()> {
    // A kernel also ends this way when PHP code that it has called throws.
    zend::check()?;
    let declines = &REQUEST.get().records[function].declines;
    let own = declines.iter().find(|it| it.get().is_none_or(|(listed, _)| listed == cause));
    own.unwrap_or(&declines[0])
        .update(|it| Some(it.map_or((cause, 1), |(cause, count)| (cause, count + 1))));
    Ok(())
}

/// How many calls have reached the kernel, and how many of those it has declined for each cause.
pub fn counts(function: usize) -> (usize, Vec<(Cause, usize)>) {
    let record = &REQUEST.get().records[function];
    (record.calls.get(), record.declines.iter().filter_map(Cell::get).collect())
}

pub fn is_native(function: usize) -> bool {
    REQUEST.get().profile(function).is_some()
}

/// How the function is to behave if it is native, or why it is not.
pub fn outcome(function: usize) -> Result<&'static Profile, Reason> {
    let request = REQUEST.get();
    if let Decision::Native(profile) = request.records[function].decision.get() {
        return Ok(profile);
    }
    let entry = &FUNCTIONS[function];
    let path = declaring_file(entry.name)?;
    let (permission, excluded) = match request.announcement_of(&path) {
        Some(announcement) => (announcement.permission.clone(), announcement.excluded.clone()),
        None => {
            let was_seen = settings::reason_for_no_rewriting().map_or(Ok(()), Err);
            (settings::permit(&path).and(was_seen), settings::EXCLUDE_FUNCTIONS.text().to_vec())
        }
    };
    permission?;
    if settings::excludes(&excluded, entry.name) {
        return Err(Reason::Excluded);
    }
    let nearest = NEAREST.get().borrow_mut().get_or_insert_with(classes::nearest_releases).clone();
    let find = |part| running_code(part, &request);
    let release = matching::fit_function(function, &nearest, find, unknown, classes::outcome)?;
    Ok(release.profile_of_function(function))
}

/// The fingerprint of the function that a call would reach. Going by its own file tells
/// WordPress's function from one of the same name that a plugin has declared first.
fn running_code(part: usize, request: &Request) -> Finding {
    let announcement = request.announcement_of(&declaring_file(DECLARED[part].name)?);
    let found = announcement.and_then(|it| it.fingerprints.iter().find(|it| it.0 == part));
    found
        .map(|&(_, code)| code)
        .filter(|&code| matching::is_known(part, code))
        .ok_or_else(|| unknown(part))
}

fn unknown(part: usize) -> Reason {
    let name = DECLARED[part].name;
    let in_file = |path: Str| Reason::UnknownFile { path: path.to_vec(), function: Some(name) };
    declaring_file(name).map_or_else(|reason| reason, in_file)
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
