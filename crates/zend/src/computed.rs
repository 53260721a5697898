//! Private properties whose values a [`Native`] object works out when PHP code asks.
//!
//! They are declared `private mixed` with no default, so Reflection knows them and their slots
//! start out unset. Using one by name never reaches the standard handlers, so no cache of the
//! engine's learns its slot. The slots are filled only for code that lists all properties.

use std::ffi::c_int;
use std::mem::offset_of;

use super::class::SlotType;
use super::panic::contain;
use super::sys::*;
use super::{Instance, Native, Outcome, Value};

/// A computed property of one object, which the running code may use.
pub(super) struct Computed<'a, T> {
    this: Instance<'a, T>,
    slot: usize,
}

impl<T: Native> Computed<'_, T> {
    /// # Safety
    /// `object` and `name` stay live for as long as the result.
    pub unsafe fn named(object: *mut zend_object, name: *mut zend_string) -> Option<Self> {
        const INACCESSIBLE: usize = usize::MAX;
        // SAFETY: the engine gives null, that mark, or what the name means in the running scope.
        unsafe {
            let info = zend_get_property_info((*object).ce, name, 1);
            if info.addr() == INACCESSIBLE {
                return None;
            }
            let info = info.as_ref()?;
            if info.flags & (ZEND_ACC_PRIVATE | ZEND_ACC_STATIC) != ZEND_ACC_PRIVATE {
                return None;
            }
            let offset = info.offset as usize - offset_of!(zend_object, properties_table);
            let (this, slot) = (Instance::<T>::from_raw(object)?, offset / size_of::<zval>());
            is_computed(this, slot).then_some(Computed { this, slot })
        }
    }

    fn value(&self) -> Outcome<Value> {
        contain(|| T::compute(self.this, self.slot)?.ok_or_else(|| self.this.refuse(self.slot)))
    }

    /// # Safety
    /// `scratch` may be overwritten.
    pub unsafe fn read(self, mode: c_int, scratch: *mut zval) -> *mut zval {
        let value = match mode as u32 {
            BP_VAR_R | BP_VAR_IS => self.value(),
            _ => self.refuse(),
        };
        // SAFETY: a `Value` is a `zval`. The engine takes over the count of one in its scratch.
        unsafe { scratch.cast::<Value>().write(value.unwrap_or_default()) };
        scratch
    }

    /// Only the value that it has may be written, as libraries do that copy an object.
    ///
    /// # Safety
    /// `value` is live.
    pub unsafe fn write(self, value: *mut zval) -> *mut zval {
        // SAFETY: as the caller promises.
        let new = unsafe { Value::borrow(value) }.resolved();
        if self.value().is_ok_and(|old| !old.is_identical(&new)) {
            let _ = self.refuse::<()>();
        }
        value
    }

    /// It has none, so the engine falls back on reading and writing.
    pub fn address(self) -> *mut zval {
        std::ptr::null_mut()
    }

    /// For `isset()`, `empty()` and `ReflectionProperty::isInitialized()`.
    pub fn has(self, mode: c_int) -> c_int {
        let answer = match mode as u32 {
            ZEND_PROPERTY_EXISTS => {
                contain(|| T::compute(self.this, self.slot)).map(|value| value.is_some())
            }
            ZEND_PROPERTY_ISSET => self.value().map(|value| !value.is_null()),
            _ => self.value().map(|value| value.is_truthy()),
        };
        answer.unwrap_or(false).into()
    }

    pub fn refuse<R>(self) -> Outcome<R> {
        contain(|| Err(self.this.refuse(self.slot)))
    }
}

/// A class that is not ours may have a property of any type in that slot.
fn is_computed<T: Native>(this: Instance<T>, slot: usize) -> bool {
    this.computes(slot) && this.object().class().slot_type(slot) == Some(SlotType::Mixed)
}

/// Fills the slots, for a cast, a dump or a comparison.
///
/// # Safety
/// `object` is live.
pub(super) unsafe fn fill_slots<T: Native>(object: *mut zend_object) {
    // SAFETY: as the caller promises.
    let Some(this) = (unsafe { Instance::<T>::from_raw(object) }) else { return };
    let slots = T::SLOTS..this.object().class().slot_count();
    let _ = contain(|| {
        for index in slots.filter(|&slot| is_computed(this, slot)) {
            let slot = this.object().slot(index)?;
            match T::compute(this, index)? {
                Some(value) => slot.set(value),
                // A reference lists the typed properties that share it, and would go on listing this one.
                None if slot.is_reference() => slot.set(()),
                None => slot.unset(),
            }
        }
        Ok(())
    });
}
