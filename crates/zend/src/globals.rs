//! What the running request knows: variables, constants and paths.

use std::ffi::{CStr, CString, OsStr, c_void};
use std::os::unix::ffi::{OsStrExt, OsStringExt};

use super::error::{Outcome, check};
use super::sys::*;
use super::{Array, Literal, Value, buckets};

unsafe extern "C" {
    fn zend_rs_has_ascii_ctype() -> bool;
    fn zend_rs_static_variables(function: *const c_void) -> *const c_void;
    fn zend_rs_set_global(name: *mut c_void, value: *mut c_void);
    fn zend_rs_count(array: *mut c_void, key: *mut c_void, amount: isize);
}

/// Where the value of a global variable is stored, until PHP code runs.
#[inline]
fn variable(name: &'static Literal) -> Option<*mut zval> {
    // SAFETY: the symbol table holds values, or pointers to the main script's variables. Either
    // may be a reference, which holds a value.
    unsafe {
        let mut place = buckets::place_of(&raw const (*executor()).symbol_table, name)?;
        if Value::borrow(place).kind() == IS_INDIRECT {
            place = (*place).value.zv;
        }
        if Value::borrow(place).kind() == IS_REFERENCE {
            place = &raw mut (*(*place).value.ref_).val;
        }
        Some(place)
    }
}

/// `$GLOBALS[ $name ] ?? null`
#[inline]
pub fn global(name: &'static Literal) -> Value {
    // SAFETY: the value is copied at once.
    variable(name).map_or(Value::NULL, |place| unsafe { Value::borrow(place) }.resolved())
}

/// `$GLOBALS[ $name ] = $value`, which can run a destructor.
#[inline]
pub fn set_global(name: &'static Literal, value: &Value) -> Outcome<()> {
    // SAFETY: the engine assigns a copy of the value, as it does for PHP code.
    unsafe { zend_rs_set_global(name.get().as_ptr().cast(), value.as_ptr().cast()) };
    check()
}

/// Whether a global variable is an array that has neither of these keys.
#[inline]
pub fn global_array_lacks(name: &'static Literal, [one, other]: [&'static Literal; 2]) -> bool {
    // SAFETY: no PHP code runs while we look at it.
    variable(name)
        .and_then(|place| unsafe { Value::borrow(place) }.as_array())
        .is_some_and(|array| array.field(one).is_none() && array.field(other).is_none())
}

/// `$GLOBALS[ $name ][ $key ] += $amount`, if that is an array of integers. A missing one is 0.
#[inline]
pub fn count_in_global(name: &'static Literal, key: &'static Literal, amount: usize) {
    let Some(place) = variable(name) else { return };
    // SAFETY: no PHP code runs meanwhile. An integer is changed in place only in an array that has
    // no other holder, and the C function does the rest as PHP code would.
    unsafe {
        let array =
            Value::borrow(place).as_array().map(Array::as_ptr).filter(|&it| (*it).gc.refcount == 1);
        let count = array.and_then(|array| buckets::place_of(array, key));
        match count.filter(|&count| Value::borrow(count).kind() == IS_LONG) {
            Some(count) => {
                (*count).value.lval = (*count).value.lval.saturating_add(amount as zend_long)
            }
            None => zend_rs_count(place.cast(), key.get().as_ptr().cast(), amount as isize),
        }
    }
}

/// A `static` variable of a function that is named in lower case. Null before its first call.
#[inline]
pub fn static_variable(function: &'static Literal, name: &'static Literal) -> Value {
    // SAFETY: the one table holds functions, and the other values. The value is copied at once.
    let find = || unsafe {
        let function = buckets::find((*executor()).function_table, function)?;
        let variables = zend_rs_static_variables((*function.as_ptr()).value.ptr);
        let found = if variables.is_null() { None } else { buckets::find(variables.cast(), name) };
        found.filter(|it| it.kind() == IS_REFERENCE).map(Value::resolved)
    };
    find().unwrap_or_default()
}

/// Whether PCRE's `\s`, `\w`, `\b` and `/i` know ASCII alone. They do in the C locale and in most UTF-8 ones.
#[inline]
pub fn has_ascii_ctype() -> bool {
    // SAFETY: it only reads this thread's globals.
    unsafe { zend_rs_has_ascii_ctype() }
}

pub fn constant(name: &str) -> Option<Value> {
    // SAFETY: the result is null or a value, which is copied at once.
    unsafe {
        zend_get_constant_str(name.as_ptr().cast(), name.len())
            .as_ref()
            .map(|found| Value::borrow(found).resolved())
    }
}

/// Whether the request has included the file at this real path.
pub fn is_included(path: &[u8]) -> bool {
    // SAFETY: the table belongs to this thread, and is only read.
    unsafe {
        !zend_hash_str_find(
            &raw const (*executor()).included_files,
            path.as_ptr().cast(),
            path.len(),
        )
        .is_null()
    }
}

/// The script that the request started with, as the server named it. The command line resolves
/// the links in that, so there the script also counts as it was typed.
pub fn script_paths() -> Vec<Vec<u8>> {
    // SAFETY: each is null or a C string that lasts for the request, and `argv` has `argc` of them.
    let [named, typed] = unsafe {
        let request = &(*ext_php_rs_sapi_globals()).request_info;
        let typed = if request.argc > 0 { *request.argv } else { std::ptr::null_mut() };
        [request.path_translated, typed]
            .map(|path| (!path.is_null()).then(|| CStr::from_ptr(path).to_bytes().to_vec()))
    };
    let typed = typed.and_then(|path| std::path::absolute(OsStr::from_bytes(&path)).ok());
    named.into_iter().chain(typed.map(|path| path.into_os_string().into_vec())).collect()
}

/// The path with all links resolved, through PHP's cache of those.
pub fn real_path(path: &[u8]) -> Option<Vec<u8>> {
    let path = CString::new(path).ok()?;
    // SAFETY: without a buffer, the result is null or a C string on the request heap.
    unsafe {
        let real = tsrm_realpath(path.as_ptr(), std::ptr::null_mut());
        (!real.is_null()).then(|| {
            let bytes = CStr::from_ptr(real).to_bytes().to_vec();
            efree(real.cast());
            bytes
        })
    }
}

/// `eval( $code )`. The name stands for the file in messages.
pub fn evaluate(code: &str, name: &CStr) -> Outcome<()> {
    // SAFETY: the engine copies both strings.
    unsafe {
        zend_eval_stringl(code.as_ptr().cast(), code.len(), std::ptr::null_mut(), name.as_ptr())
    };
    check()
}
