//! The engine's C interface: ext-php-rs's bindings, and those that `sys.txt` adds.
//!
//! Both are generated from the headers of the PHP that this is built for. So a changed signature
//! is an error of the build, and a constant always has that PHP's value.

use std::ffi::c_void;

pub use self::generated::*;

#[allow(nonstandard_style, dead_code, clippy::all, reason = "it is generated")]
mod generated {
    pub use ext_php_rs::ffi::*;

    include!(concat!(env!("OUT_DIR"), "/sys.rs"));
}

pub const SUCCESS: zend_result = ZEND_RESULT_CODE_SUCCESS;
pub const FAILURE: zend_result = ZEND_RESULT_CODE_FAILURE;

/// This thread's executor globals.
#[inline]
pub fn executor() -> *mut zend_executor_globals {
    #[cfg(not(php_zts))]
    return &raw mut executor_globals;
    // SAFETY: we run only on threads that PHP has started.
    #[cfg(php_zts)]
    return unsafe { ext_php_rs_executor_globals() };
}

/// A debug build of PHP notes where each block was asked for, to name it if it leaks.
macro_rules! heap_functions {
    ($($name:ident = $function:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        /// # Safety
        /// As for the engine's macro of this name.
        #[inline]
        pub unsafe fn $name($($argument: $type),*) $(-> $result)? {
            // SAFETY: as the caller promises.
            #[cfg(not(php_debug))]
            return unsafe { $function($($argument),*) };
            // SAFETY: the same, and the names are null or static.
            #[cfg(php_debug)]
            return unsafe { $function($($argument,)* c"Rust".as_ptr(), 0, std::ptr::null(), 0) };
        }
    )*};
}

heap_functions! {
    emalloc = _emalloc(size: usize) -> *mut c_void;
    erealloc = _erealloc(block: *mut c_void, size: usize) -> *mut c_void;
    efree = _efree(block: *mut c_void);
}
