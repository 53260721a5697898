//! Turns a signature written in PHP's own syntax into the engine's description of a function.

use std::cell::UnsafeCell;
use std::ffi::c_char;
use std::ptr;

use smallvec::SmallVec;

use super::Declared;
use super::sys::*;

const CAPACITY: usize = 96 * 1024;

/// Memory that the engine points into for as long as the library is loaded.
#[repr(align(8))]
struct Storage(UnsafeCell<[u8; CAPACITY]>);

// SAFETY: it is written only at start-up, before any thread serves a request.
unsafe impl Sync for Storage {}

static STORAGE: Storage = Storage(UnsafeCell::new([0; CAPACITY]));

/// Hands out that memory.
pub(super) struct Arena {
    used: usize,
}

impl Arena {
    /// # Safety
    /// This is start-up: nothing from an earlier arena is in use.
    pub unsafe fn new() -> Arena {
        Arena { used: 0 }
    }

    pub fn store<T: Copy>(&mut self, items: &[T]) -> *const T {
        let start = self.used.next_multiple_of(align_of::<T>());
        self.used = start + size_of_val(items);
        assert!(self.used <= CAPACITY && align_of::<T>() <= 8, "no room for more signatures");
        // SAFETY: the range is aligned, inside the storage, and not handed out yet.
        unsafe {
            let target = STORAGE.0.get().cast::<u8>().add(start).cast::<T>();
            target.copy_from_nonoverlapping(items.as_ptr(), items.len());
            target
        }
    }

    pub fn c_string(&mut self, text: &str) -> *const c_char {
        let start = self.store(text.as_bytes());
        self.store(&[0_u8]);
        start.cast()
    }

    /// From `protected static name(?string $a, &$b = null, string ...$c): bool`.
    /// Visibility defaults to public, and a default value may not hold a `$`, a `,` or a `)`.
    pub fn function(&mut self, declared: &Declared) -> zend_function_entry {
        let &Declared { signature, required, handler } = declared;
        let (head, rest) = cut(signature, b'(').expect("a signature has parameters");
        let (parameters, result) = cut(rest, b')').expect("a signature has parameters");
        let mut words = head.rsplit([' ']);
        let name = words.next().unwrap_or_default();
        let mut flags = ZEND_ACC_PUBLIC;
        for word in words {
            match word {
                "static" => flags |= ZEND_ACC_STATIC,
                "protected" => flags ^= ZEND_ACC_PUBLIC | ZEND_ACC_PROTECTED,
                "private" => flags ^= ZEND_ACC_PUBLIC | ZEND_ACC_PRIVATE,
                _ => assert!(word == "public", "unknown modifier in {signature}"),
            }
        }

        // The first entry describes the result, and holds the required count in place of a name.
        let result = self.type_of(result.trim_start_matches([':', ' ']));
        let mut entries = SmallVec::<[_; 8]>::new();
        entries.push(zend_internal_arg_info {
            name: ptr::without_provenance(required),
            type_: result,
            default_value: ptr::null(),
        });
        let mut rest = parameters;
        while let Some((before, after)) = cut(rest, b'$') {
            let (parameter, later) = cut(after, b',').unwrap_or((after, ""));
            entries.push(self.parameter(before, parameter));
            rest = later;
        }

        #[allow(clippy::needless_update, reason = "PHP 8.4 has more members")]
        zend_function_entry {
            fname: self.c_string(name),
            handler: Some(handler),
            arg_info: self.store(&entries),
            num_args: entries.len() as u32 - 1,
            flags: flags as _,
            ..END
        }
    }

    /// From what stands before and after a parameter's `$`.
    fn parameter(&mut self, before: &str, after: &str) -> zend_internal_arg_info {
        let mut type_ = self.type_of(before.trim_matches([' ', '&', '.']));
        type_.type_mask |= u32::from(before.ends_with('&')) << _ZEND_SEND_MODE_SHIFT;
        if before.ends_with("...") {
            type_.type_mask |= _ZEND_IS_VARIADIC_BIT;
        }
        let (name, default_value) = match cut(after, b'=') {
            Some((name, default)) => (name.trim_ascii(), self.c_string(default.trim_ascii())),
            None => (after, ptr::null()),
        };
        zend_internal_arg_info { name: self.c_string(name), type_, default_value }
    }

    /// A union of built-in types and at most one class, or no type at all.
    fn type_of(&mut self, text: &str) -> zend_type {
        let mut type_ = zend_type {
            ptr: ptr::null_mut(),
            type_mask: u32::from(text.starts_with('?')) << IS_NULL,
        };
        for name in text.trim_start_matches('?').split(['|']) {
            type_.type_mask |= match name {
                "" => 0,
                "array" => 1 << IS_ARRAY,
                "bool" => MAY_BE_BOOL,
                "callable" => 1 << IS_CALLABLE,
                "false" => 1 << IS_FALSE,
                "float" => 1 << IS_DOUBLE,
                "int" => 1 << IS_LONG,
                "mixed" => MAY_BE_ANY,
                "null" => 1 << IS_NULL,
                "object" => 1 << IS_OBJECT,
                "static" => MAY_BE_STATIC,
                "string" => 1 << IS_STRING,
                "void" => 1 << IS_VOID,
                class => {
                    type_.ptr = self.c_string(class).cast_mut().cast();
                    CLASS_NAME_BIT
                }
            };
        }
        type_
    }
}

/// As `split_once`, but quicker for a few bytes. This runs at each start of PHP.
fn cut(text: &str, separator: u8) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == separator)?;
    Some((&text[..at], &text[at + 1..]))
}

/// How many of a signature's parameters have no default and are not variadic.
pub const fn required_count(signature: &str) -> usize {
    let (mut rest, mut count) = (signature.as_bytes(), 0);
    while let [_, after @ ..] = rest {
        match rest {
            [b'$', ..] => count += 1,
            [b' ', b'=', b' ', ..] => return count - 1,
            [b'.', b'.', b'.', ..] => break,
            _ => {}
        }
        rest = after;
    }
    count
}

#[cfg(php83)]
const CLASS_NAME_BIT: u32 = _ZEND_TYPE_LITERAL_NAME_BIT;
#[cfg(not(php83))]
const CLASS_NAME_BIT: u32 = _ZEND_TYPE_NAME_BIT;

/// Ends a list of functions.
// SAFETY: every member is an integer, a pointer or an optional function.
pub(super) const END: zend_function_entry = unsafe { std::mem::zeroed() };
