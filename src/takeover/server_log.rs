//! What the host has to know goes to the server's own log, once for all workers.

use std::ffi::OsStr;
use std::hash::Hash;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use zend::{Lasting, Registrar, SharedSet};

static EVENTS: Lasting<SharedSet> = Lasting::new();

pub fn start(registrar: &mut Registrar) {
    let events = registrar.shared_set();
    EVENTS.set(registrar, events);
}

/// A process that serves a single request could only repeat its lines, so it writes none.
pub fn is_open() -> bool {
    !zend::serves_one_request()
}

/// Whether the event is to be reported: no worker has asked about it since PHP started.
pub fn is_new(event: impl Hash) -> bool {
    is_open() && EVENTS.get().insert(event)
}

pub fn write(message: &str) {
    zend::log_to_server(&format!("wp_html_native: {message}"));
}

/// For `{:?}`, which quotes and escapes it, so that a path with a line break cannot forge an entry.
pub fn as_path(bytes: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(bytes))
}
