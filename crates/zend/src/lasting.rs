//! Data that is worked out at start-up and read by every request.

use std::alloc::{GlobalAlloc, Layout, System, handle_alloc_error};
use std::cell::UnsafeCell;
use std::slice;

use super::Registrar;

/// A static that is set at start-up. `Copy` keeps out whatever owns memory of the request heap.
pub struct Lasting<T>(UnsafeCell<Option<T>>);

// SAFETY: it is written only at start-up, before any thread serves a request.
unsafe impl<T: Sync> Sync for Lasting<T> {}

impl<T: Copy> Lasting<T> {
    #[allow(clippy::new_without_default, reason = "it only ever fills a static")]
    pub const fn new() -> Lasting<T> {
        Lasting(UnsafeCell::new(None))
    }

    pub fn set(&self, _start_up: &mut Registrar, value: T) {
        // SAFETY: a registrar exists only at start-up, and `get` hands out no reference.
        unsafe { self.0.get().write(Some(value)) }
    }

    #[inline]
    pub fn get(&self) -> T {
        // SAFETY: nothing writes while another thread runs.
        unsafe { self.0.get().read() }.expect("it is set at start-up")
    }
}

impl Registrar {
    /// A copy that lasts as long as the process, for a [`Lasting`] value to point to.
    pub fn keep<T: Copy>(&mut self, items: &[T]) -> &'static [T] {
        let layout = Layout::for_value(items);
        if layout.size() == 0 {
            return &[];
        }
        // SAFETY: the block has the items' layout, is filled at once, and is never freed.
        unsafe {
            let copy = System.alloc(layout).cast::<T>();
            if copy.is_null() {
                handle_alloc_error(layout);
            }
            copy.copy_from_nonoverlapping(items.as_ptr(), items.len());
            slice::from_raw_parts(copy, items.len())
        }
    }

    pub fn keep_str(&mut self, text: &str) -> &'static str {
        str::from_utf8(self.keep(text.as_bytes())).expect("it is a copy of a string")
    }
}
