//! How and when PHP has loaded the extension.
//!
//! `php.ini` and `-d` load it while PHP starts. FPM's `php_admin_value[extension]` loads it into
//! each worker of one pool, after that. `dl()` loads it for the rest of one request.

use std::ffi::{CStr, c_int};
use std::ptr;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering::Relaxed};

use super::sys::*;
use super::{Setting, buckets};

static MODULE: AtomicPtr<zend_module_entry> = AtomicPtr::new(ptr::null_mut());
static IS_AFTER_START: AtomicBool = AtomicBool::new(false);

/// Whether the extension was loaded after PHP's start, so that it may have missed some files.
#[inline]
pub fn is_after_start() -> bool {
    IS_AFTER_START.load(Relaxed)
}

/// Whether the extension was loaded after PHP's start, and OPcache is on. What is compiled here
/// then also serves processes that lack the extension, so no source is rewritten.
pub fn is_loaded_late() -> bool {
    is_after_start() && is_opcache_on()
}

pub fn is_opcache_on() -> bool {
    let is_on = |name| Setting::switch(name, c"").is_on();
    // SAFETY: each server names itself with a C string.
    let server = unsafe { CStr::from_ptr((*ext_php_rs_sapi_module()).name) };
    is_on(c"opcache.enable")
        && (![c"cli", c"phpdbg"].contains(&server) || is_on(c"opcache.enable_cli"))
}

/// Whether the extension is loaded. After `dl()`, its code stays in the process when it is not.
pub(super) fn is_loaded() -> bool {
    !MODULE.load(Relaxed).is_null()
}

/// The extension's name, for messages.
pub(super) fn name() -> String {
    // SAFETY: the entry is null or live, and has a name.
    let name = unsafe { MODULE.load(Relaxed).as_ref().map(|module| CStr::from_ptr(module.name)) };
    name.unwrap_or_default().to_string_lossy().into_owned()
}

/// # Safety
/// The module is starting, and nothing is declared yet. `kind` is what the engine has passed.
pub(super) unsafe fn start(kind: c_int) {
    // SAFETY: no other thread runs our code yet, and the engine names the module that it starts.
    unsafe {
        let module = (*executor()).current_module;
        MODULE.store(module, Relaxed);
        IS_AFTER_START.store(php_get_module_initialized() as u8 != 0, Relaxed);
        if kind == MODULE_TEMPORARY as c_int {
            // An observer cannot be removed, so the library must outlast this request.
            (*module).handle = ptr::null_mut();
        } else if is_after_start() {
            // Before PHP 8.3, FPM leaves this out, and the module would not hear of any request's end.
            zend_collect_module_handlers();
        }
    }
}

/// Whether the module starts for the first time since PHP did, and not for a further `dl()`.
///
/// A static of ours could not tell, as it may outlive PHP. So this leaves a mark that PHP owns.
///
/// # Safety
/// The module is starting.
pub(super) unsafe fn claim_first_start() -> bool {
    const WITHOUT_DESTRUCTOR: c_int = -1;
    // Another copy of the library has another address.
    let mark = (&raw const MODULE).addr().to_ne_bytes();
    let (mark, len) = (mark.as_ptr().cast(), mark.len());
    // SAFETY: the list belongs to this thread, and copies the key.
    unsafe {
        let is_first =
            zend_hash_str_find(&raw const (*executor()).persistent_list, mark, len).is_null();
        if is_first {
            zend_register_persistent_resource(mark, len, ptr::null_mut(), WITHOUT_DESTRUCTOR);
        }
        is_first
    }
}

/// # Safety
/// The module is starting, and everything is declared.
pub(super) unsafe fn finish_start() {
    if is_after_start() {
        // SAFETY: the entry is live. This is how `dl()` marks a module, and it keeps OPcache from
        // answering `extension_loaded()` once for all pools.
        unsafe { (*MODULE.load(Relaxed)).type_ = MODULE_TEMPORARY as _ };
        // SAFETY: as the caller promises.
        #[cfg(all(php82, not(php84)))]
        unsafe {
            give_functions_their_own_caches();
        }
    }
}

/// PHP 8.2 and 8.3 give each function the next place in a table of caches, in which OPcache gives
/// the same places to the scripts of other pools. With the JIT or an observer, both would be used.
///
/// # Safety
/// The module is starting, and everything is declared.
#[cfg(all(php82, not(php84)))]
unsafe fn give_functions_their_own_caches() {
    // SAFETY: the tables hold functions. An odd number is a place in that table. Any other is the
    // address of a cache, which starts as zeros and here lasts as long as the worker.
    unsafe {
        let methods = our_classes()
            .flat_map(|class| buckets::all(&raw const (*(*class).val.value.ce).function_table));
        for bucket in our_functions().chain(methods) {
            let function = &mut (*(*bucket).val.value.func).internal_function;
            if function.module == MODULE.load(Relaxed)
                && function.run_time_cache__ptr.addr() % 2 == 1
            {
                function.run_time_cache__ptr =
                    libc::calloc(1, zend_internal_run_time_cache_reserved_size()).cast();
            }
        }
    }
}

/// # Safety
/// The module is shutting down.
pub(super) unsafe fn stop() {
    // SAFETY: no PHP code runs any more, and deleting a bucket moves no other. The engine removes a
    // late module's classes, but in some versions only the functions that its entry lists.
    unsafe {
        if is_after_start() {
            let table = (*ext_php_rs_compiler_globals()).function_table;
            our_functions().for_each(|bucket| zend_hash_del_bucket(table, bucket));
        }
    }
    MODULE.store(ptr::null_mut(), Relaxed);
}

/// Their places in the engine's table.
///
/// # Safety
/// Nothing is added to that table while these are in use.
pub(super) unsafe fn our_functions() -> impl Iterator<Item = *mut Bucket> {
    // SAFETY: the table holds functions, and an internal one names its module.
    unsafe {
        buckets::all((*ext_php_rs_compiler_globals()).function_table).filter(|&bucket| {
            let function = (*bucket).val.value.func;
            u32::from((*function).type_) == ZEND_INTERNAL_FUNCTION
                && (*function).internal_function.module == MODULE.load(Relaxed)
        })
    }
}

/// Their places in the engine's table.
///
/// # Safety
/// Nothing is added to that table while these are in use.
pub(super) unsafe fn our_classes() -> impl Iterator<Item = *mut Bucket> {
    // SAFETY: the table holds classes, and an internal one names its module.
    unsafe {
        buckets::all((*ext_php_rs_compiler_globals()).class_table).filter(|&bucket| {
            let class = (*bucket).val.value.ce;
            (*class).type_ as u32 == INTERNAL_CLASS
                && (*class).info.internal.module == MODULE.load(Relaxed)
        })
    }
}
