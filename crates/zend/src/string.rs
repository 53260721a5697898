//! PHP strings.

use std::cell::UnsafeCell;
use std::mem::{ManuallyDrop, offset_of};
use std::ops::{Deref, Range};
use std::ptr::NonNull;
use std::slice;

use super::limits::{allocate, reallocate};
use super::sys::*;

const HEADER: usize = offset_of!(zend_string, val);

/// A counted reference to a PHP string. Cloning it copies no bytes.
#[repr(transparent)]
pub struct Str(NonNull<zend_string>);

impl Str {
    #[inline]
    pub fn new(bytes: &[u8]) -> Str {
        match *bytes {
            [] => Str::default(),
            // SAFETY: the engine fills this table with interned strings before any request.
            [byte] => unsafe { Str::from_raw(zend_one_char_string[usize::from(byte)]) },
            _ => {
                let mut builder = StrBuilder::with_capacity(bytes.len());
                builder.push(bytes);
                builder.finish()
            }
        }
    }

    /// The engine's own copy where it has one. An array of those is copied without counting them.
    pub fn interned(bytes: &[u8]) -> Str {
        // SAFETY: the engine returns a string for us.
        unsafe { Str::from_raw(intern(bytes, false)) }
    }

    /// Takes over the vector's memory, so that a long result is never held twice.
    pub fn from_vec(mut bytes: Vec<u8>) -> Str {
        let len = bytes.len();
        if len < 2 {
            return Str::new(&bytes);
        }
        bytes.reserve_exact(StrBuilder::size(len) - len);
        let capacity = len + (bytes.capacity() - StrBuilder::size(len)) / 8 * 8;
        let block = ManuallyDrop::new(bytes).as_mut_ptr();
        // SAFETY: a vector's block comes straight from the request heap, and is now ours. It has
        // the size for that capacity, so the bytes fit behind the header.
        unsafe {
            block.copy_to(block.add(HEADER), len);
            StrBuilder::in_block(block.cast(), capacity, len).finish()
        }
    }

    pub fn concat(parts: &[&[u8]]) -> Str {
        let mut builder = StrBuilder::with_capacity(parts.iter().map(|part| part.len()).sum());
        parts.iter().for_each(|part| builder.push(part));
        builder.finish()
    }

    /// # Safety
    /// `raw` is a live string, and the caller gives up one count on it.
    #[inline]
    pub(super) unsafe fn from_raw(raw: *mut zend_string) -> Str {
        // SAFETY: a live string is not null.
        Str(unsafe { NonNull::new_unchecked(raw) })
    }

    /// # Safety
    /// `raw` is a live string.
    #[inline]
    pub(super) unsafe fn share(raw: *mut zend_string) -> Str {
        // SAFETY: the borrowed count is never released.
        Str::clone(&ManuallyDrop::new(unsafe { Str::from_raw(raw) }))
    }

    #[inline]
    pub(super) fn as_ptr(&self) -> *mut zend_string {
        self.0.as_ptr()
    }

    #[inline]
    pub(super) fn is_interned(&self) -> bool {
        // SAFETY: we hold a count.
        unsafe { (*self.as_ptr()).gc.u.type_info & GC_IMMUTABLE != 0 }
    }

    /// Whether both are the very same string, not just equal ones.
    #[inline]
    pub fn is(&self, other: &Str) -> bool {
        self.0 == other.0
    }

    /// Which of these very literals it is.
    #[inline]
    pub fn position_in(&self, literals: &'static [Literal]) -> Option<usize> {
        let offset = self.as_ptr().addr().wrapping_sub(literals.as_ptr().addr());
        (offset < size_of_val(literals)).then_some(offset / size_of::<Literal>())
    }

    #[inline]
    pub(super) fn is_unshared(&self) -> bool {
        // SAFETY: we hold a count.
        !self.is_interned() && unsafe { (*self.as_ptr()).gc.refcount } == 1
    }

    /// Makes it the first `len` of these bytes.
    ///
    /// # Safety
    /// The string is unshared, has a capacity of `N`, and `len` is at most that.
    #[inline]
    pub(super) unsafe fn overwrite<const N: usize>(&mut self, bytes: &[u8; N], len: usize) {
        // SAFETY: as the caller promises. The hash and the "valid UTF-8" flag no longer hold.
        unsafe {
            let (raw, content) = (self.as_ptr(), self.as_ptr().cast::<u8>().add(HEADER));
            (*raw).gc.u.type_info = IS_STRING | GC_NOT_COLLECTABLE;
            ((*raw).h, (*raw).len) = (0, len);
            content.cast::<[u8; N]>().write(*bytes);
            content.add(len).write(0);
        }
    }

    /// The bytes, to change in place. They are copied first if anyone else can see them.
    pub fn make_mut(&mut self) -> &mut [u8] {
        // SAFETY: we hold a count; after the copy it is the only one. The cached hash and
        // the "valid UTF-8" flag are dropped, as the bytes are about to change.
        unsafe {
            if self.is_interned() || (*self.as_ptr()).gc.refcount > 1 {
                *self = Str::concat(&[self]);
            }
            let raw = self.as_ptr();
            (*raw).h = 0;
            (*raw).gc.u.type_info &= IS_STRING | GC_NOT_COLLECTABLE | GC_PERSISTENT;
            slice::from_raw_parts_mut(raw.cast::<u8>().add(HEADER), (*raw).len)
        }
    }

    /// Takes out a part, in place if no one else can see the string. Its memory does not shrink.
    pub fn remove(&mut self, part: Range<usize>) {
        let bytes = self.make_mut();
        bytes.copy_within(part.end.., part.start);
        let len = bytes.len() - part.len();
        // SAFETY: we are the only holder, and the old length has room for the terminator.
        unsafe {
            (*self.as_ptr()).len = len;
            self.as_ptr().cast::<u8>().add(HEADER + len).write(0);
        }
    }

    /// `$string .= $bytes`, which grows the string in place if no one else can see it.
    pub fn append(&mut self, bytes: &[u8]) {
        // SAFETY: we hold a count.
        let (count, flags) =
            unsafe { ((*self.as_ptr()).gc.refcount, (*self.as_ptr()).gc.u.type_info) };
        if count > 1 || flags & (GC_IMMUTABLE | GC_PERSISTENT) != 0 {
            *self = Str::concat(&[self, bytes]);
            return;
        }
        let capacity = self.make_mut().len();
        let mut builder = StrBuilder { string: std::mem::take(self), capacity };
        builder.resize(capacity + bytes.len());
        builder.push(bytes);
        *self = builder.finish();
    }
}

impl Deref for Str {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        // SAFETY: the engine changes a string in place only while it has the only count.
        unsafe {
            slice::from_raw_parts(self.as_ptr().cast::<u8>().add(HEADER), (*self.as_ptr()).len)
        }
    }
}

impl Clone for Str {
    #[inline]
    fn clone(&self) -> Str {
        if !self.is_interned() {
            // SAFETY: we hold a count, and counted strings belong to this thread.
            unsafe { (*self.as_ptr()).gc.refcount += 1 };
        }
        Str(self.0)
    }
}

impl Drop for Str {
    #[inline]
    fn drop(&mut self) {
        if self.is_interned() {
            return;
        }
        // SAFETY: we hold a count, and give it up.
        unsafe {
            match &mut (*self.as_ptr()).gc.refcount {
                1 => ext_php_rs_zend_string_release(self.as_ptr()),
                count => *count -= 1,
            }
        }
    }
}

impl Default for Str {
    #[inline]
    fn default() -> Str {
        // SAFETY: the engine makes this interned string before any request.
        unsafe { Str::from_raw(zend_empty_string) }
    }
}

/// Writes a PHP string in place, so that a result needs no second copy.
pub struct StrBuilder {
    string: Str,
    capacity: usize,
}

impl StrBuilder {
    /// The engine rounds sizes up to 8, and its comparisons read that far.
    #[inline]
    fn size(capacity: usize) -> usize {
        capacity.checked_add(HEADER + 8).expect("string too long") & !7
    }

    #[inline]
    pub fn with_capacity(capacity: usize) -> StrBuilder {
        // SAFETY: the block is new, and has the size for that capacity.
        unsafe { Self::in_block(allocate(Self::size(capacity)).cast(), capacity, 0) }
    }

    /// # Safety
    /// The caller gives up a block of the request heap that has the [`size`](Self::size) for
    /// `capacity`, and `len` bytes behind the room for the header.
    #[inline]
    unsafe fn in_block(raw: *mut zend_string, capacity: usize, len: usize) -> StrBuilder {
        // SAFETY: the block has room for the header, which is written before it is used.
        unsafe {
            (*raw).gc.refcount = 1;
            (*raw).gc.u.type_info = IS_STRING | GC_NOT_COLLECTABLE;
            ((*raw).h, (*raw).len) = (0, len);
            StrBuilder { string: Str::from_raw(raw), capacity }
        }
    }

    #[cold]
    fn resize(&mut self, capacity: usize) {
        // SAFETY: the builder is the only holder, and callers keep `capacity` above the length.
        self.string.0 = unsafe {
            NonNull::new_unchecked(
                reallocate(self.string.as_ptr().cast(), Self::size(capacity)).cast(),
            )
        };
        self.capacity = capacity;
    }

    /// Lengthens the string. The caller must fill the `count` bytes at the returned address.
    #[inline]
    fn lengthen(&mut self, count: usize) -> *mut u8 {
        let len = self.len();
        if count > self.capacity - len {
            self.resize(len.saturating_add(count).max(self.capacity.saturating_mul(2)));
        }
        // SAFETY: the builder is the only holder, and has just made room.
        unsafe {
            (*self.string.as_ptr()).len += count;
            self.string.as_ptr().cast::<u8>().add(HEADER + len)
        }
    }

    #[inline]
    pub fn push(&mut self, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        // SAFETY: `lengthen` made room for exactly these bytes.
        unsafe { self.lengthen(bytes.len()).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
    }

    pub fn push_zeros(&mut self, count: usize) {
        // SAFETY: `lengthen` made room for exactly these bytes.
        unsafe { self.lengthen(count).write_bytes(0, count) };
    }

    #[inline]
    pub fn finish(mut self) -> Str {
        if self.capacity - self.len() > 4096 {
            self.resize(self.len());
        }
        // SAFETY: `size` always leaves room for the terminator.
        unsafe { self.string.as_ptr().cast::<u8>().add(HEADER + self.len()).write(0) };
        self.string
    }
}

impl Deref for StrBuilder {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.string
    }
}

/// A permanent string outlasts the request, and can be made only at start-up.
pub(super) fn intern(bytes: &[u8], is_permanent: bool) -> *mut zend_string {
    // SAFETY: the engine sets this function before it starts any module.
    unsafe {
        zend_string_init_interned.unwrap_unchecked()(
            bytes.as_ptr().cast(),
            bytes.len(),
            is_permanent,
        )
    }
}

/// An interned PHP string built at compile time: it costs nothing at start-up or in use.
#[repr(C)]
pub struct Literal(UnsafeCell<LiteralFields>);

#[repr(C)]
struct LiteralFields {
    refcount: u32,
    type_info: u32,
    hash: usize,
    len: usize,
    bytes: [u8; 40],
}

// SAFETY: like the engine's own permanent strings, it is shared by threads and only read.
unsafe impl Sync for Literal {}

impl Literal {
    pub const fn new(text: &str) -> Literal {
        assert!(text.is_ascii() && text.len() < 40);
        let (mut bytes, mut hash, mut at) = ([0; 40], 5381_usize, 0);
        while at < text.len() {
            bytes[at] = text.as_bytes()[at];
            hash = hash.wrapping_mul(33).wrapping_add(bytes[at] as usize);
            at += 1;
        }
        Literal(UnsafeCell::new(LiteralFields {
            refcount: 2,
            type_info: IS_STRING
                | GC_NOT_COLLECTABLE
                | GC_IMMUTABLE
                | GC_PERSISTENT
                | IS_STR_PERMANENT,
            // The engine's string hash, which it would otherwise write on first use.
            hash: hash | 1 << (usize::BITS - 1),
            len: text.len(),
            bytes,
        }))
    }

    #[inline]
    pub fn get(&'static self) -> Str {
        // SAFETY: the fields have the layout of an interned string, which needs no count.
        unsafe { Str::from_raw(self.0.get().cast()) }
    }
}

/// A `&'static` [`Literal`], for the functions that take one as an array's key.
#[macro_export]
macro_rules! key {
    ($text:expr) => {{
        static LITERAL: $crate::Literal = $crate::Literal::new($text);
        &LITERAL
    }};
}

/// A [`Str`] for a short ASCII constant.
#[macro_export]
macro_rules! literal {
    ($text:expr) => {
        $crate::key!($text).get()
    };
}
