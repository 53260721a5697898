//! Turns a panic into a PHP `Error`.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::error::{Outcome, Thrown, throw};
use super::{fatal, loading};

/// Where the latest panic was. It is off the heap, which may end before anyone asks.
#[derive(Clone, Copy)]
struct Place {
    /// The end of the path, padded with zeros.
    file: [u8; 64],
    line: u32,
}

per_thread!(static PLACE: Cell<Option<Place>> = Cell::new(None));

/// The default hook would print into the server's log, and keep backtrace data on the request heap.
pub(super) fn install_hook() {
    std::panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(|location| {
            let (mut file, path) = ([0; 64], location.file().as_bytes());
            let end = &path[path.len().saturating_sub(file.len())..];
            file[..end.len()].copy_from_slice(end);
            Place { file, line: location.line() }
        });
        PLACE.with(|latest| latest.set(place));
    }));
}

/// Runs Rust code for the engine. A panic becomes a PHP `Error`.
#[inline]
pub(super) fn contain<T>(body: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(report(panic)))
}

#[cold]
fn report(panic: Box<dyn Any + Send>) -> Thrown {
    throw("Error", &describe(panic))
}

pub(super) fn describe(panic: Box<dyn Any + Send>) -> String {
    let owned = panic.downcast_ref::<String>().map(String::as_str);
    let message = owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("panic");
    let place = PLACE.with(Cell::take).map_or_else(String::new, |Place { file, line }| {
        format!(" at {}:{line}", String::from_utf8_lossy(&file).trim_end_matches('\0'))
    });
    let name = loading::name();
    match fatal::earlier_error() {
        // Most likely, a frame that was jumped over still holds a borrow.
        Some(cause) => {
            format!("{name} cannot go on ({message}{place}) after a fatal error: {cause}")
        }
        None => format!("Bug in {name}: {message}{place}"),
    }
}
