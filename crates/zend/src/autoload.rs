//! Lets the extension declare a class in PHP at the moment when a program first names it.

use std::ptr;

use super::panic::contain;
use super::sys::*;
use super::{Class, Extension, Str};

type Autoload = unsafe extern "C" fn(*mut zend_string, *mut zend_string) -> *mut zend_class_entry;

/// Written only at start-up and shutdown, when no thread serves a request.
static mut PREVIOUS: Option<Autoload> = None;

/// # Safety
/// This is start-up. SPL, being built in, has set its own hook before.
pub(super) unsafe fn install<E: Extension>() {
    // SAFETY: no other thread runs yet.
    unsafe {
        PREVIOUS = zend_autoload;
        zend_autoload = Some(autoload::<E>);
    }
}

/// # Safety
/// This is shutdown.
pub(super) unsafe fn uninstall() {
    // SAFETY: no other thread runs any more.
    unsafe {
        if let Some(previous) = PREVIOUS {
            zend_autoload = Some(previous);
        }
    }
}

unsafe extern "C" fn autoload<E: Extension>(
    name: *mut zend_string,
    lower_case: *mut zend_string,
) -> *mut zend_class_entry {
    // SAFETY: the engine passes two live strings, and `PREVIOUS` no longer changes.
    unsafe {
        match (contain(|| E::autoload(&Str::share(lower_case))), PREVIOUS) {
            (Ok(None), Some(previous)) => previous(name, lower_case),
            (found, _) => found.ok().flatten().map_or(ptr::null_mut(), Class::as_ptr),
        }
    }
}
