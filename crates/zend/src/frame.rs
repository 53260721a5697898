//! Calls from PHP into Rust.

use std::marker::PhantomData;

use super::error::{Outcome, Thrown, argument_type_error, throw};
use super::panic::contain;
use super::sys::*;
use super::{Array, Class, Instance, Native, Object, Str, Value, Variable, fatal, jit};

/// A call of a native function. Arguments count from 0, and surplus ones are ignored.
///
/// The engine checks no types for native functions. The typed readers check and convert
/// as it would for a function written in PHP.
#[derive(Clone, Copy)]
pub struct Call<'a>(pub(super) *mut zend_execute_data, PhantomData<&'a Value>);

/// The body of every native function: see [`super::declare`].
///
/// # Safety
/// The arguments are the ones that the engine passes to a function's handler.
#[inline]
pub(super) unsafe fn enter<T: Into<Value>>(
    frame: *mut zend_execute_data,
    result: *mut zval,
    required: usize,
    body: impl FnOnce(Call) -> Outcome<T>,
) {
    let call = Call(frame, PhantomData);
    // SAFETY: as the caller promises.
    unsafe {
        if jit::is_misdirected(frame) {
            return jit::pass_on(call, result);
        }
    }
    let outcome = contain(|| {
        if call.count() < required { Err(too_few(call.count(), required)) } else { body(call) }
    });
    if let Ok(value) = outcome {
        // SAFETY: the engine has set the result to null, which needs no dropping.
        std::mem::forget(unsafe { value.into().swap_into(result) });
    }
    // We ignore surplus arguments, as the PHP methods that we replace do. A debug build of PHP
    // takes that for a fault, unless the frame has lost its function, as a closure's does.
    // SAFETY: the call is over, and the engine is prepared for that.
    #[cfg(php_debug)]
    unsafe {
        if call.count() > (*(*frame).func).common.num_args as usize {
            (*frame).func = std::ptr::null_mut();
        }
    }
}

#[cold]
fn too_few(given: usize, required: usize) -> Thrown {
    throw(
        "ArgumentCountError",
        &format!("Too few arguments: {given} passed and at least {required} expected"),
    )
}

struct SharedNull(Value);
// SAFETY: null has no count to race on.
unsafe impl Sync for SharedNull {}
static NULL: SharedNull = SharedNull(Value::NULL);

impl<'a> Call<'a> {
    /// For [`declare`](crate::declare): gives a closure its argument's type, and converts its result.
    #[doc(hidden)]
    #[inline]
    pub fn answer<T: Into<Value>>(self, body: impl FnOnce(Self) -> Outcome<T>) -> Outcome<Value> {
        body(self).map(Into::into)
    }

    #[inline]
    fn this_value(self) -> &'a Value {
        // SAFETY: the frame lives as long as the call.
        unsafe { Value::borrow(&raw const (*self.0).This) }
    }

    #[inline]
    pub fn count(self) -> usize {
        // SAFETY: the frame lives as long as the call.
        unsafe { (*self.0).This.u2.num_args as usize }
    }

    #[inline]
    pub(super) fn raw(self, position: usize) -> Option<*mut zval> {
        const HEADER: usize = size_of::<zend_execute_data>().div_ceil(size_of::<zval>());
        // SAFETY: a native function's arguments follow the frame's header.
        (position < self.count()).then(|| unsafe { self.0.cast::<zval>().add(HEADER + position) })
    }

    /// An argument, if it was passed.
    #[inline]
    pub fn optional(self, position: usize) -> Option<&'a Value> {
        // SAFETY: the frame owns its arguments, and nothing changes them during the call.
        self.raw(position).map(|raw| unsafe { Value::borrow(raw) })
    }

    /// An argument, or null if it was left out.
    #[inline]
    pub fn value(self, position: usize) -> &'a Value {
        self.optional(position).unwrap_or(&NULL.0)
    }

    /// An argument that is declared with `&`, if it was passed.
    pub fn reference(self, position: usize) -> Option<Variable<'a>> {
        self.raw(position).map(|raw| Variable(raw, PhantomData)).filter(|slot| slot.is_reference())
    }

    /// Whether named arguments were passed that only a variadic parameter can take.
    pub fn extra_named(self) -> Option<Array> {
        // SAFETY: the flag says that the member is an array.
        (self.this_value().type_info & ZEND_CALL_HAS_EXTRA_NAMED_PARAMS != 0)
            .then(|| Array::clone(&*unsafe { Array::peek((*self.0).extra_named_params) }))
    }

    #[cold]
    fn scalar(self, position: usize, kind: u32, expected: &str) -> Outcome<Value> {
        // SAFETY: the caller's frame and its function outlive this call.
        let caller =
            unsafe { (*self.0).prev_execute_data.as_ref().and_then(|frame| frame.func.as_ref()) };
        // SAFETY: every kind of function has the common members.
        let strict = caller
            .is_some_and(|caller| unsafe { caller.common.fn_flags } & ZEND_ACC_STRICT_TYPES != 0);
        self.value(position)
            .coerced(kind, strict)?
            .ok_or_else(|| self.type_error(position, expected))
    }

    /// Throws PHP's usual `TypeError` for an argument.
    pub fn type_error(self, position: usize, expected: &str) -> Thrown {
        argument_type_error(position, expected, self.value(position))
    }

    #[inline]
    pub fn string(self, position: usize) -> Outcome<Str> {
        match self.value(position).as_str() {
            Some(string) => Ok(string.clone()),
            None => self.scalar(position, IS_STRING, "string")?.cast_to_str(),
        }
    }

    /// For `?string`. Left out, it is null.
    #[inline]
    pub fn nullable_string(self, position: usize) -> Outcome<Option<Str>> {
        if self.value(position).is_null() { Ok(None) } else { self.string(position).map(Some) }
    }

    #[inline]
    pub fn int(self, position: usize) -> Outcome<isize> {
        self.value(position)
            .as_int()
            .map_or_else(|| self.scalar(position, IS_LONG, "int")?.cast_to_int(), Ok)
    }

    #[inline]
    pub fn bool(self, position: usize) -> Outcome<bool> {
        self.value(position)
            .as_bool()
            .map_or_else(|| Ok(self.scalar(position, _IS_BOOL, "bool")?.is_truthy()), Ok)
    }

    /// For `array`. Left out, it is empty.
    pub fn array(self, position: usize) -> Outcome<Array> {
        let Some(value) = self.optional(position) else { return Ok(Array::new()) };
        value.as_array().cloned().ok_or_else(|| self.type_error(position, "array"))
    }

    /// For a parameter whose type is a class.
    pub fn object(self, position: usize, class: &str) -> Outcome<&'a Object> {
        let fits = |object: &&Object| {
            Class::declared(class).is_some_and(|class| object.class().is_a(class))
        };
        self.value(position)
            .as_object()
            .filter(fits)
            .ok_or_else(|| self.type_error(position, class))
    }

    /// `$this`, unless the function is static.
    #[inline]
    pub fn this_object(self) -> Option<&'a Object> {
        self.this_value().as_object()
    }

    /// `$this` with its native state. Anyone can use a trait, so this is checked.
    #[inline]
    pub fn this<T: Native>(self) -> Outcome<Instance<'a, T>> {
        self.this_object().and_then(Instance::of).ok_or_else(|| self.no_state())
    }

    #[cold]
    fn no_state(self) -> Thrown {
        match self.this_object().filter(|this| fatal::is_interrupted(this)) {
            Some(this) => fatal::interrupted(this.class()),
            None => throw("Error", "This method needs an object of its own native class"),
        }
    }

    /// Whether a fatal error has put `$this` out of use, so that [`Call::this`] would throw.
    pub fn is_this_interrupted(self) -> bool {
        self.this_object().is_some_and(fatal::is_interrupted)
    }

    /// The class that `static` names in a method.
    pub fn called_class(self) -> Class {
        self.this_object().map(Object::class).unwrap_or_else(|| {
            // SAFETY: in a frame without an object, this member is the called class or null.
            let class = unsafe { (*self.0).This.value.ce };
            assert!(!class.is_null(), "only a method has a called class");
            // SAFETY: a called class is linked.
            unsafe { Class::from_raw(class) }
        })
    }
}
