//! Shows the cycle collector the arrays and objects that native state holds.
//!
//! A value that is shown too often is freed while it is in use, so no feature does this by hand.
//! It names its fields in [`trace!`](crate::trace) or [`native!`](crate::native).

use std::cell::{Cell, OnceCell, RefCell};
use std::ffi::c_int;
use std::mem::ManuallyDrop;
use std::ptr;
use std::rc::Rc;

use super::sys::*;
use super::{Array, Class, Object, Str, Value};

/// Something that may hold counts on arrays and objects.
///
/// # Safety
/// `trace` shows each count that `self` alone owns at most once, and shows nothing else. It
/// changes nothing, and does not panic. Showing too few only leaks a cycle until the request ends.
pub unsafe trait Trace {
    fn trace(&self, tracer: &mut Tracer);
}

/// `trace!(Type: field, other_field);` names the fields of a struct that hold arrays or objects.
#[macro_export]
macro_rules! trace {
    ($type:ty $(: $($field:tt),+)?) => {
        // SAFETY: fields do not overlap, and the pattern does not compile if it names one twice.
        unsafe impl $crate::Trace for $type {
            #[inline]
            fn trace(&self, _tracer: &mut $crate::Tracer) {
                $(
                    let Self { $($field: _,)+ .. } = self;
                    $($crate::Trace::trace(&self.$field, _tracer);)+
                )?
            }
        }
    };
}

/// Collects what one object holds.
pub struct Tracer(*mut zend_get_gc_buffer);

impl Tracer {
    /// # Safety
    /// The collector is asking for an object's values.
    pub(super) unsafe fn new() -> Tracer {
        // SAFETY: as the caller promises, so the engine's one buffer is free.
        Tracer(unsafe { zend_get_gc_buffer_create() })
    }

    /// The first value, and how many there are.
    pub(super) fn finish(self) -> (*mut zval, c_int) {
        // SAFETY: the buffer is the engine's.
        let (start, end) = unsafe { ((*self.0).start, (*self.0).cur) };
        (start, ((end.addr() - start.addr()) / size_of::<zval>()) as c_int)
    }
}

// SAFETY: a value owns one count.
unsafe impl Trace for Value {
    fn trace(&self, &mut Tracer(buffer): &mut Tracer) {
        // SAFETY: the buffer is the engine's, and takes copies without a count.
        unsafe {
            if (*buffer).cur == (*buffer).end {
                zend_get_gc_buffer_grow(buffer);
            }
            (*buffer).cur.copy_from(self.as_ptr(), 1);
            (*buffer).cur = (*buffer).cur.add(1);
        }
    }
}

macro_rules! counted {
    ($($type:ty),*) => {$(
        // SAFETY: it owns one count.
        unsafe impl Trace for $type {
            fn trace(&self, tracer: &mut Tracer) {
                // SAFETY: the copy is never dropped.
                ManuallyDrop::new(Value::from(unsafe { ptr::read(self) })).trace(tracer);
            }
        }
    )*};
}

counted!(Array, Object);
trace!(Class);
trace!(Str);

macro_rules! containers {
    ($($type:ty => |$this:ident| $items:expr,)*) => {$(
        // SAFETY: it owns each of these items, and gives each once.
        unsafe impl<T: Trace> Trace for $type {
            fn trace(&self, tracer: &mut Tracer) {
                let $this = self;
                $items.into_iter().for_each(|item| T::trace(&item, tracer));
            }
        }
    )*};
}

containers! {
    Option<T> => |option| option,
    Vec<T> => |list| list,
    Box<T> => |boxed| [&**boxed],
    OnceCell<T> => |cell| cell.get(),
    // What is being changed is in use, and so is no garbage.
    RefCell<T> => |cell| cell.try_borrow(),
    // What is shared has no one owner.
    Rc<T> => |shared| (Rc::strong_count(shared) == 1).then_some(&**shared),
}

// SAFETY: the cell owns its content.
unsafe impl<T: Trace> Trace for Cell<T> {
    fn trace(&self, tracer: &mut Tracer) {
        // SAFETY: tracing changes nothing, so nothing sets the cell during this borrow.
        unsafe { &*self.as_ptr() }.trace(tracer);
    }
}

// SAFETY: the two do not overlap.
unsafe impl<A: Trace, B: Trace> Trace for (A, B) {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
        self.1.trace(tracer);
    }
}
