//! Keeps apart what OPcache's file cache holds for different builds and settings of the extension.
//!
//! That cache has a folder for each value of `zend_system_id`. `zend_add_system_entropy()` is meant
//! for changing it, but refuses at each start in a process after the first, as at Apache's reloads.
//! So we change the finished value, just before OPcache first reads it.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;

use super::sys::*;

/// Written only at start-up, when no thread serves a request.
static mut PENDING: (u128, Option<unsafe extern "C" fn() -> zend_result>) = (0, None);

/// # Safety
/// PHP is starting its modules.
pub(super) unsafe fn install(key: u128) {
    // SAFETY: no other thread runs yet. The engine takes the hook out when it calls it.
    unsafe { PENDING = (key, (&raw mut zend_post_startup_cb).replace(Some(mix))) };
}

/// OPcache sets its own hook later than any module, and starts by calling the earlier one.
unsafe extern "C" fn mix() -> zend_result {
    // SAFETY: no other thread runs yet. The value is 32 hexadecimal digits, before and after.
    unsafe {
        let (key, previous) = PENDING;
        let id = (&raw mut zend_system_id).cast::<[u8; 32]>();
        let mut hasher = DefaultHasher::new();
        (*id, key).hash(&mut hasher);
        let _ = write!(&mut (&mut *id)[..16], "{:016x}", hasher.finish());
        previous.map_or(SUCCESS, |previous| previous())
    }
}
