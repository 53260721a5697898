//! Keeps half-changed state out of use after a fatal error.
//!
//! Any allocation and any call into PHP can end in a fatal error, which jumps over Rust's frames.
//! Shutdown functions and output handlers still run afterwards. So, just before the jump, each
//! object and request-local that native code is working on is set aside, and never read or dropped.

use std::cell::Cell;
use std::ffi::c_int;
use std::iter;

use super::handlers::Handlers;
use super::sys::*;
use super::{Class, Object, Str, Thrown, Value, limits, throw};

/// It has a count on each string that is not null.
#[derive(Clone, Copy)]
struct Cause {
    message: *mut zend_string,
    file: *mut zend_string,
    line: u32,
}

per_thread!(static CAUSE: Cell<Option<Cause>> = Cell::new(None));

/// If this error is fatal, notes it and sets aside the objects that native code is working on.
/// Returns whether it is. This must not allocate.
///
/// # Safety
/// The arguments are those of an observer of errors.
pub(super) unsafe fn notice(
    level: c_int,
    file: *mut zend_string,
    line: u32,
    message: *mut zend_string,
) -> bool {
    // SAFETY: the engine passes live strings. While the executor is active, its frames and all
    // counted objects are live.
    unsafe {
        if !(*executor()).active || !is_fatal(level as u32) {
            return false;
        }
        [message, file].into_iter().filter(|text| !text.is_null()).for_each(|text| {
            std::mem::forget(Str::share(text));
        });
        release_cause();
        CAUSE.with(|cause| cause.set(Some(Cause { message, file, line })));

        for top in [(*executor()).current_execute_data, limits::take_hidden_frames()] {
            let mut has_called_php = false;
            for frame in iter::successors(top.as_ref(), |frame| frame.prev_execute_data.as_ref()) {
                let Some(function) = frame.func.as_ref() else { continue };
                if let Some(this) = Value::borrow(&frame.This).as_object()
                    && is_internal(function)
                {
                    interrupt(this.as_ptr(), |it| !(has_called_php && it.is_reentrant.get()));
                }
                has_called_php = !is_internal(function);
            }
        }
        for object in all_objects() {
            interrupt(object, |_| changes(object).get() > 0);
        }
    }
    true
}

/// # Safety
/// The executor is active, and no object is created or freed while these are in use.
unsafe fn all_objects() -> impl Iterator<Item = *mut zend_object> {
    // SAFETY: the first place is unused. An odd number marks a free one.
    unsafe {
        let store = &(*executor()).objects_store;
        let places = (1..store.top as usize).map(|handle| *store.object_buckets.add(handle));
        places.filter(|object| object.addr() % 2 == 0)
    }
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

/// Sets the object aside if it is native, and then `is_in_disorder` says so.
///
/// # Safety
/// `object` is live.
unsafe fn interrupt(object: *mut zend_object, is_in_disorder: impl Fn(&Handlers) -> bool) {
    // SAFETY: as the caller promises. Both tables describe the same layout.
    unsafe {
        if let Some(handlers) = Handlers::all().find(|it| it.intact() == (*object).handlers)
            && is_in_disorder(handlers)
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

/// Throws for an object whose native code a fatal error has interrupted.
#[cold]
pub(super) fn interrupted(class: Class) -> Thrown {
    let name = class.printable_name();
    let cause = earlier_error().unwrap_or_default();
    throw(
        "Error",
        &format!("This {name} cannot be used, because a fatal error interrupted it: {cause}"),
    )
}

/// How many calls of [`while_changing`] are working on an object. It lies right before the object.
pub(super) type Changes = Cell<usize>;

/// # Safety
/// `object` has native state, and is live for `'a`.
#[inline]
unsafe fn changes<'a>(object: *mut zend_object) -> &'a Changes {
    // SAFETY: as the caller promises.
    unsafe { &*object.cast::<Changes>().sub(1) }
}

/// Runs `body`. A fatal error in it sets the object aside.
///
/// # Safety
/// `object` has native state.
#[inline]
pub(super) unsafe fn while_changing<R>(object: &Object, body: impl FnOnce() -> R) -> R {
    struct Change(Object);

    impl Drop for Change {
        #[inline]
        fn drop(&mut self) {
            // SAFETY: as the caller has promised, and we hold a count.
            unsafe { changes(self.0.as_ptr()) }.update(|count| count - 1);
        }
    }

    // SAFETY: as the caller promises.
    unsafe { changes(object.as_ptr()) }.update(|count| count + 1);
    let _change = Change(object.clone());
    body()
}

/// An uncaught exception is a fatal error without a jump, after which the engine expects no leak.
/// This is for while the executor is active, as a file's name may end with that.
pub(super) fn release_cause() {
    if !has_jumped()
        && let Some(old) = CAUSE.with(Cell::take)
    {
        for text in [old.message, old.file].into_iter().filter(|text| !text.is_null()) {
            // SAFETY: the cause had this count, and is gone.
            drop(unsafe { Str::from_raw(text) });
        }
    }
}

/// The latest fatal error of this request, in PHP's words.
pub(super) fn earlier_error() -> Option<String> {
    let Cause { message, file, line } = CAUSE.with(Cell::get)?;
    let text = |raw: *mut zend_string| match raw.is_null() {
        true => "Unknown".to_owned(),
        // SAFETY: `notice` has kept a count on it.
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
    limits::take_hidden_frames();
}
