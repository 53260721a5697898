//! Puts native classes in the place of WordPress's own.
//!
//! When PHP compiles a file whose content is a known release's, its code is wrapped:
//!
//! ```php
//! if ( runs_own_code( … ) ) { /* WordPress's code */ } elseif ( is_native( … ) ) { /* ours */ }
//! ```
//!
//! The choice is made each time the file runs, not when it is compiled. So it stays right under
//! OPcache when only another file or a setting has changed. An unknown file is left as it is,
//! never announces itself, and thereby makes the classes that embed it stand down.

mod adoption;
mod decision;
mod exclusions;
mod files;
mod load;
mod releases;
mod status;

pub use decision::profile_of;
pub use files::{File, Takeover};

use std::sync::atomic::{AtomicBool, Ordering};

use wp_html::fingerprint::{OPEN_TAG, hash};
use zend::{Call, Class, Outcome, Registrar, Setting, declare, throw};

use self::decision::RECORDS;
use self::files::FILES;
use self::releases::{Candidates, SETS};

pub const TAKEOVER: Setting =
    Setting { name: c"wp_html_native.takeover", default: c"1", is_switch: true };
pub const EXCLUDE_PATHS: Setting =
    Setting { name: c"wp_html_native.exclude_paths", default: c"", is_switch: false };

/// Written once, at start-up. FPM's pools share one OPcache, so a pool that turns the takeover
/// off must still compile files in a way that serves the others.
static ON_AT_START: AtomicBool = AtomicBool::new(false);

pub fn register(registrar: &mut Registrar) {
    ON_AT_START.store(TAKEOVER.is_on(), Ordering::Relaxed);
    registrar.functions(declare! {
        r"WpHtml\status(): array" => |_| Ok(status::status()),
        r"WpHtml\load(): void" => |_| load::load(),
        r"WpHtml\Internal\runs_own_code(int $file, int $releases, string $path): bool" => |call| {
            let (file, candidates, path) = (file_argument(call)?, Candidates(call.int(1)?), call.string(2)?);
            Ok(!load::has_stood_in(file, candidates, &path)? && !decision::decide(file, candidates, &path))
        },
        r"WpHtml\Internal\is_native(int $file): bool" => |call| Ok(!RECORDS.get()[file_argument(call)?].stood_in.get()),
    });
    registrar.functions(adoption::FUNCTIONS);
}

fn file_argument(call: Call) -> Outcome<usize> {
    let file = usize::try_from(call.int(0)?).ok().filter(|&file| file < files::COUNT);
    file.ok_or_else(|| throw("ValueError", "No such file"))
}

pub fn known_releases() -> String {
    SETS.iter().map(|set| set.versions).collect::<Vec<_>>().join(", ")
}

/// All that the wrapped code depends on.
pub fn cache_key() -> u128 {
    let sources = FILES.iter().flat_map(|file| [file.name, file.declaration.unwrap_or_default()]);
    let settings = [env!("CARGO_PKG_VERSION"), if TAKEOVER.is_on() { "on" } else { "off" }];
    let parts = sources.chain(settings).chain([include_str!("../../releases.txt")]);
    parts.fold(0, |key: u128, part| key.rotate_left(1) ^ hash(part.as_bytes()))
}

pub fn wants_source(path: &[u8]) -> bool {
    files::position_of_path(path).is_some_and(|file| {
        ON_AT_START.load(Ordering::Relaxed)
            || TAKEOVER.is_on()
            || RECORDS.get()[file].stood_in.get()
    })
}

pub fn may_replace(class: &[u8]) -> bool {
    FILES.iter().any(|file| file.takeover.is_some() && file.class.map(str::as_bytes) == Some(class))
}

pub fn has_class_left_to_php() -> bool {
    FILES.iter().enumerate().any(|(position, file)| {
        file.takeover.and(file.class).and_then(Class::declared).is_some()
            && RECORDS.get()[position].native.get().is_none()
    })
}

pub fn rewrite_source(path: &[u8], source: &[u8]) -> Outcome<Option<Vec<u8>>> {
    let Some(position) = files::position_of_path(path) else { return Ok(None) };
    let (file, candidates) = (&FILES[position], Candidates::of_source(position, source));
    let Some(profile) = candidates.first_profile() else {
        return load::has_stood_in(position, candidates, path).map(|_| None);
    };
    // WordPress's code keeps its line numbers.
    let head = format!(
        r"<?php if ( \WpHtml\Internal\runs_own_code( {position}, {}, __FILE__ ) ) {{",
        candidates.0
    );
    let tail = match (file.takeover, file.declaration) {
        (Some(takeover), Some(declaration)) => {
            let ours = (takeover.adapt)(code_of(declaration), profile);
            format!("\n}} elseif ( \\WpHtml\\Internal\\is_native( {position} ) ) {{{ours}}}\n")
        }
        _ => "\n}\n".to_owned(),
    };
    Ok(Some([head.as_bytes(), &source[OPEN_TAG.len()..], tail.as_bytes()].concat()))
}

fn code_of(php_file: &str) -> &str {
    &php_file[OPEN_TAG.len()..]
}
