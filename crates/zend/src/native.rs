//! PHP objects that carry Rust state.

use std::cell::Cell;
use std::ffi::c_int;
use std::marker::PhantomData;
use std::mem::offset_of;
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::{self, NonNull};

use super::class::SlotType;
use super::fatal::{self, Changes, interrupted};
use super::lazy_properties::{self, reveal};
use super::panic::contain;
use super::sys::*;
use super::{
    Array, Class, HasHandlers, Object, Outcome, Thrown, Trace, Tracer, Value, Variable, computed,
};

/// The Rust state of a class's objects, and of its subclasses' objects.
///
/// [`native!`](crate::native) supplies the two traits that this builds on.
pub trait Native: HasHandlers + Trace + Sized + 'static {
    /// Whether `clone` is allowed. If so, implement [`Native::copy_from`].
    const CLONEABLE: bool = false;
    /// Whether PHP code that a method calls may use the object in any way. Its state is then in
    /// order during each such call, so a fatal error in that code leaves it usable.
    const IS_REENTRANT: bool = false;
    /// Whether some declared properties stay unset until [`Native::reveal`] is called.
    const HAS_LAZY_PROPERTIES: bool = false;
    /// Whether `print_r()`, a cast to an array and their like show [`Native::describe`].
    const IS_DESCRIBED: bool = false;
    /// How many untyped properties a subclass has to declare, for [`Instance::slot`].
    /// The objects of a class that does not start with those get no state.
    const SLOTS: usize = 0;
    /// How many properties follow those that the state [computes](Native::computes). An object
    /// with no others is created and freed without a look at each.
    const COMPUTED_SLOTS: usize = 0;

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

    /// What the object holds, for [`Native::IS_DESCRIBED`]. This must not call PHP.
    fn describe(&self) -> Array {
        Array::new()
    }

    /// PHP code is about to use the named property, or all of them.
    fn reveal(_this: Instance<Self>, _property: Option<&[u8]>) {}

    /// Whether the private property in that slot is read through [`Native::compute`], and never
    /// written. This needs [`Native::HAS_LAZY_PROPERTIES`].
    fn computes(&self, _slot: usize) -> bool {
        false
    }

    /// The value of such a property, or `None` if it has none that PHP code could use.
    fn compute(_this: Instance<Self>, _slot: usize) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// Throws, because PHP code changes such a property, or reads one that has no value.
    fn refuse(&self, _slot: usize) -> Thrown {
        unreachable!("no property is computed")
    }
}

/// The declared properties follow the engine's object, so that comes last.
#[repr(C)]
struct Layout<T> {
    state: T,
    changes: Changes,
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
    /// `None` for an object of another type, and for one that a fatal error has interrupted.
    #[inline]
    pub fn of(object: &'a Object) -> Option<Self> {
        // SAFETY: the object is live.
        unsafe { Instance::from_raw(object.as_ptr()) }
    }

    /// # Safety
    /// `object` is live for `'a`.
    #[inline]
    pub(super) unsafe fn from_raw(object: *mut zend_object) -> Option<Self> {
        // SAFETY: as the caller promises, so it is not null.
        unsafe {
            ptr::eq((*object).handlers, T::handlers().intact())
                .then_some(Instance(NonNull::new_unchecked(object), PhantomData))
        }
    }

    /// Runs `body`, which changes this object from outside its own methods. As in one of those,
    /// a fatal error then puts the object out of use.
    #[inline]
    pub fn while_changing<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: an instance has state.
        unsafe { fatal::while_changing(self.object(), body) }
    }

    #[inline]
    pub fn object(&self) -> &Object {
        // SAFETY: an `Object` is that pointer, and the one that we borrow holds a count.
        unsafe { &*ptr::from_ref(&self.0).cast() }
    }

    /// One of the first [`Native::SLOTS`] properties.
    #[inline]
    pub fn slot(self, index: usize) -> Variable<'a> {
        assert!(index < T::SLOTS);
        // SAFETY: `create` gives state only to objects that start with that many untyped slots.
        Variable(
            unsafe { (&raw mut (*self.0.as_ptr()).properties_table).cast::<zval>().add(index) },
            PhantomData,
        )
    }

    #[inline]
    pub fn state(self) -> &'a T {
        // SAFETY: only `create` hands out these handlers, and it lays the object out so.
        unsafe { &*state_of(self.0.as_ptr()) }
    }
}

impl<T: Native> Deref for Instance<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.state()
    }
}

#[inline]
fn state_of<T>(object: *mut zend_object) -> *mut T {
    object.wrapping_byte_sub(offset_of!(Layout<T>, object)).cast()
}

/// Makes a class, and all that extend it, create objects with `T` as their state.
///
/// # Safety
/// This is start-up, and `class` has just been registered.
pub(super) unsafe fn attach<T: Native>(class: *mut zend_class_entry) {
    const { assert!(align_of::<T>() <= 8, "PHP's allocator aligns to 8 bytes") };
    // SAFETY: no other thread runs yet.
    unsafe {
        let mut handlers = zend_object_handlers {
            offset: offset_of!(Layout<T>, object) as _,
            free_obj: Some(free::<T>),
            clone_obj: if T::CLONEABLE { Some(clone::<T>) } else { None },
            compare: Some(compare::<T>),
            get_gc: Some(trace::<T>),
            get_properties_for: if T::IS_DESCRIBED { Some(describe::<T>) } else { None },
            ..std_object_handlers
        };
        if T::HAS_LAZY_PROPERTIES {
            lazy_properties::intercept::<T>(&mut handlers);
        }
        T::handlers().is_reentrant.set(T::IS_REENTRANT);
        T::handlers().fill(handlers);
        (*class).__bindgen_anon_2.create_object = Some(create::<T>);
        #[cfg(php83)]
        {
            (*class).default_object_handlers = T::handlers().intact();
        }
    }
}

unsafe extern "C" fn create<T: Native>(class: *mut zend_class_entry) -> *mut zend_object {
    // SAFETY: the block has room for the state, the object and the class's properties, with
    // one more slot for the guards of magic methods. Each part is initialized before its use.
    unsafe {
        let slots = (*class).default_properties_count as usize;
        if !has_promised_slots::<T>(Class::from_raw(class)) {
            let object = zend_objects_new(class);
            (*object).handlers = &raw const std_object_handlers;
            object_properties_init(object, class);
            return object;
        }
        let layout =
            emalloc(size_of::<Layout<T>>() + slots * size_of::<zval>()).cast::<Layout<T>>();
        let object = &raw mut (*layout).object;
        (&raw mut (*layout).state).write(T::create(Class::from_raw(class)));
        (&raw mut (*layout).changes).write(Changes::new(0));
        zend_object_std_init(object, class);
        set_defaults::<T>(object, class);
        (*object).handlers = T::handlers().intact();
        T::created(Instance(NonNull::new_unchecked(object), PhantomData));
        object
    }
}

// The latest class of this request that has passed that check.
per_thread!(static LAST_CHECKED: Cell<Option<Class>> = Cell::new(None));

/// Any PHP class can extend a native one, and declare what it likes.
#[inline]
fn has_promised_slots<T: Native>(class: Class) -> bool {
    let check = || {
        let fits = (0..T::SLOTS).all(|index| class.slot_type(index) == Some(SlotType::Untyped));
        LAST_CHECKED.with(|last| last.set(fits.then_some(class)));
        fits
    };
    T::SLOTS == 0 || LAST_CHECKED.with(Cell::get) == Some(class) || check()
}

pub(super) fn end_request() {
    LAST_CHECKED.with(Cell::take);
}

/// `object_properties_init()`, which for just the promised slots is mostly a plain copy.
///
/// # Safety
/// `object` is new, and has room for the properties of its `class`.
#[inline]
unsafe fn set_defaults<T: Native>(object: *mut zend_object, class: *mut zend_class_entry) {
    // SAFETY: the table has a default for each property. Types up to that of an immutable array
    // have no count to raise, and are no expressions that wait to be evaluated.
    unsafe {
        let defaults = (*class).default_properties_table;
        let is_plain = (*class).default_properties_count as usize == T::SLOTS + T::COMPUTED_SLOTS
            && (0..T::SLOTS).all(|at| Value::borrow(defaults.add(at)).type_info <= IS_ARRAY);
        if T::SLOTS > 0 && is_plain {
            let slots = (&raw mut (*object).properties_table).cast::<zval>();
            slots.copy_from_nonoverlapping(defaults, T::SLOTS);
            // Zeros are an unset property.
            slots.add(T::SLOTS).write_bytes(0, T::COMPUTED_SLOTS);
        } else {
            object_properties_init(object, class);
        }
    }
}

unsafe extern "C" fn free<T: Native>(object: *mut zend_object) {
    // SAFETY: the engine calls this once, when nothing uses the object any more.
    unsafe {
        // An object that a jump has left to a dead frame is freed only with all others, at the end.
        let is_orphan = !(*executor()).active && fatal::has_jumped();
        if Instance::<T>::from_raw(object).is_some() && !is_orphan {
            // There is no one to throw to, and the heap is freed with the request in any case.
            let _ = catch_unwind(AssertUnwindSafe(|| state_of::<T>(object).drop_in_place()));
        }
        release_properties::<T>(object);
    }
}

/// `zend_object_std_dtor()`, which for a plain object need not go through the computed slots.
///
/// # Safety
/// `object` has `T`'s layout, and is being freed.
#[inline]
unsafe fn release_properties<T: Native>(object: *mut zend_object) {
    // SAFETY: with no table of properties, no guard and no weak reference, all that the engine
    // would do is release the slots. The first ones are untyped, so no reference lists them.
    // The computed ones are filled from the first on, and one that we missed would only leak.
    unsafe {
        let (class, slots) = ((*object).ce, (&raw mut (*object).properties_table).cast::<Value>());
        let is_plain = T::COMPUTED_SLOTS > 0
            && (*class).default_properties_count as usize == T::SLOTS + T::COMPUTED_SLOTS
            && (*class).ce_flags & ZEND_ACC_USE_GUARDS == 0
            && (*object).gc.u.type_info & IS_OBJ_WEAKLY_REFERENCED == 0
            && (*object).properties.is_null()
            && (*slots.add(T::SLOTS)).kind() == IS_UNDEF;
        if is_plain {
            (0..T::SLOTS).for_each(|at| slots.add(at).drop_in_place());
        } else {
            zend_object_std_dtor(object);
        }
    }
}

unsafe extern "C" fn clone<T: Native>(source: *mut zend_object) -> *mut zend_object {
    // SAFETY: the source has `T`'s handlers, and the copy is of the same class.
    unsafe {
        let copy = create::<T>((*source).ce);
        let Some(original) = Instance::<T>::from_raw(source) else {
            interrupted(Class::from_raw((*source).ce));
            // The engine frees the copy, whose destructor must not run.
            (*copy).gc.u.type_info |= IS_OBJ_DESTRUCTOR_CALLED;
            return copy;
        };
        reveal::<T>(source, None);
        reveal::<T>(copy, None);
        let _ = contain(|| {
            (*state_of::<T>(copy)).copy_from(&original);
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
        let sides = [left, right].map(|side| Value::borrow(side).as_object());
        if let [Some(left), Some(right)] = sides {
            if let Some(lost) = [left, right].into_iter().find(|it| fatal::is_interrupted(it)) {
                interrupted(lost.class());
                return UNCOMPARABLE;
            }
            if let [Some(left), Some(right)] = [left, right].map(Instance::<T>::of) {
                for side in [left, right] {
                    reveal::<T>(side.object().as_ptr(), None);
                    computed::fill_slots::<T>(side.object().as_ptr());
                }
                if !contain(|| Ok(left.equals(&right))).unwrap_or(false) {
                    return UNCOMPARABLE;
                }
            }
        }
        zend_std_compare_objects(left, right)
    }
}

unsafe extern "C" fn describe<T: Native>(
    object: *mut zend_object,
    _purpose: zend_prop_purpose,
) -> *mut zend_array {
    // SAFETY: the engine passes a live object.
    let this = unsafe { Instance::<T>::from_raw(object) };
    let array = this.and_then(|this| contain(|| Ok(this.describe())).ok()).unwrap_or_default();
    // The engine releases it.
    std::mem::ManuallyDrop::new(array).as_ptr()
}

unsafe extern "C" fn trace<T: Native>(
    object: *mut zend_object,
    table: *mut *mut zval,
    count: *mut c_int,
) -> *mut zend_array {
    // SAFETY: the collector passes a live object. If it has a table of properties, that table
    // covers the declared ones, and they must not be counted twice.
    unsafe {
        let mut tracer = Tracer::new();
        if let Some(this) = Instance::<T>::from_raw(object) {
            this.state().trace(&mut tracer);
        }
        if (*object).properties.is_null() {
            let slots = (&raw const (*object).properties_table).cast::<zval>();
            (0..(*(*object).ce).default_properties_count as usize)
                .for_each(|at| Value::borrow(slots.add(at)).trace(&mut tracer));
        }
        (*table, *count) = tracer.finish();
        (*object).properties
    }
}
