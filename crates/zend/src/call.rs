//! Calls from Rust into PHP. No `RefCell` borrow may be held across one.

use std::cell::Cell;
use std::ptr::{self, NonNull};

use super::error::{Outcome, check, throw};
use super::sys::*;
use super::{Class, Object, Str, Value};

/// Each call that comes back into Rust and calls out again uses up native stack. A callback
/// that recurses without end must get an `Error` well before that stack, or a fiber's, is full.
const MAX_DEPTH: u32 = 256;

per_thread!(static DEPTH: Cell<u32> = Cell::new(0));

/// A fatal error skips the counting down.
pub(super) fn reset_depth() {
    DEPTH.with(|depth| depth.set(0));
}

/// Runs an engine call that writes its result to the given `zval`.
#[inline]
fn guarded(call: impl FnOnce(*mut zval)) -> Outcome<Value> {
    DEPTH.with(|depth| {
        if depth.get() >= MAX_DEPTH {
            return Err(too_deep());
        }
        let mut result = Value::UNDEFINED;
        depth.set(depth.get() + 1);
        call(result.as_mut_ptr());
        depth.set(depth.get().saturating_sub(1));
        check()?;
        Ok(if result.kind() == IS_REFERENCE { result.resolved() } else { result })
    })
}

#[cold]
fn too_deep() -> super::Thrown {
    let (name, depth) = (super::loading::name(), MAX_DEPTH);
    throw(
        "Error",
        &format!("Callbacks from {name} are nested more than {depth} deep. Infinite recursion?"),
    )
}

/// A declared function or method. It is valid until the request ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Function(NonNull<zend_function>);

impl Function {
    /// # Safety
    /// `raw` is null, or comes from a function table.
    pub(super) unsafe fn from_raw(raw: *mut zend_function) -> Option<Function> {
        NonNull::new(raw).map(Function)
    }

    /// A global function by its name in lower case.
    pub fn named(name: &str) -> Option<Function> {
        // SAFETY: the result is null or comes from the function table.
        unsafe { Function::from_raw(zend_fetch_function_str(name.as_ptr().cast(), name.len())) }
    }

    pub fn is_written_in_php(self) -> bool {
        // SAFETY: the function is live, and every kind has this member.
        u32::from(unsafe { self.0.as_ref().type_ }) != ZEND_INTERNAL_FUNCTION
    }

    /// The file that declares it, unless it is built in.
    pub fn file(self) -> Option<Str> {
        // SAFETY: a function that is written in PHP has a file name.
        self.is_written_in_php().then(|| unsafe { Str::share(self.0.as_ref().op_array.filename) })
    }

    pub fn is_preloaded(self) -> bool {
        // SAFETY: the function is live, and every kind has this member.
        unsafe { self.0.as_ref().common.fn_flags & ZEND_ACC_PRELOADED != 0 }
    }

    /// The class that declares it, or that takes it from a trait.
    pub fn scope(self) -> Option<Class> {
        // SAFETY: the function is live, and its scope is null or a linked class.
        unsafe {
            NonNull::new(self.0.as_ref().common.scope).map(|class| Class::from_raw(class.as_ptr()))
        }
    }

    #[inline]
    fn invoke(
        self,
        this: *mut zend_object,
        class: Option<Class>,
        arguments: &[Value],
    ) -> Outcome<Value> {
        // SAFETY: the function is live.
        let is_static = unsafe { self.0.as_ref().common.fn_flags & ZEND_ACC_STATIC != 0 };
        // A method's code finds properties and native state where its own class has them.
        let fits = match (self.scope(), class) {
            (Some(scope), Some(class)) => class.is_a(scope) && is_static == this.is_null(),
            (scope, class) => scope.is_none() && class.is_none(),
        };
        assert!(
            fits,
            "a method needs an object or class of its own kind, and a function takes none"
        );
        let (class, count) = (class.map_or(ptr::null_mut(), Class::as_ptr), arguments.len() as u32);
        // SAFETY: the engine copies the arguments into the new frame, and the caller keeps `this` alive.
        guarded(|result| unsafe {
            zend_call_known_function(
                self.0.as_ptr(),
                this,
                class,
                result,
                count,
                arguments.as_ptr().cast_mut().cast(),
                ptr::null_mut(),
            );
        })
    }

    pub fn call(self, arguments: &[Value]) -> Outcome<Value> {
        self.invoke(ptr::null_mut(), None, arguments)
    }

    /// Calls a method of the object's class, or of an ancestor.
    #[inline]
    pub fn call_on(self, object: &Object, arguments: &[Value]) -> Outcome<Value> {
        self.invoke(object.as_ptr(), Some(object.class()), arguments)
    }

    /// Calls a static method of `class` or of an ancestor. `static` then names `class`.
    pub fn call_static(self, class: Class, arguments: &[Value]) -> Outcome<Value> {
        self.invoke(ptr::null_mut(), Some(class), arguments)
    }
}

/// Calls a global function by its name in lower case. Throws if there is none.
pub fn call_function(name: &str, arguments: &[Value]) -> Outcome<Value> {
    let function = Function::named(name)
        .ok_or_else(|| throw("Error", &format!("Call to undefined function {name}()")))?;
    function.call(arguments)
}

/// Anything that PHP can call, resolved once in the scope of the code that passed it.
#[derive(Clone)]
pub struct Callable(Value);

super::trace!(Callable: 0);

impl Callable {
    pub fn new(value: &Value) -> Outcome<Callable> {
        let closure = Class::named("Closure")?;
        if value.as_object().is_some_and(|object| object.class() == closure) {
            return Ok(Callable(value.clone()));
        }
        // `fromCallable()` checks visibility from the nearest PHP frame, which is our caller's.
        let from_callable = closure.method("fromcallable").expect("Closure::fromCallable() exists");
        from_callable.call_static(closure, std::slice::from_ref(value)).map(Callable)
    }

    /// The closure.
    pub fn value(&self) -> &Value {
        &self.0
    }

    #[inline]
    pub fn call(&self, arguments: &[Value]) -> Outcome<Value> {
        let closure = self.0.as_object().expect("a callable is a closure").as_ptr();
        let (mut class, mut function, mut this) =
            (ptr::null_mut(), ptr::null_mut(), ptr::null_mut());
        // SAFETY: a closure's handler gives its function and bound object, which live as long
        // as it does. The engine copies the arguments into the new frame.
        guarded(|result| unsafe {
            let resolve = (*(*closure).handlers).get_closure.unwrap_unchecked();
            resolve(closure, &mut class, &mut function, &mut this, false);
            let (count, arguments) = (arguments.len() as u32, arguments.as_ptr().cast_mut().cast());
            zend_call_known_function(
                function,
                this,
                class,
                result,
                count,
                arguments,
                ptr::null_mut(),
            );
        })
    }
}
