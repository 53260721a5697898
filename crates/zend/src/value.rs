//! Any PHP value.

use std::ffi::CStr;
use std::mem::{ManuallyDrop, transmute};
use std::ptr;

use super::error::{Outcome, Thrown, check};
use super::sys::*;
use super::{Array, Literal, Object, Str};

const REFCOUNTED: u32 = IS_TYPE_REFCOUNTED << Z_TYPE_FLAGS_SHIFT;

#[derive(Clone, Copy)]
#[repr(C)]
pub(super) union Payload {
    pub int: isize,
    pub float: f64,
    pub pointer: *mut zend_refcounted_h,
}

/// An owned `zval`.
#[repr(C)]
pub struct Value {
    pub(super) payload: Payload,
    pub(super) type_info: u32,
    /// Belongs to whatever container the value sits in.
    extra: u32,
}

const _: () = assert!(size_of::<Value>() == size_of::<zval>());

/// A [`Value`] by type.
#[derive(Clone, Copy)]
pub enum View<'a> {
    Null,
    Bool(bool),
    Int(isize),
    Float(f64),
    Str(&'a Str),
    Array(&'a Array),
    Object(&'a Object),
    /// A resource, or a reference that has not been through [`Value::resolved`].
    Other,
}

impl Value {
    pub const NULL: Value = Value::scalar(IS_NULL, 0);
    pub(super) const UNDEFINED: Value = Value::scalar(IS_UNDEF, 0);

    #[inline]
    const fn scalar(type_info: u32, int: isize) -> Value {
        Value { payload: Payload { int }, type_info, extra: 0 }
    }

    #[inline]
    fn counted<T>(type_info: u32, pointer: *mut T) -> Value {
        Value { payload: Payload { pointer: pointer.cast() }, type_info, extra: 0 }
    }

    /// # Safety
    /// `raw` is an initialized `zval` that stays unchanged for `'a`.
    #[inline]
    pub(super) unsafe fn borrow<'a>(raw: *const zval) -> &'a Value {
        // SAFETY: the layouts are the same.
        unsafe { &*raw.cast() }
    }

    /// Moves this value into a `zval` and returns what was there, keeping the container's word.
    ///
    /// # Safety
    /// `target` is an initialized `zval` that may be written.
    #[inline]
    pub(super) unsafe fn swap_into(self, target: *mut zval) -> Value {
        let (new, target) = (ManuallyDrop::new(self), target.cast::<Value>());
        // SAFETY: each count changes hands once.
        unsafe {
            let payload = ptr::replace(&raw mut (*target).payload, new.payload);
            Value {
                payload,
                type_info: ptr::replace(&raw mut (*target).type_info, new.type_info),
                extra: 0,
            }
        }
    }

    /// For functions that take a `zval *` and only read it.
    #[inline]
    pub(super) fn as_ptr(&self) -> *mut zval {
        ptr::from_ref(self).cast_mut().cast()
    }

    #[inline]
    pub(super) fn as_mut_ptr(&mut self) -> *mut zval {
        ptr::from_mut(self).cast()
    }

    #[inline]
    pub(super) fn kind(&self) -> u32 {
        self.type_info & 0xFF
    }

    #[inline]
    pub fn view(&self) -> View<'_> {
        let payload = ptr::from_ref(&self.payload);
        // SAFETY: the type says which member is set. `Str`, `Array` and `Object` are bare pointers.
        unsafe {
            match self.kind() {
                IS_UNDEF | IS_NULL => View::Null,
                IS_FALSE => View::Bool(false),
                IS_TRUE => View::Bool(true),
                IS_LONG => View::Int(self.payload.int),
                IS_DOUBLE => View::Float(self.payload.float),
                IS_STRING => View::Str(&*payload.cast()),
                IS_ARRAY => View::Array(&*payload.cast()),
                IS_OBJECT => View::Object(&*payload.cast()),
                _ => View::Other,
            }
        }
    }

    /// A copy of the value, or of what it refers to if it is a PHP reference.
    #[inline]
    pub fn resolved(&self) -> Value {
        // SAFETY: a reference holds an initialized value, which is cloned at once.
        unsafe {
            match self.kind() {
                IS_REFERENCE => {
                    Value::borrow(&raw const (*self.payload.pointer.cast::<zend_reference>()).val)
                        .clone()
                }
                IS_UNDEF => Value::NULL,
                _ => self.clone(),
            }
        }
    }

    #[inline]
    pub fn is_null(&self) -> bool {
        self.kind() <= IS_NULL
    }

    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        matches!(self.kind(), IS_FALSE | IS_TRUE).then_some(self.kind() == IS_TRUE)
    }

    #[inline]
    pub fn as_int(&self) -> Option<isize> {
        if let View::Int(int) = self.view() { Some(int) } else { None }
    }

    #[inline]
    pub fn as_str(&self) -> Option<&Str> {
        if let View::Str(string) = self.view() { Some(string) } else { None }
    }

    #[inline]
    pub fn as_array(&self) -> Option<&Array> {
        if let View::Array(array) = self.view() { Some(array) } else { None }
    }

    #[inline]
    pub fn as_object(&self) -> Option<&Object> {
        if let View::Object(object) = self.view() { Some(object) } else { None }
    }

    /// The array without a second count on it, so that it can be changed in place.
    #[inline]
    pub fn into_array(self) -> Result<Array, Value> {
        if self.kind() != IS_ARRAY {
            return Err(self);
        }
        // SAFETY: it is an array, and our count moves into the result.
        Ok(unsafe {
            transmute::<*mut zend_refcounted_h, Array>(ManuallyDrop::new(self).payload.pointer)
        })
    }

    /// `$value === $text`
    #[inline]
    pub fn is_text(&self, text: &str) -> bool {
        self.as_str().is_some_and(|string| **string == *text.as_bytes())
    }

    /// `$value === $other`
    #[inline]
    pub fn is_identical(&self, other: &Value) -> bool {
        if self.is_null() || other.is_null() {
            return self.is_null() && other.is_null();
        }
        if self.as_str().zip(other.as_str()).is_some_and(|(left, right)| left.is(right)) {
            return true;
        }
        // SAFETY: both are initialized, and only read.
        unsafe { zend_is_identical(self.as_ptr(), other.as_ptr()) }
    }

    /// `(bool) $value`
    #[inline]
    pub fn is_truthy(&self) -> bool {
        // SAFETY: the value is initialized, and only read.
        self.as_bool().unwrap_or_else(|| unsafe { zend_is_true(self.as_ptr()) as u8 != 0 })
    }

    /// `(string) $value`, which may warn, throw and run `__toString()`.
    #[inline]
    pub fn cast_to_str(&self) -> Outcome<Str> {
        if let Some(string) = self.as_str() {
            return Ok(string.clone());
        }
        // SAFETY: the result is null after a throw, and otherwise a string that we own.
        unsafe {
            let raw = zval_try_get_string_func(self.as_ptr());
            let string = if raw.is_null() { return Err(Thrown) } else { Str::from_raw(raw) };
            check().map(|()| string)
        }
    }

    /// `(int) $value`
    #[inline]
    pub fn cast_to_int(&self) -> Outcome<isize> {
        if let Some(int) = self.as_int() {
            return Ok(int);
        }
        // SAFETY: the value is initialized, and only read.
        let int = unsafe { zval_get_long_func(self.as_ptr(), false) };
        check().map(|()| int as isize)
    }

    /// `(array) $value`
    pub fn cast_to_array(&self) -> Array {
        let mut value = self.resolved();
        // SAFETY: the copy is ours to convert in place.
        unsafe { convert_to_array(value.as_mut_ptr()) };
        value.into_array().unwrap_or_default()
    }

    /// Converts it as for a parameter of one scalar type in PHP code. `None` if it does not fit.
    pub(super) fn coerced(&self, kind: u32, strict: bool) -> Outcome<Option<Value>> {
        let mut value = self.resolved();
        let mask = if kind == _IS_BOOL { MAY_BE_BOOL } else { 1 << kind };
        // SAFETY: the copy is ours to convert in place.
        let fits = mask & (1 << value.kind()) != 0
            || unsafe { zend_verify_scalar_type_hint(mask, value.as_mut_ptr(), strict, false) };
        check().map(|()| fits.then_some(value))
    }

    /// As for a `string` parameter or result in weak mode. `None` if it does not fit.
    pub fn coerce_to_str(&self) -> Outcome<Option<Str>> {
        Ok(self.coerced(IS_STRING, false)?.and_then(|value| value.as_str().cloned()))
    }

    /// As for an `int` parameter in weak mode. `None` if it does not fit.
    pub fn coerce_to_int(&self) -> Outcome<Option<isize>> {
        Ok(self.coerced(IS_LONG, false)?.and_then(|value| value.as_int()))
    }

    /// The name of its type or class, for messages.
    pub fn type_name(&self) -> String {
        // SAFETY: the engine returns a static C string.
        let name = unsafe { CStr::from_ptr(zend_zval_type_name(self.as_ptr())) };
        let class = self.as_object().map(|object| object.class().name());
        String::from_utf8_lossy(class.as_deref().unwrap_or(name.to_bytes())).into_owned()
    }
}

impl Default for Value {
    #[inline]
    fn default() -> Value {
        Value::NULL
    }
}

impl Clone for Value {
    #[inline]
    fn clone(&self) -> Value {
        if self.type_info & REFCOUNTED != 0 {
            // SAFETY: the flag says that the payload points to a count.
            unsafe { (*self.payload.pointer).refcount += 1 };
        }
        Value { payload: self.payload, type_info: self.type_info, extra: 0 }
    }
}

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        if self.type_info & REFCOUNTED != 0 {
            // SAFETY: the flag says that we hold a count.
            unsafe { release(self.payload.pointer) };
        }
    }
}

/// Gives up one count. This can run destructors.
///
/// # Safety
/// The caller holds a count on `counted`, which is not immutable.
#[inline]
pub(super) unsafe fn release(counted: *mut zend_refcounted_h) {
    // SAFETY: as the engine's `GC_DTOR`: free it, or note it as a possible part of a cycle.
    unsafe {
        (*counted).refcount -= 1;
        if (*counted).refcount == 0 {
            rc_dtor_func(counted.cast());
        } else if (*counted).u.type_info & (GC_INFO_MASK | GC_NOT_COLLECTABLE) == 0 {
            gc_possible_root(counted.cast());
        }
    }
}

macro_rules! conversions {
    ($($name:ident: $type:ty => $value:expr,)*) => {$(
        impl From<$type> for Value {
            #[inline]
            fn from($name: $type) -> Value {
                $value
            }
        }
    )*};
}

conversions! {
    _nothing: () => Value::NULL,
    flag: bool => Value::scalar(IS_FALSE + u32::from(flag), 0),
    int: isize => Value::scalar(IS_LONG, int),
    count: usize => Value::scalar(IS_LONG, count as isize),
    float: f64 => Value { payload: Payload { float }, type_info: IS_DOUBLE, extra: 0 },
    bytes: &[u8] => Str::new(bytes).into(),
    text: &str => Str::new(text.as_bytes()).into(),
    string: Str => {
        let type_info = if string.is_interned() { IS_INTERNED_STRING_EX } else { IS_STRING_EX };
        Value::counted(type_info, ManuallyDrop::new(string).as_ptr())
    },
    literal: &'static Literal => Value::counted(IS_INTERNED_STRING_EX, ManuallyDrop::new(literal.get()).as_ptr()),
    array: Array => {
        let type_info = if array.is_immutable() { IS_ARRAY } else { IS_ARRAY_EX };
        Value::counted(type_info, ManuallyDrop::new(array).as_ptr())
    },
    object: Object => Value::counted(IS_OBJECT_EX, ManuallyDrop::new(object).as_ptr()),
}

impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline]
    fn from(option: Option<T>) -> Value {
        option.map_or(Value::NULL, Into::into)
    }
}
