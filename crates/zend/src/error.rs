//! Exceptions and warnings.

use std::ffi::{CString, c_int};
use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use super::sys::*;
use super::{Class, Object, Value};

/// An exception is on its way up, or `exit` was called. Return to PHP and do nothing else.
#[derive(Debug)]
pub struct Thrown;

pub type Outcome<T> = Result<T, Thrown>;

/// Whether the PHP code that has just run threw.
#[inline]
pub fn check() -> Outcome<()> {
    // SAFETY: the globals belong to this thread.
    if unsafe { (*executor()).exception.is_null() } { Ok(()) } else { Err(Thrown) }
}

fn c_string(message: &str) -> CString {
    CString::new(message.replace('\0', "\\0")).unwrap_or_default()
}

/// Throws a new exception of a declared class. Its constructor does not run.
#[cold]
pub fn throw(class: &str, message: &str) -> Thrown {
    let class = Class::declared(class).expect("the exception class is declared");
    // SAFETY: the class is live, and the engine copies the message.
    unsafe { zend_throw_exception(class.as_ptr(), c_string(message).as_ptr(), 0) };
    Thrown
}

/// Takes the pending exception, as `catch ( Throwable $e )` would. An `exit` cannot be caught.
pub fn catch(thrown: Thrown) -> Outcome<Object> {
    // SAFETY: we take a count on the exception before the engine gives up its own.
    unsafe {
        let Some(pending) = NonNull::new((*executor()).exception) else { return Err(thrown) };
        if zend_is_unwind_exit(pending.as_ptr()) || zend_is_graceful_exit(pending.as_ptr()) {
            return Err(thrown);
        }
        let exception = Object::clone(&ManuallyDrop::new(Object(pending)));
        zend_clear_exception();
        Ok(exception)
    }
}

#[derive(Clone, Copy)]
pub enum Level {
    Warning = E_WARNING as isize,
    Deprecated = E_DEPRECATED as isize,
    UserWarning = E_USER_WARNING as isize,
    UserNotice = E_USER_NOTICE as isize,
}

/// Raises a diagnostic. This runs the error handler, which is PHP code.
#[cold]
pub fn diagnose(level: Level, message: &str) -> Outcome<()> {
    // SAFETY: the format takes one string.
    unsafe { zend_error(level as c_int, c"%s".as_ptr(), c_string(message).as_ptr()) };
    check()
}

/// Throws the `TypeError` for an argument of the running native function, counting from 0.
#[cold]
pub(super) fn argument_type_error(position: usize, expected: &str, given: &Value) -> Thrown {
    let message = c_string(&format!("must be of type {expected}, {} given", given.type_name()));
    // SAFETY: the format takes one string.
    unsafe { zend_argument_type_error(position as u32 + 1, c"%s".as_ptr(), message.as_ptr()) };
    Thrown
}
