//! Allocation that ends the request, and not the worker, at `memory_limit` and `max_execution_time`.
//!
//! PHP notes that time is up and acts on it between two of its instructions. Recent patch releases
//! treat `memory_limit` in the same way. If native code carries on for too long in between, the
//! engine kills the process at a hard limit. So each allocation first looks for such a note.

use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::mem::transmute;
use std::ptr;

use super::sys::*;

/// A block of this size could pass the hard limit in one step.
const LARGE: usize = 1 << 20;

/// What the engine has if it delays the error for `memory_limit`. A library must load on patch
/// releases with and without these, so they are looked up at start-up.
struct DelayedErrors {
    /// Like `erealloc`, but gives null at the limit.
    try_reallocate: unsafe extern "C" fn(*mut c_void, usize) -> *mut c_void,
    try_allocate: unsafe extern "C" fn(usize) -> *mut c_void,
    raise_pending: unsafe extern "C" fn(),
}

#[allow(clippy::disallowed_types, reason = "function pointers own no memory")]
static DELAYED_ERRORS: std::sync::OnceLock<DelayedErrors> = std::sync::OnceLock::new();

pub(super) fn start() {
    let find = |name: &CStr| {
        // SAFETY: the name is a C string.
        Some(unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()) })
            .filter(|found| !found.is_null())
    };
    if let [Some(reallocate), Some(allocate), Some(raise)] =
        [c"_ferealloc", c"_femalloc", c"zend_handle_delayed_oom"].map(find)
    {
        #[allow(clippy::missing_transmute_annotations, reason = "the fields have the types")]
        // SAFETY: `zend_alloc.h` declares them with these signatures.
        DELAYED_ERRORS.get_or_init(|| unsafe {
            DelayedErrors {
                try_reallocate: transmute(reallocate),
                try_allocate: transmute(allocate),
                raise_pending: transmute(raise),
            }
        });
    }
}

/// Ends the request if it has passed a limit. Call it before the engine allocates for us.
#[inline]
pub(super) fn enforce() {
    // SAFETY: the globals belong to this thread, and the flag is one byte.
    if unsafe { is_set(&raw const (*executor()).vm_interrupt) } {
        raise_pending();
    }
}

/// Ends the request with PHP's ordinary error if it has passed `max_execution_time` or
/// `memory_limit`. Each allocation does this, so only a long loop without any has to call it.
#[inline]
pub fn enforce_limits() {
    enforce();
}

/// `emalloc`
#[inline]
pub(super) fn allocate(size: usize) -> *mut c_void {
    enforce();
    // SAFETY: any size may be asked for, and null stands for no block.
    unsafe { if size < LARGE { emalloc(size) } else { large(ptr::null_mut(), size) } }
}

/// `erealloc`
///
/// # Safety
/// `block` is on the request heap.
#[inline]
pub(super) unsafe fn reallocate(block: *mut c_void, size: usize) -> *mut c_void {
    enforce();
    // SAFETY: as the caller promises.
    unsafe { if size < LARGE { erealloc(block, size) } else { large(block, size) } }
}

/// # Safety
/// `block` is null or on the request heap.
#[cold]
unsafe fn large(block: *mut c_void, size: usize) -> *mut c_void {
    // SAFETY: as the caller promises. The format takes one size, and a fatal error does not return.
    unsafe {
        // In a debug build of PHP, those two functions take further arguments.
        let found = match (DELAYED_ERRORS.get().filter(|_| !cfg!(php_debug)), block.is_null()) {
            (Some(engine), true) => (engine.try_allocate)(size),
            (Some(engine), false) => (engine.try_reallocate)(block, size),
            (None, true) => emalloc(size),
            (None, false) => erealloc(block, size),
        };
        if found.is_null() {
            raise_pending();
            zend_error(
                E_ERROR as c_int,
                c"Allowed memory size exhausted (tried to allocate %zu bytes)".as_ptr(),
                size,
            );
        }
        found
    }
}

/// # Safety
/// `flag` points to one of the engine's flags, which a signal handler may set.
#[inline]
unsafe fn is_set<T>(flag: *const T) -> bool {
    const { assert!(size_of::<T>() == 1) };
    // SAFETY: as the caller promises.
    unsafe { flag.cast::<u8>().read_volatile() != 0 }
}

/// Returns if the engine was interrupted for another reason, such as a signal or a profiler.
#[cold]
fn raise_pending() {
    // SAFETY: the globals belong to this thread. Both errors jump out of the request, as any
    // allocation may.
    unsafe {
        if is_set(&raw const (*executor()).timed_out) {
            zend_timeout();
        }
        if let Some(engine) = DELAYED_ERRORS.get() {
            // Given a frame, it would only throw, and count on the caller to return at once.
            without_frames(|| (engine.raise_pending)());
        }
    }
}

per_thread!(static HIDDEN: Cell<*mut zend_execute_data> = Cell::new(ptr::null_mut()));

/// Runs `body` as if no PHP code were running.
fn without_frames(body: impl FnOnce()) {
    // SAFETY: the globals belong to this thread, and null is what the engine has between scripts.
    unsafe {
        let current = &raw mut (*executor()).current_execute_data;
        HIDDEN.with(|hidden| hidden.set(current.replace(ptr::null_mut())));
        body();
        *current = take_hidden_frames();
    }
}

/// The frames that were running when a delayed error was raised, or null.
pub(super) fn take_hidden_frames() -> *mut zend_execute_data {
    HIDDEN.with(Cell::take)
}
