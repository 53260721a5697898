//! Keeps the tracing JIT's code right when a class is native in one request and not in the next.
//!
//! That happens to a cached file that uses the class, when the class's own file is updated or a
//! setting differs. The JIT makes two assumptions that would then crash a worker.

use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};

use super::sys::*;
use super::{Array, Call, Class, Extension};

/// Where code names a class, as in `new Parser`, the JIT assumes that a native
/// method stays native, and calls its handler unchecked. The frame still names the right function.
///
/// # Safety
/// `frame` is the one that the engine has passed to a handler.
#[inline]
pub(super) unsafe fn is_misdirected(frame: *mut zend_execute_data) -> bool {
    // SAFETY: the frame has its function.
    unsafe { u32::from((*(*frame).func).type_) != ZEND_INTERNAL_FUNCTION }
}

/// Calls the PHP function that a misdirected frame names.
///
/// # Safety
/// The arguments are a handler's.
#[cold]
#[inline(never)]
pub(super) unsafe fn pass_on(call: Call, result: *mut zval) {
    let (frame, named) = (call.0, call.extra_named());
    let arguments = call.raw(0).unwrap_or(ptr::null_mut());
    let named = named.as_ref().map_or(ptr::null_mut(), Array::as_ptr);
    // SAFETY: the engine copies the arguments into a new frame. Ours was never set up to run PHP
    // code, so backtraces must not see it. The caller frees it as for any native call.
    unsafe {
        let this = &(*frame).This;
        let (object, class) = match u32::from(this.u1.v.type_) {
            IS_OBJECT => (this.value.obj, (*this.value.obj).ce),
            _ => (ptr::null_mut(), this.value.ce),
        };
        (*executor()).current_execute_data = (*frame).prev_execute_data;
        let count = this.u2.num_args;
        zend_call_known_function((*frame).func, object, class, result, count, arguments, named);
        (*executor()).current_execute_data = frame;
    }
}

type CacheClass = unsafe extern "C" fn(
    *mut zend_class_entry,
    *mut zend_class_entry,
    *mut zend_class_entry,
    *mut *mut zend_class_entry,
    *mut zend_array,
) -> *mut zend_class_entry;

/// OPcache's hook. Every thread that writes it writes the same.
static CACHE_CLASS: AtomicPtr<()> = AtomicPtr::new(ptr::null_mut());

/// The JIT compiles in the property offsets of a subclass that OPcache holds in linked form, unless
/// its objects are native. So a subclass stays out of that cache while its parent is PHP code that
/// we may replace.
///
/// This is for the start of a request, because OPcache sets its hook after all modules have started.
pub(super) fn guard_layouts<E: Extension>() {
    let (ours, current) = (cache_class::<E> as CacheClass as *mut (), hook().load(Acquire));
    if current != ours && !current.is_null() {
        // Only the first hook is wrapped. A later one has wrapped ours, and the two would loop.
        let _ = CACHE_CLASS.compare_exchange(ptr::null_mut(), current, AcqRel, Acquire);
        let _ = hook().compare_exchange(CACHE_CLASS.load(Acquire), ours, AcqRel, Acquire);
    }
}

/// For PHP's start. The last OPcache in this process took our hook out itself, and is gone.
pub(super) fn start() {
    CACHE_CLASS.store(ptr::null_mut(), Release);
}

/// # Safety
/// This is shutdown.
pub(super) unsafe fn uninstall<E: Extension>() {
    let (ours, opcache) = (cache_class::<E> as CacheClass as *mut (), CACHE_CLASS.load(Acquire));
    // A hook that has wrapped ours may still call it.
    if hook().compare_exchange(ours, opcache, AcqRel, Acquire).is_ok() {
        CACHE_CLASS.store(ptr::null_mut(), Release);
    }
}

fn hook() -> &'static AtomicPtr<()> {
    let hook: *mut Option<CacheClass> = &raw mut zend_inheritance_cache_add;
    // SAFETY: the hook is a pointer, which other threads only read, or set through this.
    unsafe { AtomicPtr::from_ptr(hook.cast()) }
}

unsafe extern "C" fn cache_class<E: Extension>(
    class: *mut zend_class_entry,
    unlinked: *mut zend_class_entry,
    parent: *mut zend_class_entry,
    traits_and_interfaces: *mut *mut zend_class_entry,
    dependencies: *mut zend_array,
) -> *mut zend_class_entry {
    // SAFETY: a parent is null or linked. Null is also OPcache's answer when it has no room, and
    // `guard_layouts` has stored its hook.
    unsafe {
        if !parent.is_null()
            && (*parent).__bindgen_anon_2.create_object.is_none()
            && E::may_replace(&Class::from_raw(parent).name())
        {
            return ptr::null_mut();
        }
        let opcache = std::mem::transmute::<*mut (), CacheClass>(CACHE_CLASS.load(Acquire));
        opcache(class, unlinked, parent, traits_and_interfaces, dependencies)
    }
}
