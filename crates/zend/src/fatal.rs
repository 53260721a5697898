//! Keeps half-changed state out of use after a fatal error.
//!
//! Any allocation and any call into PHP can end in a fatal error, which jumps over Rust's frames.
//! Shutdown functions and output handlers still run afterwards. So, just before the jump, each
//! object and request-local that native code is working on is set aside, and never read or dropped.

use std::cell::Cell;
use std::ffi::c_int;
use std::{iter, ptr};

use super::handlers::Handlers;
use super::sys::*;
use super::{Object, Str, Value, loading, per_thread, request, veil};

#[derive(Clone, Copy)]
struct Cause {
    message: *mut zend_string,
    file: *mut zend_string,
    line: u32,
}

per_thread!(static CAUSE: Cell<Option<Cause>> = Cell::new(None));

// The frames that `without_frames` has hidden from the engine.
per_thread!(static HIDDEN: Cell<*mut zend_execute_data> = Cell::new(ptr::null_mut()));

// The objects that native code is changing outside their own methods. Free places are null.
per_thread!(static CHANGING: [Cell<*mut zend_object>; 32] = [const { Cell::new(ptr::null_mut()) }; 32]);

/// The engine tells its observers of each error before it acts on it. This must not allocate.
pub(super) unsafe extern "C" fn observe(
    level: c_int,
    file: *mut zend_string,
    line: u32,
    message: *mut zend_string,
) {
    // SAFETY: the engine passes live strings. Their counts are never given up, and `end_request`
    // forgets them. While the executor is active, its frames and all counted objects are live.
    unsafe {
        if !loading::is_loaded() || !(*executor()).active || !is_fatal(level as u32) {
            return;
        }
        [message, file].into_iter().filter(|text| !text.is_null()).for_each(|text| {
            std::mem::forget(Str::share(text));
        });
        CAUSE.with(|cause| cause.set(Some(Cause { message, file, line })));

        for top in [(*executor()).current_execute_data, HIDDEN.with(Cell::take)] {
            let mut has_called_php = false;
            for frame in iter::successors(top.as_ref(), |frame| frame.prev_execute_data.as_ref()) {
                let Some(function) = frame.func.as_ref() else { continue };
                if let Some(this) = Value::borrow(&frame.This).as_object()
                    && is_internal(function)
                {
                    interrupt(this.as_ptr(), has_called_php);
                }
                has_called_php = !is_internal(function);
            }
        }
        CHANGING.with(|places| {
            places
                .iter()
                .map(Cell::take)
                .filter(|it| !it.is_null())
                .for_each(|it| interrupt(it, false));
        });
    }
    veil::lift();
    request::abandon_what_is_in_use();
    super::call::reset_depth();
}

fn is_internal(function: &zend_function) -> bool {
    // SAFETY: every kind of function has this member.
    u32::from(unsafe { function.type_ }) == ZEND_INTERNAL_FUNCTION
}

/// A program's error handler may let it go on after some errors. If it does not, the jump comes
/// from inside a call into PHP, for which native state has to be in order anyway.
fn is_fatal(level: u32) -> bool {
    // SAFETY: the globals belong to this thread.
    let handler = unsafe { Value::borrow(&raw const (*executor()).user_error_handler) };
    level & (E_ERROR | E_CORE_ERROR | E_COMPILE_ERROR) != 0
        || (level & (E_USER_ERROR | E_RECOVERABLE_ERROR) != 0 && handler.is_null())
}

/// # Safety
/// `object` is live.
unsafe fn interrupt(object: *mut zend_object, has_called_php: bool) {
    // SAFETY: as the caller promises. Both tables describe the same layout.
    unsafe {
        if let Some(handlers) = Handlers::all().find(|it| it.intact() == (*object).handlers)
            && !(has_called_php && handlers.is_reentrant.get())
        {
            (*object).handlers = handlers.interrupted();
        }
    }
}

/// Whether a fatal error has interrupted this object's native code.
pub(super) fn is_interrupted(object: &Object) -> bool {
    // SAFETY: the object is live.
    Handlers::all().any(|it| it.interrupted() == unsafe { (*object.as_ptr()).handlers })
}

/// Runs `body`. A fatal error in it sets the object aside.
#[inline]
pub(super) fn while_changing<R>(object: &Object, body: impl FnOnce() -> R) -> R {
    /// Its count keeps the object alive if a jump leaves it on the list.
    struct Entry(Option<usize>, #[allow(dead_code, reason = "it is only held")] Object);

    impl Drop for Entry {
        #[inline]
        fn drop(&mut self) {
            CHANGING.with(|places| self.0.map(|place| places[place].take()));
        }
    }

    // Fibers leave in any order, so this is no stack.
    let place = CHANGING.with(|places| {
        let free = places.iter().position(|place| place.get().is_null());
        free.inspect(|&free| places[free].set(object.as_ptr()))
    });
    let _entry = Entry(place, object.clone());
    body()
}

/// Runs `body` as if no PHP code were running.
pub(super) fn without_frames(body: impl FnOnce()) {
    // SAFETY: the globals belong to this thread, and null is what the engine has between scripts.
    unsafe {
        let current = &raw mut (*executor()).current_execute_data;
        HIDDEN.with(|hidden| hidden.set(current.replace(ptr::null_mut())));
        body();
        *current = HIDDEN.with(Cell::take);
    }
}

/// The latest fatal error of this request, in PHP's words.
pub(super) fn earlier_error() -> Option<String> {
    let Cause { message, file, line } = CAUSE.with(Cell::get)?;
    let text = |raw: *mut zend_string| match raw.is_null() {
        true => "Unknown".to_owned(),
        // SAFETY: `observe` has kept a count on it.
        false => String::from_utf8_lossy(&unsafe { Str::share(raw) }).into_owned(),
    };
    Some(format!("{} in {} on line {line}", text(message), text(file)))
}

/// Whether the engine has jumped out of any code in this request, also for a lost connection.
#[cold]
pub(super) fn has_jumped() -> bool {
    // SAFETY: the globals belong to this thread.
    unsafe { (*ext_php_rs_compiler_globals()).unclean_shutdown }
}

pub(super) fn end_request() {
    CAUSE.with(Cell::take);
    HIDDEN.with(Cell::take);
    CHANGING.with(|places| places.iter().for_each(|place| place.set(ptr::null_mut())));
}
