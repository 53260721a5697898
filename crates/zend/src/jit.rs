//! Keeps the tracing JIT's code right when a class is native in one request and not in the next.
//!
//! That happens to a cached plugin file when its site is updated to or from an unknown release,
//! or when an exempt site shares it. The JIT makes two assumptions that would then crash a worker.

use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use super::sys::*;
use super::{Array, Call, Class, Extension};

/// Where code names a class, as in `new WP_HTML_Tag_Processor`, the JIT assumes that a native
/// method stays native, and calls its handler unchecked. The frame still names the right function.
///
/// # Safety
/// `frame` is the one that the engine has passed to a handler.
#[inline(always)]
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

/// OPcache's hook. Every thread that writes it writes the same.
static CACHE_CLASS: AtomicPtr<()> = AtomicPtr::new(ptr::null_mut());

/// The JIT compiles in the property offsets of a subclass that OPcache holds in linked form, unless
/// its objects are native. So subclasses of WordPress's PHP classes are kept out of that cache.
///
/// This is for the start of a request, because OPcache sets its hook after all modules have started.
pub(super) fn guard_layouts<E: Extension>() {
    let ours = cache_class::<E> as CacheClass as *mut ();
    // SAFETY: the hook is a pointer, which other threads only read or set as here.
    let hook =
        unsafe { AtomicPtr::from_ptr((&raw mut zend_inheritance_cache_add).cast::<*mut ()>()) };
    let current = hook.load(Ordering::Acquire);
    if current != ours && !current.is_null() {
        CACHE_CLASS.store(current, Ordering::Release);
        hook.store(ours, Ordering::Release);
    }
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
        let opcache =
            std::mem::transmute::<*mut (), CacheClass>(CACHE_CLASS.load(Ordering::Acquire));
        opcache(class, unlinked, parent, traits_and_interfaces, dependencies)
    }
}
