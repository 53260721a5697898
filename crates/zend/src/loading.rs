//! How and when PHP has loaded the extension.

use std::ffi::CStr;

use super::Setting;
use super::sys::*;

/// Whether the extension was loaded after PHP's start, by `dl()` or by one pool of FPM, and OPcache
/// is on. What is compiled here then also serves processes that lack the extension, so no source
/// is rewritten.
pub fn is_loaded_late() -> bool {
    is_after_start() && is_opcache_on()
}

/// Written only at start-up.
static mut IS_AFTER_START: bool = false;

/// Whether the extension was loaded after PHP's start, so that it may have missed some files.
pub fn is_after_start() -> bool {
    // SAFETY: it no longer changes.
    unsafe { IS_AFTER_START }
}

/// # Safety
/// This is start-up.
pub(super) unsafe fn start() {
    // SAFETY: no other thread runs our code yet.
    unsafe { IS_AFTER_START = php_get_module_initialized() };
}

fn is_opcache_on() -> bool {
    let is_on = |name| Setting::switch(name, c"").is_on();
    // SAFETY: each server names itself with a C string.
    let server = unsafe { CStr::from_ptr((*ext_php_rs_sapi_module()).name) };
    is_on(c"opcache.enable")
        && (![c"cli", c"phpdbg"].contains(&server) || is_on(c"opcache.enable_cli"))
}
