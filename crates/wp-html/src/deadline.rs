//! Lets the program that hosts this crate stop work that has run out of time.

#[allow(clippy::disallowed_types, reason = "a function pointer owns no memory")]
static WATCHER: std::sync::OnceLock<fn()> = std::sync::OnceLock::new();

/// Names the function that [`check`] calls. It returns if there is time left.
pub fn watch_with(watcher: fn()) {
    WATCHER.get_or_init(|| watcher);
}

/// Gives the host a chance to end the work, as it has at each allocation.
///
/// One pass over the input is too short to need this. Call it in the outer loop of work that can
/// take longer without allocating, such as each selector against each element.
#[inline]
pub fn check() {
    if let Some(watcher) = WATCHER.get() {
        watcher();
    }
}
