//! The program that PHP runs in: its log, its user, and the files that it can include.

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr;

use super::sys::*;
use super::{Setting, Str};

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

/// As [`log`], but a site cannot redirect it. It obeys only the `error_log` of `php.ini` or of
/// FPM's pool, and not a relative one, which would name a file in each script's folder.
pub fn log_to_server(line: &str) {
    let file = Setting::string(c"error_log").configured_text();
    let is_fixed = file.starts_with(b"/") || *file == *b"syslog";
    #[cfg(php86)]
    let name: *mut zend_string = file.as_ptr();
    #[cfg(not(php86))]
    let name: *mut c_char = file[..].as_ptr().cast_mut().cast();
    // SAFETY: the globals belong to this thread. A PHP string ends in a zero, and the setting keeps
    // this one for longer than the request, should a fatal error leave it in place.
    unsafe {
        let current = &raw mut (*ext_php_rs_process_globals()).error_log;
        let sites = current.replace(if is_fixed { name } else { ptr::null_mut() });
        log(line);
        *current = sites;
    }
}

/// Whether the process ends with its request, as on the command line and under plain CGI.
pub fn serves_one_request() -> bool {
    const ROLE: &CStr = c"FCGI_ROLE";
    // SAFETY: a server interface has a name. Its function takes a name, and gives null or a value.
    unsafe {
        let server = &*ext_php_rs_sapi_module();
        match CStr::from_ptr(server.name).to_bytes() {
            b"cli" | b"phpdbg" | b"embed" => true,
            b"cgi-fcgi" => {
                server.getenv.is_none_or(|get| get(ROLE.as_ptr(), ROLE.count_bytes()).is_null())
            }
            _ => false,
        }
    }
}

/// The user with whose rights the request runs.
pub fn user_id() -> u32 {
    // SAFETY: it has no arguments, and cannot fail.
    unsafe { libc::geteuid() }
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
