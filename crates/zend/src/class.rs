//! PHP classes.

use std::ptr::{self, NonNull};

use super::error::{Outcome, Thrown, check, throw};
use super::sys::*;
use super::{Function, Object, Str, Value};

/// A class. It is valid until the request ends, and no Rust value outlives the request.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Class(NonNull<zend_class_entry>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SlotType {
    Untyped,
    Mixed,
    /// The engine relies on a narrower type, or on `readonly`.
    Restricted,
}

impl Class {
    /// # Safety
    /// `raw` is a linked class.
    #[inline]
    pub(super) unsafe fn from_raw(raw: *mut zend_class_entry) -> Class {
        // SAFETY: a class is not null.
        Class(unsafe { NonNull::new_unchecked(raw) })
    }

    #[inline]
    pub(super) fn as_ptr(self) -> *mut zend_class_entry {
        self.0.as_ptr()
    }

    /// The class of that name if it is declared. No autoloader runs.
    pub fn declared(name: &str) -> Option<Class> {
        // SAFETY: the class table maps lower-case names to classes.
        unsafe {
            let table = (*ext_php_rs_compiler_globals()).class_table;
            let class =
                NonNull::new(zend_hash_str_find_ptr_lc(table, name.as_ptr().cast(), name.len()))?
                    .cast::<zend_class_entry>();
            (class.as_ref().ce_flags & ZEND_ACC_LINKED != 0).then_some(Class(class))
        }
    }

    /// The class of that name, autoloaded if need be. Throws if there is none.
    pub fn named(name: &str) -> Outcome<Class> {
        // SAFETY: the name is live, and the result is null or a linked class.
        let found =
            unsafe { zend_lookup_class_ex(Str::new(name.as_bytes()).as_ptr(), ptr::null_mut(), 0) };
        check()?;
        NonNull::new(found)
            .map(Class)
            .ok_or_else(|| throw("Error", &format!("Class \"{name}\" not found")))
    }

    pub fn name(self) -> Str {
        // SAFETY: a class has a name.
        unsafe { Str::share((*self.as_ptr()).name) }
    }

    /// The name of an anonymous class goes on with its file, which this leaves out.
    pub(super) fn printable_name(self) -> String {
        let name = self.name();
        String::from_utf8_lossy(name.split(|&byte| byte == 0).next().unwrap_or_default()).into()
    }

    /// The file that declares it, unless it is built in.
    pub fn file(self) -> Option<Str> {
        // SAFETY: a user class has a file name.
        unsafe {
            ((*self.as_ptr()).type_ as u32 != INTERNAL_CLASS)
                .then(|| Str::share((*self.as_ptr()).info.user.filename))
        }
    }

    pub fn is_preloaded(self) -> bool {
        // SAFETY: the class is live.
        unsafe { (*self.as_ptr()).ce_flags & ZEND_ACC_PRELOADED != 0 }
    }

    #[inline]
    pub fn slot_count(self) -> usize {
        // SAFETY: the class is live.
        unsafe { (*self.as_ptr()).default_properties_count as usize }
    }

    /// What the property in that slot is declared to hold, if there is one.
    #[inline]
    pub(super) fn slot_type(self, index: usize) -> Option<SlotType> {
        // SAFETY: the class is live. Its table has a place for each slot, null for one that is unused.
        let info = unsafe {
            let class = self.0.as_ref();
            if index >= self.slot_count() {
                return None;
            } else if class.ce_flags & ZEND_ACC_HAS_TYPE_HINTS == 0 {
                return Some(SlotType::Untyped);
            }
            (*class.properties_info_table.add(index)).as_ref()
        };
        Some(match info.map(|info| (info.type_.type_mask, info.flags & ZEND_ACC_READONLY)) {
            None | Some((0, _)) => SlotType::Untyped,
            Some((mask, 0)) if mask & MAY_BE_ANY == MAY_BE_ANY => SlotType::Mixed,
            Some(_) => SlotType::Restricted,
        })
    }

    /// This class, then each of its ancestors.
    pub fn lineage(self) -> impl Iterator<Item = Class> {
        std::iter::successors(Some(self), |class| {
            // SAFETY: in a linked class, this member is the parent or null.
            NonNull::new(unsafe { (*class.as_ptr()).__bindgen_anon_1.parent }).map(Class)
        })
    }

    /// Whether it is, extends or implements the other.
    #[inline]
    pub fn is_a(self, other: Class) -> bool {
        // SAFETY: both are linked.
        self == other || unsafe { instanceof_function_slow(self.as_ptr(), other.as_ptr()) }
    }

    /// A method, inherited or not, by its name in lower case.
    pub fn method(self, name: &str) -> Option<Function> {
        // SAFETY: the table maps lower-case names to functions.
        unsafe {
            let found = zend_hash_str_find(
                &raw const (*self.as_ptr()).function_table,
                name.as_ptr().cast(),
                name.len(),
            );
            Function::from_raw(found.as_ref()?.value.func)
        }
    }

    /// The method of that name, if a class other than the `native` ones declares it.
    pub fn override_of(self, name: &str, native: &[Option<Class>]) -> Option<Function> {
        self.method(name).filter(|method| !native.contains(&method.scope()))
    }

    /// `$class::$name( ...$arguments )`, for a declared method with a lower-case name.
    pub fn call_static(self, name: &str, arguments: &[Value]) -> Outcome<Value> {
        let method = self.method(name).ok_or_else(|| undefined_method(name))?;
        method.call_static(self, arguments)
    }

    /// `static::NAME`
    pub fn constant(self, name: &Str) -> Outcome<Value> {
        // SAFETY: the result is null after a throw, and otherwise copied at once.
        unsafe {
            let found =
                zend_get_class_constant_ex(self.name().as_ptr(), name.as_ptr(), self.as_ptr(), 0);
            if found.is_null() { Err(Thrown) } else { Ok(Value::borrow(found).resolved()) }
        }
    }

    /// A new object whose constructor has not run.
    #[inline]
    pub fn instantiate(self) -> Outcome<Object> {
        let mut value = std::mem::ManuallyDrop::new(Value::NULL);
        // SAFETY: on success the value is an object with one count, which moves into the result.
        unsafe {
            if object_init_ex(value.as_mut_ptr(), self.as_ptr()) != SUCCESS {
                return Err(Thrown);
            }
            Ok(Object(NonNull::new_unchecked(value.payload.pointer.cast())))
        }
    }

    /// `new $class( ...$arguments )`, whatever the constructor's visibility.
    pub fn construct(self, arguments: &[Value]) -> Outcome<Object> {
        let object = self.instantiate()?;
        // SAFETY: this member is a function or null.
        if let Some(constructor) = unsafe { Function::from_raw((*self.as_ptr()).constructor) } {
            constructor.call_on(&object, arguments)?;
        }
        Ok(object)
    }
}

pub(super) fn undefined_method(name: &str) -> Thrown {
    throw("Error", &format!("Call to undefined method {name}()"))
}
