//! PHP objects that carry Rust state.

use std::cell::UnsafeCell;
use std::ffi::c_int;
use std::marker::PhantomData;
use std::mem::{ManuallyDrop, MaybeUninit, offset_of};
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::{self, NonNull};

use super::error::contain;
use super::lazy_properties::{self, reveal};
use super::sys::*;
use super::{Class, Object, Slot, Value};

/// The Rust state of a class's objects, and of its subclasses' objects.
pub trait Native: Sized + 'static {
    /// Whether `clone` is allowed. If so, implement [`Native::copy_from`].
    const CLONEABLE: bool = false;
    /// Whether some declared properties stay unset until [`Native::reveal`] is called.
    const HAS_LAZY_PROPERTIES: bool = false;
    /// How many untyped properties a subclass has to declare, for [`Instance::slot`].
    /// The objects of a class with fewer get no state.
    const SLOTS: usize = 0;

    /// `static HANDLERS: Handlers = Handlers::new(); &HANDLERS`. Its address identifies the type.
    fn handlers() -> &'static Handlers;

    /// The state before any constructor runs. This must not panic or call PHP.
    fn create(class: Class) -> Self;

    /// Called once the declared properties have their defaults. This must not panic or call PHP.
    fn created(_this: Instance<Self>) {}

    /// Makes a new object a clone of `source`. Declared properties are copied afterwards.
    fn copy_from(&self, _source: &Self) {}

    /// The native part of `==`.
    fn equals(&self, _other: &Self) -> bool {
        true
    }

    /// Shows the cycle collector each array and object that the state holds a count on, once.
    /// Showing too few only leaks, so use `try_borrow()` and skip what is in use.
    fn trace(&self, _tracer: &mut Tracer) {}

    /// PHP code is about to use the named property, or all of them.
    fn reveal(_this: Instance<Self>, _property: Option<&[u8]>) {}
}

/// The engine's table of handlers for one [`Native`] type.
pub struct Handlers(UnsafeCell<MaybeUninit<zend_object_handlers>>);

// SAFETY: it is written only at start-up, before any thread serves a request.
unsafe impl Sync for Handlers {}

impl Handlers {
    #[allow(clippy::new_without_default, reason = "it only ever fills a static")]
    pub const fn new() -> Handlers {
        Handlers(UnsafeCell::new(MaybeUninit::uninit()))
    }

    #[inline(always)]
    fn as_ptr(&self) -> *mut zend_object_handlers {
        self.0.get().cast()
    }
}

/// The declared properties follow the engine's object, so that comes last.
#[repr(C)]
struct Layout<T> {
    state: T,
    object: zend_object,
}

/// An object together with its state, to which it derefs.
///
/// It is a borrow of an [`Object`]. The copy of the pointer in it can stay in a register.
pub struct Instance<'a, T>(NonNull<zend_object>, PhantomData<(&'a Object, &'a T)>);

impl<T> Clone for Instance<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Instance<'_, T> {}

impl<'a, T: Native> Instance<'a, T> {
    #[inline(always)]
    pub fn of(object: &'a Object) -> Option<Self> {
        // SAFETY: the object is live.
        ptr::eq(unsafe { (*object.as_ptr()).handlers }, T::handlers().as_ptr())
            .then_some(Instance(object.0, PhantomData))
    }

    #[inline(always)]
    pub fn object(&self) -> &Object {
        // SAFETY: an `Object` is that pointer, and the one that we borrow holds a count.
        unsafe { &*ptr::from_ref(&self.0).cast() }
    }

    /// One of the first [`Native::SLOTS`] properties.
    #[inline(always)]
    pub fn slot(self, index: usize) -> Slot<'a> {
        assert!(index < T::SLOTS);
        // SAFETY: `create` gives state only to objects with that many slots.
        Slot(
            unsafe { (&raw mut (*self.0.as_ptr()).properties_table).cast::<zval>().add(index) },
            PhantomData,
        )
    }

    /// As [`Object::slot`], for a class that makes no promise of [`Native::SLOTS`].
    #[inline(always)]
    pub fn checked_slot(self, index: usize) -> Slot<'a> {
        Slot(self.object().slot(index).0, PhantomData)
    }

    #[inline(always)]
    pub fn state(self) -> &'a T {
        // SAFETY: only `create` hands out these handlers, and it lays the object out so.
        unsafe { &*state_of(self.0.as_ptr()) }
    }
}

impl<T: Native> Deref for Instance<'_, T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.state()
    }
}

#[inline(always)]
fn state_of<T>(object: *mut zend_object) -> *mut T {
    object.wrapping_byte_sub(offset_of!(Layout<T>, object)).cast()
}

/// Collects what an object holds, for the cycle collector.
pub struct Tracer(*mut zend_get_gc_buffer);

impl Tracer {
    pub fn value(&mut self, value: &Value) {
        // SAFETY: the buffer is the engine's, and takes copies without a count.
        unsafe {
            if (*self.0).cur == (*self.0).end {
                zend_get_gc_buffer_grow(self.0);
            }
            (*self.0).cur.copy_from(value.as_ptr(), 1);
            (*self.0).cur = (*self.0).cur.add(1);
        }
    }

    pub fn object(&mut self, object: &Object) {
        self.value(&ManuallyDrop::new(Object(object.0).into()));
    }
}

/// Makes a class, and all that extend it, create objects with `T` as their state.
///
/// # Safety
/// This is start-up, and `class` has just been registered.
pub(super) unsafe fn attach<T: Native>(class: *mut zend_class_entry) {
    const { assert!(align_of::<T>() <= 8, "PHP's allocator aligns to 8 bytes") };
    // SAFETY: no other thread runs yet.
    unsafe {
        let handlers = T::handlers().as_ptr();
        handlers.write(zend_object_handlers {
            offset: offset_of!(Layout<T>, object) as c_int,
            free_obj: Some(free::<T>),
            clone_obj: if T::CLONEABLE { Some(clone::<T>) } else { None },
            compare: Some(compare::<T>),
            get_gc: Some(trace::<T>),
            ..std_object_handlers
        });
        if T::HAS_LAZY_PROPERTIES {
            lazy_properties::intercept::<T>(&mut *handlers);
        }
        (*class).__bindgen_anon_2.create_object = Some(create::<T>);
        #[cfg(php83)]
        {
            (*class).default_object_handlers = handlers;
        }
    }
}

/// # Safety
/// `object` is live and has `T`'s handlers.
#[inline(always)]
pub(super) unsafe fn with<T: Native, R>(
    object: *mut zend_object,
    body: impl FnOnce(Instance<T>) -> R,
) -> R {
    // SAFETY: a live object is not null.
    body(Instance(unsafe { NonNull::new_unchecked(object) }, PhantomData))
}

unsafe extern "C" fn create<T: Native>(class: *mut zend_class_entry) -> *mut zend_object {
    // SAFETY: the block has room for the state, the object and the class's properties, with
    // one more slot for the guards of magic methods. Each part is initialized before its use.
    unsafe {
        let slots = (*class).default_properties_count as usize;
        if slots < T::SLOTS {
            let object = zend_objects_new(class);
            (*object).handlers = &raw const std_object_handlers;
            object_properties_init(object, class);
            return object;
        }
        let layout =
            _emalloc(size_of::<Layout<T>>() + slots * size_of::<zval>()).cast::<Layout<T>>();
        let object = &raw mut (*layout).object;
        (&raw mut (*layout).state).write(T::create(Class::from_raw(class)));
        zend_object_std_init(object, class);
        set_defaults::<T>(object, class);
        (*object).handlers = T::handlers().as_ptr();
        with(object, T::created);
        object
    }
}

/// `object_properties_init()`, which for just the promised slots is mostly a plain copy.
///
/// # Safety
/// `object` is new, and has room for the properties of its `class`.
#[inline(always)]
unsafe fn set_defaults<T: Native>(object: *mut zend_object, class: *mut zend_class_entry) {
    // SAFETY: the table has a default for each property. Types up to that of an immutable array
    // have no count to raise, and are no expressions that wait to be evaluated.
    unsafe {
        let defaults = (*class).default_properties_table;
        let is_plain = (*class).default_properties_count as usize == T::SLOTS
            && (0..T::SLOTS).all(|at| Value::borrow(defaults.add(at)).type_info <= IS_ARRAY);
        if T::SLOTS > 0 && is_plain {
            let slots = (&raw mut (*object).properties_table).cast::<zval>();
            slots.copy_from_nonoverlapping(defaults, T::SLOTS);
        } else {
            object_properties_init(object, class);
        }
    }
}

unsafe extern "C" fn free<T: Native>(object: *mut zend_object) {
    // SAFETY: the engine calls this once, when nothing uses the object any more.
    unsafe {
        // There is no one to throw to, and the heap is freed with the request in any case.
        let _ = catch_unwind(AssertUnwindSafe(|| state_of::<T>(object).drop_in_place()));
        zend_object_std_dtor(object);
    }
}

unsafe extern "C" fn clone<T: Native>(source: *mut zend_object) -> *mut zend_object {
    // SAFETY: the source has `T`'s handlers, and the copy is of the same class.
    unsafe {
        reveal::<T>(source, None);
        let copy = create::<T>((*source).ce);
        reveal::<T>(copy, None);
        let _ = contain(|| {
            (*state_of::<T>(copy)).copy_from(&*state_of(source));
            Ok(())
        });
        zend_objects_clone_members(copy, source);
        copy
    }
}

unsafe extern "C" fn compare<T: Native>(left: *mut zval, right: *mut zval) -> c_int {
    const UNCOMPARABLE: c_int = 1;
    // SAFETY: the engine passes two values, and holds them for the call.
    unsafe {
        let sides =
            [left, right].map(|side| Value::borrow(side).as_object().and_then(Instance::<T>::of));
        if let [Some(left), Some(right)] = sides {
            reveal::<T>(left.object().as_ptr(), None);
            reveal::<T>(right.object().as_ptr(), None);
            if !contain(|| Ok(left.equals(&right))).unwrap_or(false) {
                return UNCOMPARABLE;
            }
        }
        zend_std_compare_objects(left, right)
    }
}

unsafe extern "C" fn trace<T: Native>(
    object: *mut zend_object,
    table: *mut *mut zval,
    count: *mut c_int,
) -> *mut zend_array {
    // SAFETY: the object has `T`'s handlers. If it has a table of properties, that table
    // covers the declared ones, and they must not be counted twice.
    unsafe {
        let mut tracer = Tracer(zend_get_gc_buffer_create());
        let _ = catch_unwind(AssertUnwindSafe(|| (*state_of::<T>(object)).trace(&mut tracer)));
        if (*object).properties.is_null() {
            let slots = (&raw const (*object).properties_table).cast::<zval>();
            (0..(*(*object).ce).default_properties_count as usize)
                .for_each(|at| tracer.value(Value::borrow(slots.add(at))));
        }
        *table = (*tracer.0).start;
        *count = (((*tracer.0).cur.addr() - (*tracer.0).start.addr()) / size_of::<zval>()) as c_int;
        (*object).properties
    }
}
