//! Works on a hash table's buckets directly, where a call would cost more than the work.
//! These follow the inline functions of `zend_hash.h`, which the engine does not export.

use std::mem::ManuallyDrop;

use super::sys::*;
use super::{Literal, Str, Value};

/// Ends a chain of buckets.
const NO_BUCKET: u32 = u32::MAX;

/// A chain links buckets by index, or on a 32-bit host by offset.
const LINK_SCALE: usize = if cfg!(target_pointer_width = "64") { 1 } else { size_of::<Bucket>() };

/// # Safety
/// `table` is live.
#[inline]
pub(super) unsafe fn first(table: *const zend_array) -> *mut Bucket {
    // SAFETY: as the caller promises.
    unsafe {
        #[cfg(php82)]
        return (*table).__bindgen_anon_1.arData;
        #[cfg(not(php82))]
        return (*table).arData;
    }
}

/// The buckets that are in use, in order.
///
/// # Safety
/// `table` is live and no list, and nothing is added to it while these are in use.
pub(super) unsafe fn all(table: *const zend_array) -> impl Iterator<Item = *mut Bucket> {
    // SAFETY: so many buckets are initialized.
    unsafe {
        (0..(*table).nNumUsed as usize)
            .map(move |index| first(table).add(index))
            .filter(|&bucket| Value::borrow(&raw const (*bucket).val).kind() != IS_UNDEF)
    }
}

/// Whether the table stores bare values in the place of buckets, as lists do since PHP 8.2.
///
/// # Safety
/// `table` is live.
#[inline]
pub(super) unsafe fn is_list(table: *const zend_array) -> bool {
    // SAFETY: as the caller promises.
    cfg!(php82) && unsafe { (*table).u.flags } & HASH_FLAG_PACKED != 0
}

/// The head of the chain for a hash. Even a list or an empty table has such heads.
///
/// # Safety
/// `table` is live.
#[inline]
unsafe fn chain(table: *const zend_array, hash: zend_ulong) -> *mut u32 {
    // SAFETY: the mask makes a negative index among the heads, which precede the buckets.
    unsafe {
        first(table).cast::<u32>().offset((hash as u32 | (*table).nTableMask) as i32 as isize)
    }
}

/// The element with that key.
///
/// # Safety
/// `table` is live, and stays unchanged for `'a`.
#[inline]
pub(super) unsafe fn find<'a>(
    table: *const zend_array,
    key: &'static Literal,
) -> Option<&'a Value> {
    // SAFETY: as the caller promises.
    unsafe { place_of(table, key).map(|place| Value::borrow(place)) }
}

/// Where the element with that key is stored.
///
/// # Safety
/// `table` is live.
#[inline]
pub(super) unsafe fn place_of(
    table: *const zend_array,
    key: &'static Literal,
) -> Option<*mut zval> {
    let key = ManuallyDrop::new(key.get());
    // SAFETY: a literal knows its hash. A chain holds only buckets that are in use.
    unsafe {
        let hash = (*key.as_ptr()).h;
        let mut link = *chain(table, hash);
        while link != NO_BUCKET {
            let place = first(table).add(link as usize / LINK_SCALE);
            let bucket = &*place;
            let is_same = || is_same_text(&ManuallyDrop::new(Str::from_raw(bucket.key)), &key);
            if bucket.h == hash && !bucket.key.is_null() && is_same() {
                return Some(&raw mut (*place).val);
            }
            link = bucket.val.u2.next;
        }
        None
    }
}

/// Keys are so short that a call of `memcmp` would be most of a search.
#[inline]
fn is_same_text(one: &[u8], other: &[u8]) -> bool {
    match (one.last_chunk::<8>(), other.last_chunk::<8>()) {
        (Some(last), Some(other_last)) => {
            let mut words = one.as_chunks::<8>().0.iter().zip(other.as_chunks::<8>().0);
            one.len() == other.len()
                && last == other_last
                && words.all(|(word, other)| word == other)
        }
        _ => one.iter().eq(other),
    }
}

/// Adds to a list that has room, and else gives the value back.
///
/// # Safety
/// `table` is live and has no other holder.
#[inline]
pub(super) unsafe fn append(table: *mut zend_array, value: Value) -> Result<(), Value> {
    // SAFETY: a list has room for `nTableSize` elements, and the new one takes over the count.
    unsafe {
        let (list, index) = (&mut *table, (*table).nNumUsed);
        // A list that has never had an element starts from the least integer.
        let is_next = list.nNextFreeElement.max(0) == zend_long::from(index);
        if !is_list(list) || index == list.nTableSize || !is_next {
            return Err(value);
        }
        first(list).cast::<Value>().add(index as usize).write(value);
        (list.nNumUsed, list.nNextFreeElement) = (index + 1, zend_long::from(index + 1));
        list.nNumOfElements += 1;
        Ok(())
    }
}

/// Makes a new table hold these fields.
///
/// # Safety
/// `table` is new, has a capacity of `N` and no other holder. The keys are distinct.
#[inline]
pub(super) unsafe fn fill<const N: usize>(
    table: *mut zend_array,
    fields: [(&'static Literal, Value); N],
) {
    // SAFETY: there is a bucket for each field, and it takes over the value's count.
    // A literal knows its hash, and needs no count.
    unsafe {
        zend_hash_real_init_mixed(table);
        for (index, (key, value)) in fields.into_iter().enumerate() {
            let (bucket, key) = (first(table).add(index), key.get().as_ptr());
            bucket.cast::<Value>().write(value);
            ((*bucket).key, (*bucket).h) = (key, (*key).h);
            (*bucket).val.u2.next = chain(table, (*key).h).replace((index * LINK_SCALE) as u32);
        }
        ((*table).nNumUsed, (*table).nNumOfElements) = (N as u32, N as u32);
    }
}
