//! The response's headers and output buffers, whatever `disable_functions` has taken away.

use std::ffi::CStr;
use std::{iter, slice};

use super::sys::*;

/// The value of the last header of that name, which may be in any case.
pub fn header(name: &str) -> Option<Vec<u8>> {
    // SAFETY: the list belongs to this thread and holds headers, and no PHP code runs meanwhile.
    unsafe {
        let last = (*ext_php_rs_sapi_globals()).sapi_headers.headers.tail;
        let live = |item: *mut zend_llist_element| (!item.is_null()).then_some(item);
        iter::successors(live(last), |&item| live((*item).prev)).find_map(|item| {
            let header = (&raw const (*item).data).cast::<sapi_header_struct>().read_unaligned();
            let line = slice::from_raw_parts(header.header.cast::<u8>(), header.header_len);
            let (found, rest) = line.split_at_checked(name.len())?;
            let value =
                rest.strip_prefix(b":").filter(|_| found.eq_ignore_ascii_case(name.as_bytes()));
            Some(value?.trim_ascii().to_vec())
        })
    }
}

/// The type that PHP sends if no header names one.
pub fn default_type() -> Vec<u8> {
    // SAFETY: the setting is null or a C string.
    unsafe {
        let setting = (*ext_php_rs_sapi_globals()).default_mimetype;
        if setting.is_null() { c"text/html" } else { CStr::from_ptr(setting) }.to_bytes().to_vec()
    }
}

/// Returns false if the headers have been sent.
#[allow(clippy::useless_conversion, reason = "PHP 8.6 has a `bool` for the number")]
pub fn remove_header(name: &CStr) -> bool {
    // SAFETY: the globals belong to this thread, and the engine copies the line. Its other members
    // differ between versions of PHP, and are numbers.
    unsafe {
        let mut line = sapi_header_line {
            line: name.as_ptr(),
            line_len: name.count_bytes(),
            ..std::mem::zeroed()
        };
        u8::from((*ext_php_rs_sapi_globals()).headers_sent) == 0
            && sapi_header_op(sapi_header_op_enum_SAPI_HEADER_DELETE, (&raw mut line).cast())
                == SUCCESS
    }
}

/// `ob_get_level()`
pub fn buffer_count() -> isize {
    // SAFETY: this only reads the thread's own globals.
    unsafe { php_output_get_level() as isize }
}

/// Whether one of the open output buffers has a handler of this name.
pub fn has_handler(name: &str) -> bool {
    // SAFETY: the engine only compares the name.
    unsafe { php_output_handler_started(name.as_ptr().cast(), name.len()) as u8 != 0 }
}
