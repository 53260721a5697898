//! The module's entry point, its life cycle and its INI settings.

use std::cell::UnsafeCell;
use std::ffi::{CStr, c_int};
use std::mem::{MaybeUninit, zeroed};
use std::panic::catch_unwind;

use super::signature::Arena;
use super::sys::*;
use super::{Class, Outcome, Registrar, Str, autoload, compile_hook, request};

/// What the engine needs to know of the extension.
pub trait Extension {
    const NAME: &CStr;
    const VERSION: &CStr;
    const SETTINGS: &[Setting];

    fn register(registrar: &mut Registrar);

    /// The last moment at which arrays and objects may be released.
    fn end_request();

    /// All that [`Extension::rewrite_source`] depends on. Files cached on disk under another
    /// value are not used.
    fn cache_key() -> u128;

    /// Declares the class if it is one of ours. It is asked before the program's autoloaders.
    fn autoload(lower_case_name: &[u8]) -> Outcome<Option<Class>>;

    /// Rows for `phpinfo()`.
    fn info() -> Vec<(&'static CStr, std::ffi::CString)>;

    /// Whether to read the file at this path. It is asked for every file that PHP compiles.
    fn wants_source(path: &[u8]) -> bool;

    /// Whether a class of this name may be native in some requests and not in others.
    fn may_replace(class: &[u8]) -> bool;

    /// Whether this request has declared such a class, and it is not native.
    fn has_class_left_to_php() -> bool;

    /// The code to compile in place of the file's own.
    fn rewrite_source(path: &[u8], source: &[u8]) -> Outcome<Option<Vec<u8>>>;
}

/// An INI setting. By default it can be changed anywhere.
pub struct Setting {
    name: &'static CStr,
    default: &'static CStr,
    is_switch: bool,
    modifiable: u32,
}

impl Setting {
    pub const fn switch(name: &'static CStr, default: &'static CStr) -> Setting {
        Setting { name, default, is_switch: true, modifiable: PHP_INI_ALL }
    }

    /// One that holds text, and is empty by default.
    pub const fn string(name: &'static CStr) -> Setting {
        Setting { is_switch: false, ..Setting::switch(name, c"") }
    }

    pub const fn at_start_only(self) -> Setting {
        Setting { modifiable: PHP_INI_SYSTEM, ..self }
    }

    pub fn text(&self) -> Str {
        // SAFETY: the table maps names to entries, whose values are null or strings.
        unsafe {
            let found = zend_hash_str_find(
                (*executor()).ini_directives,
                self.name.as_ptr(),
                self.name.count_bytes(),
            );
            let value =
                found.as_ref().map(|found| (*found.value.ptr.cast::<zend_ini_entry>()).value);
            value
                .filter(|value| !value.is_null())
                .map_or_else(Str::default, |value| Str::share(value))
        }
    }

    pub fn is_on(&self) -> bool {
        // SAFETY: the string is live.
        unsafe { zend_ini_parse_bool(self.text().as_ptr()) }
    }
}

struct Entry(UnsafeCell<MaybeUninit<zend_module_entry>>);

// SAFETY: it is written only while the library is being loaded.
unsafe impl Sync for Entry {}

/// Gives the library the one symbol that PHP looks for: `export!(MyExtension);`
#[macro_export]
macro_rules! export {
    ($extension:ty) => {
        #[unsafe(no_mangle)]
        extern "C" fn get_module() -> *mut std::ffi::c_void {
            // SAFETY: only PHP calls this, as it loads the library.
            unsafe { $crate::module_entry::<$extension>() }.cast()
        }
    };
}

/// # Safety
/// PHP is loading the library.
#[doc(hidden)]
pub unsafe fn module_entry<E: Extension>() -> *mut zend_module_entry {
    static ENTRY: Entry = Entry(UnsafeCell::new(MaybeUninit::uninit()));
    // SAFETY: no other thread runs yet, and zero is the engine's default for the other members.
    unsafe {
        (*ENTRY.0.get()).write(zend_module_entry {
            size: size_of::<zend_module_entry>() as u16,
            zend_api: ZEND_MODULE_API_NO,
            zts: USING_ZTS as u8,
            name: E::NAME.as_ptr(),
            version: E::VERSION.as_ptr(),
            build_id: ext_php_rs_php_build_id(),
            module_startup_func: Some(start::<E>),
            module_shutdown_func: Some(stop),
            request_startup_func: Some(start_request::<E>),
            request_shutdown_func: Some(end_request::<E>),
            post_deactivate_func: Some(after_request),
            info_func: Some(info::<E>),
            ..zeroed()
        })
    }
}

unsafe extern "C" fn start<E: Extension>(_kind: c_int, module: c_int) -> zend_result {
    // A panic is reported as a PHP `Error`. The default hook would print it too, and would keep
    // backtrace data on a heap that ends with the request.
    std::panic::set_hook(Box::new(|_| {}));
    super::limits::start();
    // SAFETY: this is start-up.
    unsafe {
        super::loading::start();
        zend_observer_error_register(super::fatal::observe);
    }
    // SAFETY: this is start-up. The engine copies the definitions, which end in a zeroed one.
    let started = catch_unwind(|| unsafe {
        let settings = E::SETTINGS.iter().map(|setting| zend_ini_entry_def {
            name: setting.name.as_ptr(),
            name_length: setting.name.count_bytes() as u16,
            value: setting.default.as_ptr(),
            value_length: setting.default.count_bytes() as u32,
            displayer: if setting.is_switch { Some(zend_ini_boolean_displayer_cb) } else { None },
            modifiable: setting.modifiable as u8,
            ..zeroed()
        });
        let mut arena = Arena::new();
        zend_register_ini_entries(
            arena.store(&settings.chain([zeroed()]).collect::<Vec<_>>()),
            module,
        );
        E::register(&mut Registrar(arena));
        let key = E::cache_key().to_le_bytes();
        zend_add_system_entropy(
            E::NAME.as_ptr(),
            c"zend_compile_file".as_ptr(),
            key.as_ptr().cast(),
            key.len(),
        );
        compile_hook::install::<E>();
        autoload::install::<E>();
    });
    if started.is_ok() { SUCCESS } else { -1 }
}

unsafe extern "C" fn stop(_kind: c_int, module: c_int) -> zend_result {
    // SAFETY: this is shutdown.
    unsafe {
        compile_hook::uninstall();
        autoload::uninstall();
        zend_unregister_ini_entries(module);
    }
    SUCCESS
}

unsafe extern "C" fn start_request<E: Extension>(_kind: c_int, _module: c_int) -> zend_result {
    super::jit::guard_layouts::<E>();
    SUCCESS
}

unsafe extern "C" fn end_request<E: Extension>(_kind: c_int, _module: c_int) -> zend_result {
    let _ = catch_unwind(E::end_request);
    SUCCESS
}

unsafe extern "C" fn after_request() -> zend_result {
    let _ = catch_unwind(request::end);
    SUCCESS
}

unsafe extern "C" fn info<E: Extension>(module: *mut zend_module_entry) {
    // SAFETY: each row is two C strings.
    unsafe {
        php_info_print_table_start();
        for (label, value) in catch_unwind(E::info).unwrap_or_default() {
            php_info_print_table_row(2, label.as_ptr(), value.as_ptr());
        }
        php_info_print_table_end();
        display_ini_entries(module);
    }
}
