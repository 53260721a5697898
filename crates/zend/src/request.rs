//! State that lasts for one request.

use std::cell::Cell;
use std::iter;
use std::mem::ManuallyDrop;
use std::rc::Rc;

use super::sys::{EG_FLAGS_IN_SHUTDOWN, executor, is_zend_mm};
use super::{PerThread, fatal, per_thread};

/// A value that is created on first use and dropped when the request ends.
///
/// By then the engine has destroyed all objects, so it may hold strings, classes and
/// functions, but no array and no object, unless [`super::Extension::end_request`] discards it.
pub struct RequestLocal<T: 'static> {
    #[doc(hidden)]
    pub holder: &'static PerThread<Holder<T>>,
    #[doc(hidden)]
    pub is_lasting: bool,
}

/// `request_local!(static NAME: Type);`, where the type has a default.
///
/// If a fatal error strikes while the value is in use, the next use gets a new default. That suits
/// a cache. What cannot be worked out again is declared with `lasting static`, and is kept. Each
/// change to it must then be a single `Cell::set()`, so that it is never half changed.
#[macro_export]
macro_rules! request_local {
    ($(#[$doc:meta])* lasting $visibility:vis static $name:ident: $type:ty) => {
        $crate::request_local!(@true, $(#[$doc])* $visibility static $name: $type);
    };
    (@$is_lasting:literal, $(#[$doc:meta])* $visibility:vis static $name:ident: $type:ty) => {
        $(#[$doc])*
        $visibility static $name: $crate::RequestLocal<$type> = {
            $crate::per_thread!(static HOLDER: $crate::Holder<$type> = $crate::Holder::new());
            $crate::RequestLocal { holder: &HOLDER, is_lasting: $is_lasting }
        };
    };
    ($(#[$doc:meta])* $visibility:vis static $name:ident: $type:ty) => {
        $crate::request_local!(@false, $(#[$doc])* $visibility static $name: $type);
    };
}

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
}

// All that this thread has ever used. The list needs no heap, so no fatal error can lose it.
per_thread!(static FIRST: Cell<Link> = Cell::new(None));

type Link = Option<&'static dyn Listed>;

trait Listed {
    fn next(&self) -> Link;
    fn abandon_if_in_use(&self);
    fn clear(&self, may_drop: bool);
}

impl<T> Listed for RequestLocal<T> {
    fn next(&self) -> Link {
        self.holder.with(|holder| holder.next.get())
    }

    /// Each user holds a count, which the jump will leave in place.
    fn abandon_if_in_use(&self) {
        self.holder.with(|holder| match holder.value.take() {
            Some(used) if Rc::strong_count(&used) > 1 && !self.is_lasting => std::mem::forget(used),
            idle => holder.value.set(idle),
        });
    }

    fn clear(&self, may_drop: bool) {
        let value = self.holder.with(|holder| holder.value.take());
        if !may_drop {
            std::mem::forget(value);
        }
    }
}

impl<T: Default> RequestLocal<T> {
    #[inline]
    pub fn get(&'static self) -> Rc<T> {
        // SAFETY: cloning an `Rc` runs no code that could set the cell.
        let value = self.holder.with(|holder| unsafe { &*holder.value.as_ptr() }.clone());
        value.unwrap_or_else(|| self.create())
    }

    /// For the end of a request. As the engine does, it frees nothing that goes with the heap anyway.
    pub fn discard(&self) {
        // SAFETY: this only reads a setting of the allocator.
        self.clear(!unsafe { is_zend_mm() } && !fatal::has_jumped());
    }

    #[cold]
    #[inline(never)]
    fn create(&'static self) -> Rc<T> {
        let value = Rc::default();
        self.holder.with(|holder| {
            if !holder.is_listed.replace(true) {
                holder.next.set(FIRST.with(|first| first.replace(Some(self))));
            }
            holder.value.set(Some(Rc::clone(&value)));
        });
        value
    }
}

fn all() -> impl Iterator<Item = &'static dyn Listed> {
    iter::successors(FIRST.with(Cell::get), |local| local.next())
}

/// Whether the script has ended, so that [`super::Extension::end_request`] may have run.
#[inline]
pub fn is_shutting_down() -> bool {
    // SAFETY: the globals belong to this thread.
    unsafe { u32::from((*executor()).flags) & EG_FLAGS_IN_SHUTDOWN != 0 }
}

pub(super) fn abandon_what_is_in_use() {
    all().for_each(Listed::abandon_if_in_use);
}

pub(super) fn end() {
    let may_drop = !fatal::has_jumped();
    fatal::end_request();
    super::call::reset_depth();
    all().for_each(|local| local.clear(may_drop));
}
