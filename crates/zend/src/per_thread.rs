//! Statics with a value for each thread that serves requests.
//!
//! As with the engine's own globals, only a thread-safe build pays for thread-local storage.
//!
//! Such a value outlives the request, and nothing stops it from pointing into that request's heap.
//! So these are for this crate alone, which resets each one. Features use `request_local!`.

#[cfg(php_zts)]
pub use std::thread::LocalKey as PerThread;

#[cfg(not(php_zts))]
pub struct PerThread<T>(pub(super) T);

// SAFETY: a PHP that is not thread-safe runs all of its code, and so all of ours, on one thread.
#[cfg(not(php_zts))]
unsafe impl<T> Sync for PerThread<T> {}

#[cfg(not(php_zts))]
impl<T> PerThread<T> {
    #[inline]
    pub(super) fn with<R>(&'static self, body: impl FnOnce(&T) -> R) -> R {
        body(&self.0)
    }
}

/// `per_thread!(static NAME: Type = constant);`, where the type has no destructor.
macro_rules! per_thread {
    (static $name:ident: $type:ty = $value:expr) => {
        const _: () = assert!(!std::mem::needs_drop::<$type>(), "use `request_local!`");
        #[cfg(php_zts)]
        thread_local!(static $name: $type = const { $value });
        #[cfg(not(php_zts))]
        static $name: $crate::per_thread::PerThread<$type> = $crate::per_thread::PerThread($value);
    };
}
