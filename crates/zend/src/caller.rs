//! Who is calling, for error messages.

use std::ffi::CStr;

use super::sys::*;

/// The file and line of the innermost PHP code that is running.
pub fn calling_line() -> (String, u32) {
    // SAFETY: the engine always gives a C string, which is copied at once.
    unsafe {
        let file = CStr::from_ptr(zend_get_executed_filename());
        (file.to_string_lossy().into_owned(), zend_get_executed_lineno())
    }
}

/// The name of the running function or method, without its class.
pub fn called_name() -> String {
    // SAFETY: the engine gives null or a C string, which is copied at once.
    unsafe {
        let name = get_active_function_name().as_ref();
        name.map(|name| CStr::from_ptr(name).to_string_lossy().into_owned()).unwrap_or_default()
    }
}
