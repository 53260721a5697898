//! The program that PHP runs in: its log, and the files that it can include.

use std::ffi::{CStr, CString, c_char, c_void};

use super::Str;
use super::sys::*;

unsafe extern "C" {
    fn zend_rs_read_source(path: *const c_char) -> *mut c_void;
    fn zend_rs_exists(path: *const c_char) -> bool;
}

/// Writes a line where `error_log` says, or else to the server's log. It never goes into a page.
pub fn log(line: &str) {
    let line = CString::new(line.replace('\0', "\\0")).unwrap_or_default();
    // SAFETY: the line is a C string, and no format.
    unsafe { php_log_err_with_severity(line.as_ptr(), libc::LOG_WARNING) }
}

pub fn is_command_line() -> bool {
    // SAFETY: a server interface has a name, which does not change.
    let name = unsafe { CStr::from_ptr((*ext_php_rs_sapi_module()).name) };
    matches!(name.to_bytes(), b"cli" | b"phpdbg" | b"embed")
}

/// What including the file would compile, through any stream wrapper. That may be PHP code.
pub fn read_source(path: &[u8]) -> Option<Str> {
    let path = CString::new(path).ok()?;
    // SAFETY: the path is a C string. The result is null or a string for us.
    unsafe {
        let source = zend_rs_read_source(path.as_ptr());
        (!source.is_null()).then(|| Str::from_raw(source.cast()))
    }
}

/// `file_exists()`, which also knows paths such as `phar://…`.
pub fn exists(path: &[u8]) -> bool {
    // SAFETY: the path is a C string.
    CString::new(path).is_ok_and(|path| unsafe { zend_rs_exists(path.as_ptr()) })
}
