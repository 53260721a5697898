//! State that lasts for one request.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::rc::Rc;

use super::sys::{EG_FLAGS_IN_SHUTDOWN, executor, is_zend_mm};
use super::{PerThread, per_thread};

/// Has no destructor, as the thread outlives the heap that this points into.
pub type Holder<T> = ManuallyDrop<Cell<Option<Rc<T>>>>;

/// A value that is created on first use and dropped when the request ends.
///
/// By then the engine has destroyed all objects, so it may hold strings, classes and
/// functions, but no array and no object, unless [`super::Extension::end_request`] discards it.
pub struct RequestLocal<T: 'static>(pub &'static PerThread<Holder<T>>);

/// `request_local!(static NAME: Type);`, where the type has a default.
#[macro_export]
macro_rules! request_local {
    ($(#[$doc:meta])* $visibility:vis static $name:ident: $type:ty) => {
        $(#[$doc])*
        $visibility static $name: $crate::RequestLocal<$type> = {
            $crate::per_thread!(
                static HOLDER: $crate::Holder<$type> =
                    std::mem::ManuallyDrop::new(std::cell::Cell::new(None))
            );
            $crate::RequestLocal(&HOLDER)
        };
    };
}

type Cleanup = Box<dyn FnOnce()>;

per_thread!(static CLEANUPS: ManuallyDrop<Cell<Vec<Cleanup>>> = ManuallyDrop::new(Cell::new(Vec::new())));

impl<T: Default> RequestLocal<T> {
    #[inline]
    pub fn get(&self) -> Rc<T> {
        // SAFETY: cloning an `Rc` runs no code that could set the cell.
        self.0.with(|holder| unsafe { &*holder.as_ptr() }.clone()).unwrap_or_else(|| self.create())
    }

    /// For the end of a request. As the engine does, it frees nothing that goes with the heap anyway.
    pub fn discard(&self) {
        let value = self.0.with(|holder| holder.take());
        // SAFETY: this only reads a setting of the allocator.
        if unsafe { is_zend_mm() } {
            std::mem::forget(value);
        }
    }

    #[cold]
    #[inline(never)]
    fn create(&self) -> Rc<T> {
        let key = self.0;
        let cleanup = Box::new(move || drop(key.with(|holder| holder.take())));
        CLEANUPS.with(|cleanups| {
            // Allocate first: a fatal error in between would lose the list.
            let mut grown = Vec::with_capacity(32);
            grown.append(&mut cleanups.take());
            grown.push(cleanup as Cleanup);
            cleanups.set(grown);
        });
        let value = Rc::default();
        key.with(|holder| holder.set(Some(Rc::clone(&value))));
        value
    }
}

/// Whether the script has ended, so that [`super::Extension::end_request`] may have run.
pub fn is_shutting_down() -> bool {
    // SAFETY: the globals belong to this thread.
    unsafe { (*executor()).flags & EG_FLAGS_IN_SHUTDOWN != 0 }
}

pub(super) fn end() {
    CLEANUPS.with(|cleanups| cleanups.take()).into_iter().for_each(|cleanup| cleanup());
    super::call::reset_depth();
}
