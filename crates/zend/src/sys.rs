//! The engine's C interface: ext-php-rs's bindings, and those that `sys.txt` adds.
//!
//! Both are generated from the headers of the PHP that this is built for. So a changed signature
//! is an error of the build, and a constant always has that PHP's value.

pub use self::generated::*;

#[allow(nonstandard_style, dead_code, clippy::all, reason = "it is generated")]
mod generated {
    pub use ext_php_rs::ffi::*;

    include!(concat!(env!("OUT_DIR"), "/sys.rs"));
}

#[cfg(php_debug)]
compile_error!("Debug builds of PHP are not supported: their allocator has another interface.");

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
