//! The module's entry point and its life cycle.
//!
//! PHP can start and stop many times in one process, as at each of Apache's reloads. The library
//! may or may not be unloaded in between. So `start` relies on no static's initial value, and
//! `stop` leaves the engine no pointer into the library.

use std::cell::UnsafeCell;
use std::ffi::{CStr, c_int};
use std::mem::{MaybeUninit, zeroed};
use std::panic::catch_unwind;
use std::sync::Once;

use super::signature::Arena;
use super::sys::*;
use super::{
    Class, Outcome, Registrar, Setting, autoload, cache_key, call, compile_hook, fatal, host, jit,
    lasting, limits, loading, native, panic, request, veil,
};

/// What the engine needs to know of the extension.
pub trait Extension {
    const NAME: &CStr;
    const VERSION: &CStr;
    const SETTINGS: &[Setting];

    fn register(registrar: &mut Registrar);

    /// The script and its shutdown functions have run.
    fn end_request();

    /// All that [`Extension::insertions`] depends on. Files cached on disk under another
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

    /// The code to add to the file's own, each piece with its offset, in the order of those.
    fn insertions(path: &[u8], source: &[u8]) -> Outcome<Vec<(usize, Vec<u8>)>>;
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
    static FILL: Once = Once::new();
    // PHP asks again if the extension is named twice, and by then keeps its own data in the entry.
    // SAFETY: no other thread runs yet, and zero is the engine's default for the other members.
    FILL.call_once(|| unsafe {
        (*ENTRY.0.get()).write(zend_module_entry {
            size: size_of::<zend_module_entry>() as u16,
            zend_api: ZEND_MODULE_API_NO,
            zend_debug: cfg!(php_debug).into(),
            zts: USING_ZTS as u8,
            name: E::NAME.as_ptr(),
            version: E::VERSION.as_ptr(),
            build_id: ext_php_rs_php_build_id(),
            module_startup_func: Some(start::<E>),
            module_shutdown_func: Some(stop::<E>),
            request_startup_func: Some(start_request::<E>),
            request_shutdown_func: Some(end_request::<E>),
            post_deactivate_func: Some(after_request),
            info_func: Some(info::<E>),
            ..zeroed()
        });
    });
    ENTRY.0.get().cast()
}

unsafe extern "C" fn start<E: Extension>(kind: c_int, module: c_int) -> zend_result {
    panic::install_hook();
    limits::start();
    // SAFETY: this is start-up. The definitions of the settings end in a zeroed one.
    let started = catch_unwind(|| unsafe {
        loading::start(kind);
        if loading::claim_first_start() {
            zend_observer_error_register(Some(observe_error));
            jit::start();
        }
        let mut arena = Arena::new();
        let settings: Vec<_> =
            E::SETTINGS.iter().map(Setting::definition).chain([zeroed()]).collect();
        zend_register_ini_entries(arena.store(&settings), module);
        E::register(&mut Registrar(arena));
        if loading::is_after_start() {
            veil::install();
        } else {
            cache_key::install(E::cache_key());
        }
        compile_hook::install::<E>();
        autoload::install::<E>();
        loading::finish_start();
    });
    started.map_err(|panic| host::log(&panic::describe(panic))).map_or(FAILURE, |()| SUCCESS)
}

unsafe extern "C" fn stop<E: Extension>(_kind: c_int, module: c_int) -> zend_result {
    // SAFETY: this is shutdown.
    unsafe {
        if loading::is_after_start() {
            veil::uninstall();
        }
        compile_hook::uninstall();
        autoload::uninstall();
        jit::uninstall::<E>();
        zend_unregister_ini_entries(module);
        loading::stop();
        lasting::stop();
    }
    SUCCESS
}

unsafe extern "C" fn start_request<E: Extension>(_kind: c_int, _module: c_int) -> zend_result {
    jit::guard_layouts::<E>();
    SUCCESS
}

unsafe extern "C" fn end_request<E: Extension>(_kind: c_int, _module: c_int) -> zend_result {
    veil::lift();
    let _ = catch_unwind(E::end_request);
    let _ = catch_unwind(request::close_caches);
    fatal::release_cause();
    SUCCESS
}

unsafe extern "C" fn after_request() -> zend_result {
    fatal::end_request();
    call::reset_depth();
    native::end_request();
    let _ = catch_unwind(request::end);
    SUCCESS
}

/// The engine tells its observers of each error before it acts on it. This must not allocate.
unsafe extern "C" fn observe_error(
    level: c_int,
    file: *mut zend_string,
    line: u32,
    message: *mut zend_string,
) {
    // SAFETY: the arguments are an observer's.
    if loading::is_loaded() && unsafe { fatal::notice(level, file, line, message) } {
        veil::lift();
        request::abandon_what_is_in_use();
        call::reset_depth();
    }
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
