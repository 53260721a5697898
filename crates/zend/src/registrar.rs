//! Declares functions, classes and traits at start-up.

use std::ffi::c_int;
use std::ptr;

use smallvec::SmallVec;

use super::frame::enter;
use super::signature::{Arena, END, required_count};
use super::string::intern;
use super::sys::*;
use super::{Call, Class, Native, Outcome, Value, native};

/// A native function or method: see [`declare`].
#[derive(Clone, Copy)]
pub struct Declared {
    pub signature: &'static str,
    /// How many arguments a call must have.
    pub required: usize,
    pub(super) handler: unsafe extern "C" fn(*mut zend_execute_data, *mut zval),
}

/// The code of one native function. [`declare`] implements this.
pub trait Body {
    const SIGNATURE: &str;

    fn run(call: Call) -> Outcome<Value>;
}

impl Declared {
    pub const fn of<B: Body>() -> Declared {
        let required = required_count(B::SIGNATURE);
        Declared { signature: B::SIGNATURE, required, handler: handler::<B> }
    }
}

unsafe extern "C" fn handler<B: Body>(frame: *mut zend_execute_data, result: *mut zval) {
    // SAFETY: only the engine calls a handler.
    unsafe { enter(frame, result, const { required_count(B::SIGNATURE) }, B::run) }
}

/// Lists native functions, each as its PHP signature and a `Fn(Call) -> Outcome<impl Into<Value>>`:
///
/// ```text
/// const METHODS: &[Declared] = declare! {
///     "static is_void($tag_name): bool" => |call| Ok(is_void(&call.string(0)?)),
/// };
/// ```
#[macro_export]
macro_rules! declare {
    ($($signature:expr => $body:expr),* $(,)?) => {
        const { &[$({
            struct Function;
            impl $crate::Body for Function {
                const SIGNATURE: &str = $signature;

                #[inline]
                fn run(call: $crate::Call) -> $crate::Outcome<$crate::Value> {
                    call.answer($body)
                }
            }
            $crate::Declared::of::<Function>()
        }),*] }
    };
}

/// One list of functions, or several in a chain.
pub trait Functions: IntoIterator<Item = &'static Declared> {}

impl<T: IntoIterator<Item = &'static Declared>> Functions for T {}

/// Exists only during start-up.
pub struct Registrar(pub(super) Arena);

/// A class that is being declared.
pub struct NewClass(*mut zend_class_entry);

impl Registrar {
    fn entries(&mut self, functions: impl Functions) -> *const zend_function_entry {
        // On the stack: touching fresh pages of the heap would be a good part of a start.
        let entries = functions.into_iter().map(|function| self.0.function(function));
        let entries: SmallVec<[_; 64]> = entries.chain([END]).collect();
        self.0.store(&entries)
    }

    /// Each name includes its namespace.
    pub fn functions(&mut self, functions: impl Functions) {
        // SAFETY: the entries end properly, and stay for as long as the library is loaded.
        unsafe {
            zend_register_functions(
                ptr::null_mut(),
                self.entries(functions),
                ptr::null_mut(),
                MODULE_PERSISTENT as c_int,
            )
        };
    }

    fn register(
        &mut self,
        name: &str,
        flags: u32,
        parent: Option<&str>,
        methods: impl Functions,
    ) -> NewClass {
        let parent = parent.map_or(ptr::null_mut(), |name| {
            Class::declared(name).expect("the parent is declared").as_ptr()
        });
        // SAFETY: as the engine's `INIT_CLASS_ENTRY`. It copies the template.
        unsafe {
            let mut template: zend_class_entry = std::mem::zeroed();
            template.name = intern(name.as_bytes(), true);
            template.ce_flags = flags;
            template.info.internal.builtin_functions = self.entries(methods);
            #[cfg(php83)]
            {
                template.default_object_handlers = &raw const std_object_handlers;
            }
            let class = NewClass(zend_register_internal_class_ex(&mut template, parent));
            class.with_flags(flags)
        }
    }

    pub fn class(&mut self, name: &str, parent: Option<&str>, methods: impl Functions) -> NewClass {
        self.register(name, 0, parent, methods)
    }

    /// A class whose objects carry a `T`.
    pub fn native_class<T: Native>(&mut self, name: &str, methods: impl Functions) -> NewClass {
        let class = self.class(name, None, methods);
        // SAFETY: this is start-up, and the class is new.
        unsafe { native::attach::<T>(class.0) };
        class
    }

    pub fn add_trait(&mut self, name: &str, methods: impl Functions) {
        self.register(name, ZEND_ACC_TRAIT, None, methods);
    }
}

impl NewClass {
    fn with_flags(self, flags: u32) -> NewClass {
        // SAFETY: the class is ours, and not in use yet.
        unsafe { (*self.0).ce_flags |= flags };
        self
    }

    /// Adds one of PHP's own interfaces.
    pub fn implementing(self, interface: &str) -> NewClass {
        let interface = Class::declared(interface).expect("the interface is declared");
        // SAFETY: the class is ours and not in use yet, and the interface lasts as long.
        unsafe { zend_do_implement_interface(self.0, interface.as_ptr()) };
        self
    }

    /// Final, and without dynamic properties.
    pub fn closed(self) -> NewClass {
        self.with_flags(ZEND_ACC_FINAL | ZEND_ACC_NO_DYNAMIC_PROPERTIES)
    }

    /// Closed, and not serializable.
    pub fn sealed(self) -> NewClass {
        self.closed().with_flags(ZEND_ACC_NOT_SERIALIZABLE)
    }
}
