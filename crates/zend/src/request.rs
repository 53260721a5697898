//! State that lasts for one request.

use std::cell::Cell;
use std::iter;
use std::mem::ManuallyDrop;
use std::rc::Rc;

use super::fatal;
use super::per_thread::PerThread;
use super::sys::is_zend_mm;

/// A value that is created on first use, and ends with the request: see [`request_local`].
pub struct RequestLocal<T: 'static> {
    holders: &'static Holders<T>,
    is_lasting: bool,
}

/// `request_local!(static NAME: Type);`, where the type has a default.
///
/// This suits a cache, and may hold arrays and objects. It is given up just before the engine
/// destroys those, and PHP code that runs even later, such as a session's handler, gets a new
/// default at each use. So does the next use after a fatal error has struck while it was in use.
///
/// What cannot be worked out again is declared with `lasting static`, and is kept to the very end.
/// Arrays and objects are gone by then, so its type must be `Send`, as none of the engine's is.
/// Each change to it must be a single `Cell::set()`, so that no fatal error leaves it half changed.
#[macro_export]
macro_rules! request_local {
    ($(#[$doc:meta])* lasting $visibility:vis static $name:ident: $type:ty) => {
        $(#[$doc])*
        $visibility static $name: $crate::RequestLocal<$type> = $crate::RequestLocal::lasting($crate::holders!($type));
    };
    ($(#[$doc:meta])* $visibility:vis static $name:ident: $type:ty) => {
        $(#[$doc])*
        $visibility static $name: $crate::RequestLocal<$type> = $crate::RequestLocal::cache($crate::holders!($type));
    };
}

#[cfg(php_zts)]
#[doc(hidden)]
#[macro_export]
macro_rules! holders {
    ($type:ty) => {{
        thread_local!(static HOLDERS: $crate::Holder<$type> = const { $crate::Holder::new() });
        &HOLDERS
    }};
}

#[cfg(not(php_zts))]
#[doc(hidden)]
#[macro_export]
macro_rules! holders {
    ($type:ty) => {{
        static HOLDERS: $crate::Holders<$type> = $crate::Holder::new().for_the_only_thread();
        &HOLDERS
    }};
}

#[doc(hidden)]
pub type Holders<T> = PerThread<Holder<T>>;

/// One thread's part of a [`RequestLocal`].
#[doc(hidden)]
pub struct Holder<T> {
    /// Has no destructor, as the thread outlives the heap that this points into.
    value: ManuallyDrop<Cell<Option<Rc<T>>>>,
    is_listed: Cell<bool>,
    next: Cell<Link>,
}

impl<T> Holder<T> {
    #[allow(clippy::new_without_default, reason = "it only ever fills a static")]
    pub const fn new() -> Holder<T> {
        let value = ManuallyDrop::new(Cell::new(None));
        Holder { value, is_listed: Cell::new(false), next: Cell::new(None) }
    }

    #[cfg(not(php_zts))]
    pub const fn for_the_only_thread(self) -> Holders<T> {
        PerThread(self)
    }
}

// All that this thread has ever used. The list needs no heap, so no fatal error can lose it.
per_thread!(static FIRST: Cell<Link> = Cell::new(None));

per_thread!(static ARE_CACHES_CLOSED: Cell<bool> = Cell::new(false));

type Link = Option<&'static dyn Listed>;

trait Listed {
    fn next(&self) -> Link;
    fn is_lasting(&self) -> bool;
    fn abandon_if_in_use(&self);
    fn clear(&self, may_drop: bool);
}

impl<T> Listed for RequestLocal<T> {
    fn next(&self) -> Link {
        self.holders.with(|holder| holder.next.get())
    }

    fn is_lasting(&self) -> bool {
        self.is_lasting
    }

    /// Each user holds a count, which the jump will leave in place.
    fn abandon_if_in_use(&self) {
        self.holders.with(|holder| match holder.value.take() {
            Some(used) if Rc::strong_count(&used) > 1 => std::mem::forget(used),
            idle => holder.value.set(idle),
        });
    }

    fn clear(&self, may_drop: bool) {
        let value = self.holders.with(|holder| holder.value.take());
        if !may_drop {
            std::mem::forget(value);
        }
    }
}

impl<T: Default> RequestLocal<T> {
    #[doc(hidden)]
    pub const fn cache(holders: &'static Holders<T>) -> Self {
        RequestLocal { holders, is_lasting: false }
    }

    #[doc(hidden)]
    pub const fn lasting(holders: &'static Holders<T>) -> Self
    where
        T: Send,
    {
        RequestLocal { holders, is_lasting: true }
    }

    #[inline]
    pub fn get(&'static self) -> Rc<T> {
        // SAFETY: cloning an `Rc` runs no code that could set the cell.
        let value = self.holders.with(|holder| unsafe { &*holder.value.as_ptr() }.clone());
        value.unwrap_or_else(|| self.create())
    }

    #[cold]
    #[inline(never)]
    fn create(&'static self) -> Rc<T> {
        let value = Rc::default();
        if self.is_lasting || !ARE_CACHES_CLOSED.with(Cell::get) {
            self.holders.with(|holder| {
                if !holder.is_listed.replace(true) {
                    holder.next.set(FIRST.with(|first| first.replace(Some(self))));
                }
                holder.value.set(Some(Rc::clone(&value)));
            });
        }
        value
    }
}

fn all() -> impl Iterator<Item = &'static dyn Listed> {
    iter::successors(FIRST.with(Cell::get), |local| local.next())
}

fn caches() -> impl Iterator<Item = &'static dyn Listed> {
    all().filter(|local| !local.is_lasting())
}

pub(super) fn abandon_what_is_in_use() {
    caches().for_each(Listed::abandon_if_in_use);
}

/// For the last moment at which arrays and objects may be released.
pub(super) fn close_caches() {
    ARE_CACHES_CLOSED.with(|closed| closed.set(true));
    // As the engine does, free nothing that goes with the heap anyway, unless leaks are reported.
    // SAFETY: this only reads a setting of the allocator.
    let is_needed = cfg!(php_debug) || !unsafe { is_zend_mm() };
    caches().for_each(|cache| cache.clear(is_needed && !fatal::has_jumped()));
}

/// A cache is still there only if the request has failed to start, or to shut down.
pub(super) fn end() {
    ARE_CACHES_CLOSED.with(Cell::take);
    all().for_each(|local| local.clear(local.is_lasting() && !fatal::has_jumped()));
}
