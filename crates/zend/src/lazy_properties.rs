//! Lets a [`Native`] object fill in an unset property just before PHP code uses it.

use std::ffi::{c_int, c_void};
use std::mem::offset_of;

use super::computed::{self, Computed};
use super::fatal::interrupted;
use super::panic::contain;
use super::sys::*;
use super::{Class, Instance, Native, Str, Value};

pub(super) fn intercept<T: Native>(handlers: &mut zend_object_handlers) {
    handlers.read_property = Some(read_property::<T>);
    handlers.write_property = Some(write_property::<T>);
    handlers.get_property_ptr_ptr = Some(property_address::<T>);
    handlers.has_property = Some(has_property::<T>);
    handlers.unset_property = Some(unset_property::<T>);
    handlers.get_properties = Some(properties::<T>);
}

/// # Safety
/// `object` is live and has `T`'s handlers, and `name` is a live string.
pub(super) unsafe fn reveal<T: Native>(object: *mut zend_object, name: Option<*mut zend_string>) {
    // SAFETY: as the caller promises.
    let _ = contain(|| unsafe {
        let this = Instance::<T>::from_raw(object)
            .ok_or_else(|| interrupted(Class::from_raw((*object).ce)))?;
        let name = name.map(|name| Str::share(name));
        this.while_changing(|| T::reveal(this, name.as_deref()));
        Ok(())
    });
}

/// The declared property to which the caller's cache leads, if it has a value and so is not lazy.
///
/// # Safety
/// `object` is live, and `cache` is null or a property's cache slots.
#[inline]
unsafe fn known_and_set(object: *mut zend_object, cache: *mut *mut c_void) -> Option<*mut zval> {
    // SAFETY: the slots hold a class and, if positive, the property's offset in its objects.
    unsafe {
        if cache.is_null() || *cache != (*object).ce.cast() {
            return None;
        }
        let offset = (*cache.add(1)).addr() as isize;
        // From PHP 8.4 on, small numbers stand for hooked properties.
        (offset >= offset_of!(zend_object, properties_table) as isize)
            .then(|| object.byte_offset(offset).cast::<zval>())
            .filter(|&property| Value::borrow(property).kind() != IS_UNDEF)
    }
}

macro_rules! revealing {
    ($cache:ident, $computed:ident; $($name:ident => $standard:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?, else $instead:expr;)*) => {$(
        #[inline(never)]
        unsafe extern "C" fn $name<T: Native>(object: *mut zend_object, name: *mut zend_string, $($argument: $type),*) $(-> $result)? {
            // SAFETY: the object has `T`'s handlers, and the rest goes on to the standard handler.
            unsafe {
                // An undeclared property makes the engine build a table of all of them,
                // which `foreach` then reads without asking.
                if known_and_set(object, $cache).is_none() {
                    let is_declared = !zend_hash_find(&raw const (*(*object).ce).properties_info, name).is_null();
                    if is_declared && let Some($computed) = Computed::<T>::named(object, name) {
                        return $instead;
                    }
                    reveal::<T>(object, is_declared.then_some(name));
                }
                $standard(object, name, $($argument),*)
            }
        }
    )*};
}

revealing! {
    cache, computed;
    read_property => zend_std_read_property(mode: c_int, cache: *mut *mut c_void, scratch: *mut zval) -> *mut zval,
        else computed.read(mode, scratch);
    write_property => zend_std_write_property(value: *mut zval, cache: *mut *mut c_void) -> *mut zval,
        else computed.write(value);
    any_property_address => zend_std_get_property_ptr_ptr(mode: c_int, cache: *mut *mut c_void) -> *mut zval,
        else computed.address();
    has_property => zend_std_has_property(mode: c_int, cache: *mut *mut c_void) -> c_int,
        else computed.has(mode);
    unset_property => zend_std_unset_property(cache: *mut *mut c_void),
        else computed.refuse().unwrap_or_default();
}

/// The engine asks for this at each `++$this->count`, so the usual answer is given at once.
unsafe extern "C" fn property_address<T: Native>(
    object: *mut zend_object,
    name: *mut zend_string,
    mode: c_int,
    cache: *mut *mut c_void,
) -> *mut zval {
    // Any other flag, such as `readonly`, may restrict writing.
    let is_plain = |info: &zend_property_info| {
        info.flags & !(ZEND_ACC_PUBLIC | ZEND_ACC_PROTECTED | ZEND_ACC_PRIVATE) == 0
    };
    // SAFETY: the object has `T`'s handlers. The third slot of a filled cache describes the
    // property if it has a type, and the engine checks that type itself.
    unsafe {
        known_and_set(object, cache)
            .filter(|_| (*cache.add(2)).cast::<zend_property_info>().as_ref().is_none_or(is_plain))
            .unwrap_or_else(|| any_property_address::<T>(object, name, mode, cache))
    }
}

unsafe extern "C" fn properties<T: Native>(object: *mut zend_object) -> *mut zend_array {
    // SAFETY: the object has `T`'s handlers.
    unsafe {
        reveal::<T>(object, None);
        computed::fill_slots::<T>(object);
        zend_std_get_properties(object)
    }
}
