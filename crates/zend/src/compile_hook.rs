//! Lets the extension change a file's source before PHP compiles it.
//!
//! OPcache wraps this hook, so with a warm cache it does not run at all. After a late load it is
//! the other way round: see `veil.rs`.

use std::ffi::c_int;
use std::{ptr, slice};

use super::error::Outcome;
use super::panic::contain;
use super::sys::*;
use super::{Extension, Str, host, is_after_start, is_loaded_late, veil};

/// The scanner reads this many zero bytes past the end of the source.
const SCANNER_LOOKAHEAD: usize = 32;

type CompileFile = unsafe extern "C" fn(*mut zend_file_handle, c_int) -> *mut zend_op_array;

/// Written only at start-up and shutdown, when no thread serves a request.
static mut PREVIOUS: Option<CompileFile> = None;

/// # Safety
/// This is start-up.
pub(super) unsafe fn install<E: Extension>() {
    // SAFETY: no other thread runs yet.
    unsafe { PREVIOUS = (&raw mut zend_compile_file).replace(Some(compile::<E>)) };
}

/// # Safety
/// This is shutdown.
pub(super) unsafe fn uninstall() {
    // SAFETY: no other thread runs any more.
    unsafe {
        if let Some(previous) = PREVIOUS {
            zend_compile_file = Some(previous);
        }
    }
}

/// Whether `opcache.preload` is running.
pub fn is_preloading() -> bool {
    // SAFETY: the globals belong to this thread.
    unsafe { (*ext_php_rs_compiler_globals()).compiler_options & ZEND_COMPILE_PRELOAD != 0 }
}

/// With `zend.script_encoding`, PHP compiles other bytes than those of the file.
fn converts_scripts() -> bool {
    // SAFETY: the globals belong to this thread.
    let globals = unsafe { &*ext_php_rs_compiler_globals() };
    globals.multibyte && globals.script_encoding_list_size > 0
}

unsafe extern "C" fn compile<E: Extension>(
    file: *mut zend_file_handle,
    kind: c_int,
) -> *mut zend_op_array {
    // SAFETY: the engine passes a file handle, and `install` has set the previous hook.
    unsafe {
        // PHP crashes when it preloads a class that uses a native trait.
        if !is_preloading()
            && !is_loaded_late()
            && !converts_scripts()
            && !(*file).filename.is_null()
            && contain(|| rewrite::<E>(file)).is_err()
        {
            return ptr::null_mut();
        }
        let options = &raw mut (*ext_php_rs_compiler_globals()).compiler_options;
        let before = *options;
        *options |= guard_calls::<E>(before);
        let previous = || PREVIOUS.unwrap_unchecked()(file, kind);
        let compiled = if is_after_start() { veil::around(previous) } else { previous() };
        *options = before;
        compiled
    }
}

/// PHP 8.1 compiles `Decoder::decode()` to an instruction that can only call PHP code, if
/// that is what the method is at the time. From OPcache, it would crash once the class is native.
///
/// Gives the compiler option that prevents this, if it is needed. After a fatal error, OPcache
/// restores the options itself.
fn guard_calls<E: Extension>(options: u32) -> u32 {
    let is_for_opcache = options & ZEND_COMPILE_IGNORE_OTHER_FILES != 0 && !is_preloading();
    let is_needed = is_for_opcache && contain(|| Ok(E::has_class_left_to_php())).unwrap_or(true);
    if is_needed { ZEND_COMPILE_IGNORE_USER_FUNCTIONS } else { 0 }
}

/// # Safety
/// `file` is a handle with a name, about to be compiled.
unsafe fn rewrite<E: Extension>(file: *mut zend_file_handle) -> Outcome<()> {
    // SAFETY: `zend_stream_fixup` reads the file into a buffer on the request heap, which the
    // handle owns and the compiler takes as it finds it.
    unsafe {
        let path = Str::share((*file).filename);
        // The compiler reports a file that cannot be opened, and would then do so twice.
        let is_open = (*file).type_ != 0;
        if !E::wants_source(&path) || !(is_open || can_open(&path)) {
            return Ok(());
        }
        let (mut buffer, mut len) = (ptr::null_mut(), 0);
        if zend_stream_fixup(file, &mut buffer, &mut len) != SUCCESS {
            return Ok(());
        }
        let source = slice::from_raw_parts(buffer.cast::<u8>(), len);
        let insertions = E::insertions(&path, source)?;
        if insertions.is_empty() {
            return Ok(());
        }
        let (mut pieces, mut copied) = (Vec::new(), 0);
        for (offset, code) in &insertions {
            pieces.extend([&source[copied..*offset], code]);
            copied = *offset;
        }
        pieces.extend([&source[copied..], &[0; SCANNER_LOOKAHEAD]]);
        let replacement = emalloc(pieces.iter().map(|piece| piece.len()).sum()).cast::<u8>();
        let mut filled = 0;
        for piece in pieces {
            replacement.add(filled).copy_from_nonoverlapping(piece.as_ptr(), piece.len());
            filled += piece.len();
        }
        efree((*file).buf.cast());
        ((*file).buf, (*file).len) = (replacement.cast(), filled - SCANNER_LOOKAHEAD);
    }
    Ok(())
}

fn can_open(path: &Str) -> bool {
    // SAFETY: the engine sets this function at start-up. It returns null or a string for us.
    unsafe {
        let resolved = zend_resolve_path.unwrap_unchecked()(path.as_ptr());
        (!resolved.is_null()).then(|| Str::from_raw(resolved)).is_some() || host::exists(path)
    }
}
