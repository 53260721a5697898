//! PHP objects and their properties.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use super::class::SlotType;
use super::error::{Outcome, Thrown, check, throw};
use super::sys::*;
use super::value::release;
use super::{Array, Class, Literal, Str, Value};

/// A counted reference to a PHP object.
#[repr(transparent)]
pub struct Object(pub(super) NonNull<zend_object>);

impl Object {
    #[inline]
    pub(super) fn as_ptr(&self) -> *mut zend_object {
        self.0.as_ptr()
    }

    #[inline]
    pub fn class(&self) -> Class {
        // SAFETY: a live object has a class.
        unsafe { Class::from_raw((*self.as_ptr()).ce) }
    }

    /// A declared property by position, counting from the first of the oldest ancestor. Throws
    /// unless there is one that can hold any value.
    #[inline]
    pub fn slot(&self, index: usize) -> Outcome<Variable<'_>> {
        let Some(SlotType::Untyped | SlotType::Mixed) = self.class().slot_type(index) else {
            return Err(unexpected_properties(self.class()));
        };
        // SAFETY: the object has that many slots.
        let slot =
            unsafe { (&raw mut (*self.as_ptr()).properties_table).cast::<zval>().add(index) };
        Ok(Variable(slot, PhantomData))
    }

    /// `$object->$name`, as a method of the object's class would read it.
    pub fn property(&self, name: &Str) -> Outcome<Value> {
        let mut scratch = Value::UNDEFINED;
        // SAFETY: the result points into the object or at `scratch`, and is copied at once.
        let value = unsafe {
            let found = zend_read_property_ex(
                self.class().as_ptr(),
                self.as_ptr(),
                name.as_ptr(),
                false,
                scratch.as_mut_ptr(),
            );
            Value::borrow(found).resolved()
        };
        check().map(|()| value)
    }

    /// `$object->$name = $value`, as a method of the object's class would write it.
    pub fn set_property(&self, name: &Str, value: impl Into<Value>) -> Outcome<()> {
        // SAFETY: all are live, and the engine takes its own count on the value.
        unsafe {
            zend_update_property_ex(
                self.class().as_ptr(),
                self.as_ptr(),
                name.as_ptr(),
                value.into().as_mut_ptr(),
            )
        };
        check()
    }

    /// `$object->$name( ...$arguments )`, for a declared method with a lower-case name.
    pub fn call(&self, name: &str, arguments: &[Value]) -> Outcome<Value> {
        match self.class().method(name) {
            Some(method) => method.call_on(self, arguments),
            None => Err(super::class::undefined_method(name)),
        }
    }
}

#[cold]
fn unexpected_properties(class: Class) -> Thrown {
    let name = class.printable_name();
    throw(
        "Error",
        &format!("{name} does not declare the untyped properties that native code expects"),
    )
}

impl Clone for Object {
    #[inline]
    fn clone(&self) -> Object {
        // SAFETY: we hold a count.
        unsafe { (*self.as_ptr()).gc.refcount += 1 };
        Object(self.0)
    }
}

impl Drop for Object {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: we hold a count.
        unsafe { release(self.as_ptr().cast()) };
    }
}

/// The storage of a property that can hold any value, or an argument that is passed by reference.
#[derive(Clone, Copy)]
pub struct Variable<'a>(pub(super) *mut zval, pub(super) PhantomData<&'a Object>);

impl Variable<'_> {
    /// No caller may let PHP code run while it holds the result.
    #[inline]
    fn peek(&self) -> &Value {
        // SAFETY: the slot lives as long as its object.
        unsafe { Value::borrow(self.0) }
    }

    /// The value, which is null if the property is unset.
    #[inline]
    pub fn get(self) -> Value {
        self.peek().resolved()
    }

    #[inline]
    pub fn is_unset(self) -> bool {
        self.peek().kind() == IS_UNDEF
    }

    pub fn is_reference(self) -> bool {
        self.peek().kind() == IS_REFERENCE
    }

    #[inline]
    pub fn as_int(self) -> Option<isize> {
        self.peek().as_int().or_else(|| self.as_int_by_reference())
    }

    #[cold]
    fn as_int_by_reference(self) -> Option<isize> {
        self.get().as_int()
    }

    // The next five answer at once for the usual case, and say no to a reference.

    #[inline]
    pub fn is_null(self) -> bool {
        self.peek().kind() == IS_NULL
    }

    #[inline]
    pub fn as_str(self) -> Option<Str> {
        self.peek().as_str().cloned()
    }

    #[inline]
    pub fn holds(self, string: &Str) -> bool {
        self.peek().as_str().is_some_and(|held| held.is(string))
    }

    #[inline]
    pub fn array_len(self) -> Option<usize> {
        // Comparing an address is quicker than reading from it.
        self.peek().as_array().map(|array| if array.is_the_empty_array() { 0 } else { array.len() })
    }

    /// Which of these very literals it holds.
    #[inline]
    pub fn position_in(self, literals: &'static [Literal]) -> Option<usize> {
        self.peek().as_str()?.position_in(literals)
    }

    #[inline]
    pub fn set(self, value: impl Into<Value>) {
        if self.is_reference() {
            return self.set_through_reference(value.into());
        }
        // SAFETY: the slot may hold any value.
        unsafe { value.into().swap_into(self.0) };
    }

    /// A typed property that shares the reference converts the value, or throws.
    #[cold]
    fn set_through_reference(self, value: Value) {
        // SAFETY: the slot holds a reference, which takes over the value's count.
        unsafe {
            let reference = (*self.0).value.ref_;
            if (*reference).sources.ptr.is_null() {
                value.swap_into(&raw mut (*reference).val);
            } else {
                zend_try_assign_typed_ref_zval(reference, ManuallyDrop::new(value).as_ptr());
            }
        }
    }

    /// As [`Variable::set`]. One literal takes the place of another in a single write.
    #[inline]
    pub fn set_literal(self, literal: &'static Literal) {
        if self.peek().type_info != IS_INTERNED_STRING_EX {
            return self.set_slowly(literal.get());
        }
        // SAFETY: the type stays as it is, and neither string has a count.
        unsafe { (*self.0).value.str_ = ManuallyDrop::new(literal.get()).as_ptr() };
    }

    /// As [`Variable::set`], without taking up room in a hot function.
    #[cold]
    #[inline(never)]
    pub fn set_slowly(self, value: impl Into<Value>) {
        self.set(value);
    }

    /// The engine's caches never answer for an unset property, so each access reaches our handlers.
    #[inline]
    pub fn unset(self) {
        // SAFETY: any declared property may be unset.
        unsafe { Value::UNDEFINED.swap_into(self.0) };
    }

    /// Changes the array in this slot in place. As in PHP, null starts a new one.
    #[inline]
    pub fn update_array<T>(self, change: impl FnOnce(&mut Array) -> T) -> Outcome<T> {
        let mut array = match self.get().into_array() {
            Ok(array) => array,
            Err(other) if other.is_null() => Array::new(),
            Err(_) => return Err(throw("Error", "Cannot use this property as an array")),
        };
        // With the slot's count gone, the change needs no copy. An array fits any type it had.
        self.set(Array::new());
        let result = change(&mut array);
        self.set(array);
        Ok(result)
    }
}
