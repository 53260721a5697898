//! Hides the extension's functions and classes from OPcache's compiler after a late load.
//!
//! FPM's pools share one cache. Knowing our functions, the compiler would answer
//! `function_exists()` for all pools, skip the checks that a function exists, and store addresses
//! in this worker's memory. Without them it looks each name up at run time, which suits any pool.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use super::loading::{our_classes, our_functions};
use super::sys::*;
use super::{Literal, buckets};

/// Takes the place of each key. The buckets keep their hashes, so that the tables stay valid.
static NO_NAME: Literal = Literal::new("\0hidden");

/// Written only at start-up and shutdown, when no thread serves a request.
static mut PREVIOUS: zend_ast_process_t = None;

// Whether a file is being included, so that `around` will lift the veil.
per_thread!(static IS_INCLUDING: Cell<bool> = Cell::new(false));

// The true keys of the functions and then the classes, in their tables' order.
per_thread!(static KEYS: ManuallyDrop<Cell<Vec<*mut zend_string>>> = ManuallyDrop::new(Cell::new(Vec::new())));

/// # Safety
/// This is start-up.
pub(super) unsafe fn install() {
    // SAFETY: no other thread runs yet.
    unsafe { PREVIOUS = (&raw mut zend_ast_process).replace(Some(draw)) };
}

/// # Safety
/// This is shutdown, after [`install`].
pub(super) unsafe fn uninstall() {
    // SAFETY: no other thread runs any more.
    unsafe { zend_ast_process = PREVIOUS };
}

/// Runs OPcache's hook for an included file. A late module's own hook lies outside that one.
pub(super) fn around<T>(compile: impl FnOnce() -> T) -> T {
    let (was_including, was_drawn) = (IS_INCLUDING.with(|flag| flag.replace(true)), is_drawn());
    let compiled = compile();
    if !was_drawn {
        lift();
    }
    IS_INCLUDING.with(|flag| flag.set(was_including));
    compiled
}

fn is_drawn() -> bool {
    // SAFETY: nothing sets the cell during this borrow.
    KEYS.with(|keys| !unsafe { &*keys.as_ptr() }.is_empty())
}

/// The engine calls this between parsing and compiling, so a cached file costs nothing.
unsafe extern "C" fn draw(tree: *mut zend_ast) {
    // SAFETY: the globals belong to this thread. Nothing is declared while the buckets are in use,
    // and the list is complete before the first key changes.
    unsafe {
        if let Some(previous) = PREVIOUS {
            previous(tree);
        }
        let options = (*ext_php_rs_compiler_globals()).compiler_options;
        let is_for_opcache = options & ZEND_COMPILE_IGNORE_OTHER_FILES != 0;
        if is_for_opcache && IS_INCLUDING.with(Cell::get) && !is_drawn() {
            let ours: Vec<_> = our_functions().chain(our_classes()).collect();
            KEYS.with(|keys| keys.set(ours.iter().map(|&bucket| (*bucket).key).collect()));
            ours.into_iter().for_each(|bucket| (*bucket).key = NO_NAME.get().as_ptr());
        }
    }
}

/// Also for when the compiler has been jumped out of. It does not allocate.
pub(super) fn lift() {
    IS_INCLUDING.with(Cell::take);
    let keys = KEYS.with(|keys| keys.take());
    if keys.is_empty() {
        return;
    }
    // SAFETY: the tables may have grown, but keep their order. Each key goes back to its bucket.
    unsafe {
        let compiler = ext_php_rs_compiler_globals();
        let all =
            buckets::all((*compiler).function_table).chain(buckets::all((*compiler).class_table));
        let hidden = all.filter(|&bucket| (*bucket).key == NO_NAME.get().as_ptr());
        hidden.zip(keys).for_each(|(bucket, key)| (*bucket).key = key);
    }
}
