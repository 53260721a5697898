//! Rust's heap is PHP's request heap, so it counts towards `memory_limit` and cannot leak
//! from one request into the next. Nothing that outlives a request may live on it.

use std::alloc::{GlobalAlloc, Layout};

use super::limits::{allocate, reallocate};
use super::sys::efree;

/// What `emalloc` guarantees.
const ALIGNMENT: usize = 8;

struct RequestHeap;

#[global_allocator]
static ALLOCATOR: RequestHeap = RequestHeap;

// SAFETY: `allocate` returns a block of the size asked for, or ends the request without
// returning. A block that needs more alignment sits inside a larger one, whose address is
// stored in the word before it.
unsafe impl GlobalAlloc for RequestHeap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: see above. The offset is between 8 and `align`, so the word and the block fit.
        unsafe {
            if layout.align() <= ALIGNMENT {
                return allocate(layout.size()).cast();
            }
            let outer = allocate(layout.size() + layout.align()).cast::<u8>();
            let block = outer.add(layout.align() - outer.addr() % layout.align());
            block.cast::<*mut u8>().sub(1).write(outer);
            block
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller passes the layout that `alloc` got.
        unsafe {
            let outer = if layout.align() <= ALIGNMENT {
                block
            } else {
                block.cast::<*mut u8>().sub(1).read()
            };
            efree(outer.cast());
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller passes the layout that `alloc` got, and a size valid with its alignment.
        unsafe {
            if layout.align() <= ALIGNMENT {
                return reallocate(block.cast(), size).cast();
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            moved.copy_from_nonoverlapping(block, size.min(layout.size()));
            self.dealloc(block, layout);
            moved
        }
    }
}
