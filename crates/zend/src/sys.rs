//! The engine's C interface: ext-php-rs's bindings, and the few that it lacks.

#![allow(non_camel_case_types)]

use std::ffi::{c_char, c_int, c_void};

pub use ext_php_rs::ffi::*;

#[cfg(php_debug)]
compile_error!("Debug builds of PHP are not supported: their allocator has another interface.");

pub const EG_FLAGS_IN_SHUTDOWN: u8 = 1;
pub const GC_NOT_COLLECTABLE: u32 = 1 << 4;
pub const GC_PERSISTENT: u32 = 1 << 7;
pub const IS_OBJ_DESTRUCTOR_CALLED: u32 = 1 << 8;
pub const IS_STR_PERMANENT: u32 = 1 << 8;
pub const GC_INFO_MASK: u32 = 0xFFFF_FC00;
pub const HASH_FLAG_PACKED: u32 = 1 << 2;
pub const MAY_BE_STATIC: u32 = 1 << 15;
pub const ZEND_COMPILE_IGNORE_USER_FUNCTIONS: u32 = 1 << 9;
pub const ZEND_COMPILE_IGNORE_OTHER_FILES: u32 = 1 << 13;
pub const ZEND_COMPILE_PRELOAD: u32 = 1 << 15;
pub const SUCCESS: c_int = 0;

#[repr(C)]
pub struct zend_get_gc_buffer {
    pub cur: *mut zval,
    pub end: *mut zval,
    pub start: *mut zval,
}

pub type Autoload =
    unsafe extern "C" fn(*mut zend_string, *mut zend_string) -> *mut zend_class_entry;
pub type CompileFile = unsafe extern "C" fn(*mut zend_file_handle, c_int) -> *mut zend_op_array;

pub type CacheClass = unsafe extern "C" fn(
    *mut zend_class_entry,
    *mut zend_class_entry,
    *mut zend_class_entry,
    *mut *mut zend_class_entry,
    *mut zend_array,
) -> *mut zend_class_entry;

// These have the same signatures in PHP 8.1 to 8.5.
unsafe extern "C" {
    pub static mut zend_autoload: Option<Autoload>;
    pub static mut zend_compile_file: CompileFile;
    pub static mut zend_inheritance_cache_add: Option<CacheClass>;
    pub static zend_resolve_path: unsafe extern "C" fn(*mut zend_string) -> *mut zend_string;
    pub static zend_empty_string: *mut zend_string;
    pub static zend_one_char_string: [*mut zend_string; 256];

    pub fn _erealloc(pointer: *mut c_void, size: usize) -> *mut c_void;
    pub fn _zend_handle_numeric_str_ex(
        key: *const c_char,
        len: usize,
        int: *mut zend_ulong,
    ) -> bool;
    pub fn convert_to_array(value: *mut zval);
    pub fn display_ini_entries(module: *mut zend_module_entry);
    pub fn is_zend_mm() -> bool;
    pub fn object_init_ex(target: *mut zval, class: *mut zend_class_entry) -> c_int;
    pub fn php_get_module_initialized() -> bool;
    pub fn rc_dtor_func(counted: *mut c_void);
    pub fn tsrm_realpath(path: *const c_char, buffer: *mut c_char) -> *mut c_char;
    pub fn zend_add_system_entropy(
        module: *const c_char,
        hook: *const c_char,
        data: *const c_void,
        size: usize,
    ) -> c_int;
    pub fn zend_argument_type_error(position: u32, format: *const c_char, ...);
    pub fn zend_clear_exception();
    pub fn zend_hash_real_init_mixed(table: *mut zend_array);
    pub fn zend_try_assign_typed_ref_zval(
        reference: *mut zend_reference,
        value: *mut zval,
    ) -> c_int;
    pub fn zend_error(level: c_int, format: *const c_char, ...);
    pub fn zend_eval_stringl(
        code: *const c_char,
        len: usize,
        result: *mut zval,
        name: *const c_char,
    ) -> c_int;
    pub fn zend_get_class_constant_ex(
        class: *mut zend_string,
        name: *mut zend_string,
        scope: *mut zend_class_entry,
        flags: u32,
    ) -> *mut zval;
    pub fn zend_get_constant_str(name: *const c_char, len: usize) -> *mut zval;
    pub fn zend_get_gc_buffer_create() -> *mut zend_get_gc_buffer;
    pub fn zend_get_gc_buffer_grow(buffer: *mut zend_get_gc_buffer);
    pub fn zend_hash_real_init_packed(table: *mut zend_array);
    pub fn zend_ini_parse_bool(text: *mut zend_string) -> bool;
    pub fn zend_ini_boolean_displayer_cb(entry: *mut zend_ini_entry, kind: c_int);
    pub fn zend_is_graceful_exit(exception: *const zend_object) -> bool;
    pub fn zend_is_unwind_exit(exception: *const zend_object) -> bool;
    pub fn zend_observer_error_register(
        observer: unsafe extern "C" fn(c_int, *mut zend_string, u32, *mut zend_string),
    );
    pub fn zend_read_property_ex(
        scope: *mut zend_class_entry,
        object: *mut zend_object,
        name: *mut zend_string,
        silent: bool,
        scratch: *mut zval,
    ) -> *mut zval;
    pub fn zend_register_functions(
        scope: *mut zend_class_entry,
        functions: *const zend_function_entry,
        table: *mut zend_array,
        kind: c_int,
    ) -> c_int;
    pub fn zend_stream_fixup(
        file: *mut zend_file_handle,
        buffer: *mut *mut c_char,
        len: *mut usize,
    ) -> c_int;
    pub fn zend_timeout() -> !;
    pub fn zend_unregister_ini_entries(module: c_int);
    pub fn zend_update_property_ex(
        scope: *mut zend_class_entry,
        object: *mut zend_object,
        name: *mut zend_string,
        value: *mut zval,
    );
    pub fn zend_verify_scalar_type_hint(
        mask: u32,
        value: *mut zval,
        strict: bool,
        internal: bool,
    ) -> bool;
    pub fn zend_zval_type_name(value: *const zval) -> *const c_char;
    pub fn zval_get_long_func(value: *const zval, strict: bool) -> zend_long;
    pub fn zval_try_get_string_func(value: *const zval) -> *mut zend_string;
}

/// This thread's executor globals.
#[inline(always)]
pub fn executor() -> *mut zend_executor_globals {
    #[cfg(not(php_zts))]
    return &raw mut executor_globals;
    // SAFETY: we run only on threads that PHP has started.
    #[cfg(php_zts)]
    return unsafe { ext_php_rs_executor_globals() };
}
