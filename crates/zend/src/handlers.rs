//! The engine's tables of handlers for each native type. Their address tells an object's type.

use std::cell::{Cell, UnsafeCell};
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicPtr, Ordering};
use std::{iter, ptr};

use super::sys::*;

/// A type with tables of its own. [`native!`](crate::native) implements this.
///
/// # Safety
/// `handlers` always gives the same static, and no other type gives that one.
pub unsafe trait HasHandlers {
    fn handlers() -> &'static Handlers;
}

/// Lets a type implement [`Native`](crate::Native): `native!(State);`
///
/// If it holds arrays or objects, name those fields for the cycle collector:
/// `native!(State: callbacks, exception);`. See [`trace!`](crate::trace) for their own types.
#[macro_export]
macro_rules! native {
    ($type:ty $(: $($field:tt),+)?) => {
        $crate::trace!($type $(: $($field),+)?);

        // SAFETY: the static is inside an `impl` that is not generic.
        unsafe impl $crate::HasHandlers for $type {
            #[inline]
            fn handlers() -> &'static $crate::Handlers {
                static HANDLERS: $crate::Handlers = $crate::Handlers::new();
                &HANDLERS
            }
        }
    };
}

type Table = UnsafeCell<MaybeUninit<zend_object_handlers>>;

/// Two equal tables. An object changes to the second when a fatal error interrupts its native
/// code. The check for its type then fails, so no call pays for a second check.
pub struct Handlers {
    intact: Table,
    interrupted: Table,
    /// As [`Native::IS_REENTRANT`](crate::Native::IS_REENTRANT).
    pub(super) is_reentrant: Cell<bool>,
    next: Cell<Option<&'static Handlers>>,
}

// SAFETY: it is written only at start-up, before any thread serves a request.
unsafe impl Sync for Handlers {}

/// The first of all that have been filled.
static FIRST: AtomicPtr<Handlers> = AtomicPtr::new(ptr::null_mut());

impl Handlers {
    #[doc(hidden)]
    #[allow(clippy::new_without_default, reason = "it only ever fills a static")]
    pub const fn new() -> Handlers {
        Handlers {
            intact: UnsafeCell::new(MaybeUninit::uninit()),
            interrupted: UnsafeCell::new(MaybeUninit::uninit()),
            is_reentrant: Cell::new(false),
            next: Cell::new(None),
        }
    }

    #[inline]
    pub(super) fn intact(&self) -> *const zend_object_handlers {
        self.intact.get().cast()
    }

    pub(super) fn interrupted(&self) -> *const zend_object_handlers {
        self.interrupted.get().cast()
    }

    /// # Safety
    /// This is start-up.
    pub(super) unsafe fn fill(&'static self, table: zend_object_handlers) {
        // SAFETY: no other thread runs yet.
        unsafe {
            (*self.intact.get()).write(table);
            (*self.interrupted.get()).write(table);
        }
        if !Handlers::all().any(|known| ptr::eq(known, self)) {
            self.next.set(Handlers::all().next());
            FIRST.store(ptr::from_ref(self).cast_mut(), Ordering::Relaxed);
        }
    }

    pub(super) fn all() -> impl Iterator<Item = &'static Handlers> {
        // SAFETY: the pointer is null or leads to a static.
        let first = unsafe { FIRST.load(Ordering::Relaxed).as_ref() };
        iter::successors(first, |handlers| handlers.next.get())
    }
}
