//! Decides whose code runs: WordPress's or ours.
//!
//! When PHP compiles a file that the [`catalog`] knows, `source` adds code to it. That code
//! announces the file's fingerprints each time it runs, and `classes` and `functions` choose then.
//! So the choice stays right under OPcache when only another file or a setting has changed. Unknown
//! code is left as it is and never announces itself, which keeps all that embeds it in PHP too.

mod adoption;
mod classes;
mod declines;
mod disk;
mod fallback_log;
mod functions;
mod fuse;
mod inspection;
mod load;
mod matching;
mod misconfiguration;
mod reason;
mod running;
mod server_log;
mod settings;
mod site;
mod source;
mod status;

pub use classes::{has_class_left_to_php, may_replace, profile_of};
pub use declines::Cause;
pub use functions::{attempt, is_native};
pub use fuse::trip as trip_fuse;
pub use settings::SETTINGS;
pub use source::{insertions, wants_source};

use std::ffi::{CStr, CString};

use zend::{Array, Declared, Key, Lasting, Outcome, Registrar, Value, declare, throw};

use crate::catalog::{self, Fingerprint, functions::DECLARED};

const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\status(): array" => |_| Ok(status::of_classes()),
    r"WpHtml\function_status(): array" => |_| Ok(status::of_functions()),
    r"WpHtml\load(): void" => |_| load::load(),
    r"WpHtml\Internal\inspect(string $wordpress): array" => |call| Ok(inspection::inspect(&call.string(0)?)),

    // What the code that `source` adds calls.
    r"WpHtml\Internal\runs_own_code(int $file, string $fingerprint, string $path): bool" => |call| {
        let (file, code) = (position(call.int(0)?, catalog::classes::COUNT)?, fingerprint(&call.string(1)?)?);
        let path = call.string(2)?;
        let is_ours = load::has_stood_in(file, Some(code), &path)? || classes::decide(file, code, &path)?;
        functions::reconsider();
        Ok(!is_ours)
    },
    r"WpHtml\Internal\needs_declaration(int $file): bool" => |call| {
        Ok(!classes::record(position(call.int(0)?, catalog::classes::COUNT)?, |it| it.stood_in.get()))
    },
    r"WpHtml\Internal\announce_functions(array $fingerprints, string $path): void" => |call| {
        functions::announce(fingerprints(&call.array(0)?)?, call.string(1)?.to_vec());
        Ok(())
    },
};

static HOST_LIST_HASH: Lasting<u128> = Lasting::new();

pub fn register(registrar: &mut Registrar) {
    settings::start(registrar);
    fuse::start(registrar);
    server_log::start(registrar);
    let hash = catalog::start(registrar, &settings::RELEASES_FILE.text());
    HOST_LIST_HASH.set(registrar, hash);
    if let Some(problem) = catalog::list_problem() {
        zend::log(&format!("wp_html_native.releases_file: {problem}"));
    }
    misconfiguration::log_problems();
    registrar.functions(FUNCTIONS);
    registrar.functions(adoption::FUNCTIONS);
}

/// Tells the server's log what the host has to know of this request.
pub fn end_request() {
    if server_log::is_open() {
        fallback_log::log_fallbacks();
        misconfiguration::log_problems();
        misconfiguration::log_late_change();
    }
}

/// All that the added code depends on: our own source, the host's list and one setting.
pub fn cache_key() -> u128 {
    let parts = (env!("SOURCE_HASH"), HOST_LIST_HASH.get(), settings::was_on_at_start());
    xxhash_rust::xxh3::xxh3_128(format!("{parts:?}").as_bytes())
}

/// Rows for `phpinfo()`.
pub fn info() -> impl Iterator<Item = (&'static CStr, CString)> {
    let versions: Vec<_> = catalog::releases().iter().flat_map(|it| it.versions).copied().collect();
    let known = (c"Known WordPress releases", versions.join(", "));
    let problem = catalog::list_problem().map(|it| (c"Problem with releases_file", it.to_owned()));
    let others = misconfiguration::problems().map(|it| (c"Problem with a setting", it));
    let rows = [known].into_iter().chain(problem).chain(others);
    rows.map(|(label, text)| (label, CString::new(text).unwrap_or_default()))
}

/// A position in a list of the catalog that has `count` entries.
fn position(number: isize, count: usize) -> Outcome<usize> {
    let position = usize::try_from(number).ok().filter(|&position| position < count);
    position.ok_or_else(|| throw("ValueError", "No such entry in the catalog"))
}

fn fingerprint(bytes: &[u8]) -> Outcome<Fingerprint> {
    let bytes = bytes.try_into().map_err(|_| throw("ValueError", "No such fingerprint"))?;
    Ok(Fingerprint::from_le_bytes(bytes))
}

/// Each with its key, which is a position in the catalog's list of declared functions.
fn fingerprints(list: &Array) -> Outcome<Vec<(usize, Fingerprint)>> {
    let read = |(key, code): (Key, &Value)| match (key, code.as_str()) {
        (Key::Int(part), Some(code)) => Ok((position(part, DECLARED.len())?, fingerprint(code)?)),
        _ => Err(throw("ValueError", "No such fingerprint")),
    };
    list.iter().map(read).collect()
}
