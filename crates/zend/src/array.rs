//! PHP arrays.

use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use super::sys::*;
use super::value::release;
use super::{Literal, Str, Value, buckets};

/// An array key. The string forms are taken as they are: see [`Key::of`].
#[derive(Clone, Copy)]
pub enum Key<'a> {
    Int(isize),
    /// Quicker than `Bytes`: it knows its hash, and storing it copies nothing.
    Str(&'a Str),
    Bytes(&'a [u8]),
}

impl<'a> Key<'a> {
    /// The key that `$array[ $text ]` uses: an integer if the text spells one.
    #[inline]
    pub fn of(text: &'a [u8]) -> Key<'a> {
        let mut int = 0;
        // SAFETY: the engine reads `len` bytes, and takes the first digit on trust.
        let is_int = matches!(text, [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..])
            && unsafe { _zend_handle_numeric_str_ex(text.as_ptr().cast(), text.len(), &mut int) };
        if is_int { Key::Int(int as isize) } else { Key::Bytes(text) }
    }

    pub fn to_value(self) -> Value {
        match self {
            Key::Int(int) => int.into(),
            Key::Str(string) => string.clone().into(),
            Key::Bytes(bytes) => bytes.into(),
        }
    }
}

impl<'a> From<&'a Str> for Key<'a> {
    #[inline]
    fn from(string: &'a Str) -> Key<'a> {
        Key::Str(string)
    }
}

/// A counted reference to a PHP array. As in PHP, writing to a shared one copies it first.
#[repr(transparent)]
pub struct Array(NonNull<zend_array>);

impl Array {
    /// The empty array. It allocates nothing.
    #[inline]
    pub fn new() -> Array {
        // SAFETY: the address of a static is not null. Being immutable, it is never written.
        Array(unsafe { NonNull::new_unchecked((&raw const zend_empty_array).cast_mut()) })
    }

    #[inline]
    pub fn with_capacity(capacity: usize) -> Array {
        super::limits::enforce();
        // SAFETY: the engine returns a new array with one count.
        Array(unsafe {
            NonNull::new_unchecked(_zend_new_array(capacity.try_into().unwrap_or(u32::MAX)))
        })
    }

    #[inline]
    fn list_with_capacity(capacity: usize) -> Array {
        let list = Array::with_capacity(capacity);
        // SAFETY: the array is new, so it has no storage yet.
        unsafe { zend_hash_real_init_packed(list.as_ptr()) };
        list
    }

    /// An array with these string keys, which are distinct and spell no integer.
    #[inline]
    pub fn record<const N: usize>(fields: [(&'static Literal, Value); N]) -> Array {
        let record = Array::with_capacity(N);
        // SAFETY: the array is new.
        unsafe { buckets::fill(record.as_ptr(), fields) };
        record
    }

    /// As [`Array::get`], but quicker. The element may be a reference: see [`Value::resolved`].
    #[inline]
    pub fn field(&self, key: &'static Literal) -> Option<&Value> {
        // SAFETY: while we hold a count, any other writer copies the array first.
        unsafe { buckets::find(self.as_ptr(), key) }
    }

    /// # Safety
    /// `raw` is an array without indirect elements, and nothing changes it while the result lives.
    #[inline]
    pub(super) unsafe fn peek(raw: *mut zend_array) -> ManuallyDrop<Array> {
        // SAFETY: an array is not null.
        ManuallyDrop::new(Array(unsafe { NonNull::new_unchecked(raw) }))
    }

    #[inline]
    pub(super) fn as_ptr(&self) -> *mut zend_array {
        self.0.as_ptr()
    }

    #[inline]
    pub(super) fn is_immutable(&self) -> bool {
        // SAFETY: we hold a count.
        unsafe { (*self.as_ptr()).gc.u.type_info & GC_IMMUTABLE != 0 }
    }

    #[inline]
    pub(super) fn is_the_empty_array(&self) -> bool {
        std::ptr::eq(self.as_ptr(), &raw const zend_empty_array)
    }

    #[inline]
    fn unshared(&mut self) -> *mut zend_array {
        // SAFETY: we hold a count. An immutable array's count is always above one.
        unsafe {
            if self.is_the_empty_array() {
                std::mem::forget(std::mem::replace(self, Array::with_capacity(0)));
            } else if (*self.as_ptr()).gc.refcount > 1 {
                *self = Array(NonNull::new_unchecked(zend_array_dup(self.as_ptr())));
            }
        }
        self.as_ptr()
    }

    #[inline]
    pub fn len(&self) -> usize {
        // SAFETY: we hold a count.
        unsafe { (*self.as_ptr()).nNumOfElements as usize }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    fn find(&self, key: Key) -> *mut zval {
        // SAFETY: the array and the key are live.
        unsafe {
            match key {
                Key::Int(int) => zend_hash_index_find(self.as_ptr(), int as zend_ulong),
                Key::Str(string) => zend_hash_find(self.as_ptr(), string.as_ptr()),
                Key::Bytes(bytes) => {
                    zend_hash_str_find(self.as_ptr(), bytes.as_ptr().cast(), bytes.len())
                }
            }
        }
    }

    #[inline]
    pub fn contains<'k>(&self, key: impl Into<Key<'k>>) -> bool {
        !self.find(key.into()).is_null()
    }

    #[inline]
    pub fn get<'k>(&self, key: impl Into<Key<'k>>) -> Option<Value> {
        let found = self.find(key.into());
        // SAFETY: the element is copied before anything else can run.
        (!found.is_null()).then(|| unsafe { Value::borrow(found) }.resolved())
    }

    /// As [`Array::get`], without a copy. The element may be a reference: see [`Value::resolved`].
    #[inline]
    pub fn element(&self, key: Key) -> Option<&Value> {
        let found = self.find(key);
        // SAFETY: while we hold a count, any other writer copies the array first.
        (!found.is_null()).then(|| unsafe { Value::borrow(found) })
    }

    #[inline]
    pub fn set<'k>(&mut self, key: impl Into<Key<'k>>, value: impl Into<Value>) {
        let (table, mut value) = (self.unshared(), ManuallyDrop::new(value.into()));
        let value = value.as_mut_ptr();
        // SAFETY: we are the only holder, and the array takes over the value's count.
        unsafe {
            match key.into() {
                Key::Int(int) => zend_hash_index_update(table, int as zend_ulong, value),
                Key::Str(string) => zend_hash_update(table, string.as_ptr(), value),
                Key::Bytes(bytes) => {
                    zend_hash_str_update(table, bytes.as_ptr().cast(), bytes.len(), value)
                }
            };
        }
    }

    /// `$array[] = $value`. Returns false if the greatest integer is already a key.
    #[inline]
    pub fn push(&mut self, value: impl Into<Value>) -> bool {
        self.push_value(value.into())
    }

    fn push_value(&mut self, value: Value) -> bool {
        if self.is_the_empty_array() {
            std::mem::forget(std::mem::replace(self, Array::list_with_capacity(0)));
        }
        let table = self.unshared();
        // SAFETY: we are the only holder. The array takes over the count only on success.
        unsafe {
            let Err(value) = buckets::append(table, value) else { return true };
            let mut value = ManuallyDrop::new(value);
            let added = !zend_hash_next_index_insert(table, value.as_mut_ptr()).is_null();
            if !added {
                ManuallyDrop::drop(&mut value);
            }
            added
        }
    }

    pub fn remove<'k>(&mut self, key: impl Into<Key<'k>>) {
        let table = self.unshared();
        // SAFETY: we are the only holder.
        unsafe {
            match key.into() {
                Key::Int(int) => zend_hash_index_del(table, int as zend_ulong),
                Key::Str(string) => zend_hash_del(table, string.as_ptr()),
                Key::Bytes(bytes) => zend_hash_str_del(table, bytes.as_ptr().cast(), bytes.len()),
            };
        }
    }

    /// `array_pop( $array )`
    pub fn pop(&mut self) -> Option<Value> {
        let (key, value) =
            self.iter().next_back().map(|(key, value)| (key.to_value(), value.resolved()))?;
        let Some(index) = key.as_int() else {
            self.remove(key.as_str()?);
            return Some(value);
        };
        self.remove(Key::Int(index));
        // SAFETY: removing has left us the only holder. The last index is free to be used again.
        let next_index = unsafe { &mut (*self.as_ptr()).nNextFreeElement };
        if next_index.checked_sub(1) == Some(index as zend_long) {
            *next_index -= 1;
        }
        Some(value)
    }

    /// Keys and elements in order. An element may be a reference: see [`Value::resolved`].
    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Key<'_>, &Value)> {
        // Going through a program's array for each part of an input can take any time.
        super::limits::enforce();
        let table = self.as_ptr();
        // SAFETY: while we hold a count, any other writer copies the array first. The first
        // `nNumUsed` places are initialized.
        unsafe {
            let (data, bare) = (buckets::first(table), buckets::is_list(table));
            (0..(*table).nNumUsed as usize).filter_map(move |at| {
                let value = Value::borrow(if bare {
                    data.cast::<zval>().add(at)
                } else {
                    data.add(at).cast()
                });
                (value.kind() != IS_UNDEF).then(|| match (!bare).then(|| &*data.add(at)) {
                    None => (Key::Int(at as isize), value),
                    Some(bucket) if bucket.key.is_null() => (Key::Int(bucket.h as isize), value),
                    Some(bucket) => (Key::Str(&*(&raw const bucket.key).cast::<Str>()), value),
                })
            })
        }
    }

    pub fn values(&self) -> impl DoubleEndedIterator<Item = Value> {
        self.iter().map(|(_, value)| value.resolved())
    }
}

impl Default for Array {
    #[inline]
    fn default() -> Array {
        Array::new()
    }
}

impl Clone for Array {
    #[inline]
    fn clone(&self) -> Array {
        if !self.is_immutable() {
            // SAFETY: we hold a count, and counted arrays belong to this thread.
            unsafe { (*self.as_ptr()).gc.refcount += 1 };
        }
        Array(self.0)
    }
}

impl Drop for Array {
    #[inline]
    fn drop(&mut self) {
        if !self.is_immutable() {
            // SAFETY: we hold a count.
            unsafe { release(self.as_ptr().cast()) };
        }
    }
}

/// Collects a list.
impl<T: Into<Value>> FromIterator<T> for Array {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Array {
        let mut items = items.into_iter().peekable();
        if items.peek().is_none() {
            return Array::new();
        }
        let mut list = Array::list_with_capacity(items.size_hint().0);
        for item in items {
            list.push(item);
        }
        list
    }
}
