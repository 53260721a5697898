//! Data that is worked out at start-up, read by every request, and given up when PHP stops.

use std::cell::UnsafeCell;
use std::{ptr, slice};

use super::Registrar;

/// A static that is set at start-up. `Copy` keeps out whatever owns memory of the request heap.
pub struct Lasting<T>(UnsafeCell<Option<T>>);

// SAFETY: it is written only at start-up and shutdown, when no thread serves a request.
unsafe impl<T: Sync> Sync for Lasting<T> {}

impl<T: Copy> Lasting<T> {
    #[allow(clippy::new_without_default, reason = "it only ever fills a static")]
    pub const fn new() -> Lasting<T> {
        Lasting(UnsafeCell::new(None))
    }

    pub fn set(&'static self, start_up: &mut Registrar, value: T) {
        // SAFETY: a registrar exists only at start-up, and `get` hands out no reference.
        unsafe { self.0.get().write(Some(value)) };
        // SAFETY: the same goes for shutdown, and this is given the pointer below.
        let unset = |cell: *mut ()| unsafe { cell.cast::<Option<T>>().write(None) };
        start_up.at_stop(unset, self.0.get().cast());
    }

    #[inline]
    pub fn get(&self) -> T {
        // SAFETY: nothing writes while another thread runs.
        unsafe { self.0.get().read() }.expect("it is set at start-up")
    }
}

impl Registrar {
    /// A copy that lasts until PHP stops, for a [`Lasting`] value to point to. Those are unset
    /// then, and nothing else outlives a request.
    pub fn keep<T: Copy>(&mut self, items: &[T]) -> &'static [T] {
        let copy = copy_off_heap(items);
        // SAFETY: it is given that block, once.
        self.at_stop(|block| unsafe { libc::free(block.cast()) }, copy.cast());
        // SAFETY: the block is filled, and stays for as long as anything can reach it.
        unsafe { slice::from_raw_parts(copy, items.len()) }
    }

    pub fn keep_str(&mut self, text: &str) -> &'static str {
        str::from_utf8(self.keep(text.as_bytes())).expect("it is a copy of a string")
    }

    /// Has [`stop`] call the function with that pointer.
    pub(super) fn at_stop(&mut self, undo: fn(*mut ()), subject: *mut ()) {
        // SAFETY: a registrar exists only at start-up, when no other thread runs.
        unsafe { LATEST = copy_off_heap(&[Cleanup { undo, subject, earlier: LATEST }]) };
    }
}

#[derive(Clone, Copy)]
struct Cleanup {
    undo: fn(*mut ()),
    subject: *mut (),
    earlier: *mut Cleanup,
}

/// Written only at start-up and shutdown, when no thread serves a request.
static mut LATEST: *mut Cleanup = ptr::null_mut();

/// # Safety
/// This is shutdown.
pub(super) unsafe fn stop() {
    // SAFETY: no other thread runs any more. Each link is a block of its own.
    unsafe {
        while let Some(&Cleanup { undo, subject, earlier }) = LATEST.as_ref() {
            undo(subject);
            libc::free((&raw mut LATEST).replace(earlier).cast());
        }
    }
}

/// The copy is a block from `malloc`.
fn copy_off_heap<T: Copy>(items: &[T]) -> *mut T {
    const { assert!(align_of::<T>() <= align_of::<libc::max_align_t>()) };
    // SAFETY: the block has the items' size, and is aligned for any such type.
    unsafe {
        let copy = libc::malloc(size_of_val(items).max(align_of::<T>())).cast::<T>();
        assert!(!copy.is_null(), "out of memory");
        copy.copy_from_nonoverlapping(items.as_ptr(), items.len());
        copy
    }
}
