//! Statics with a value for each thread that serves requests.
//!
//! As with the engine's own globals, only a thread-safe build pays for thread-local storage.

#[cfg(php_zts)]
pub use std::thread::LocalKey as PerThread;

#[cfg(not(php_zts))]
pub struct PerThread<T>(pub T);

// SAFETY: a PHP that is not thread-safe runs all of its code, and so all of ours, on one thread.
#[cfg(not(php_zts))]
unsafe impl<T> Sync for PerThread<T> {}

#[cfg(not(php_zts))]
impl<T> PerThread<T> {
    #[inline]
    pub fn with<R>(&'static self, body: impl FnOnce(&T) -> R) -> R {
        body(&self.0)
    }
}

/// `per_thread!(static NAME: Type = constant);`, where the type owns no memory.
#[cfg(php_zts)]
#[macro_export]
macro_rules! per_thread {
    (static $name:ident: $type:ty = $value:expr) => {
        const _: () = assert!(!std::mem::needs_drop::<$type>(), "use `request_local!`");
        thread_local!(static $name: $type = const { $value });
    };
}

/// `per_thread!(static NAME: Type = constant);`, where the type owns no memory.
#[cfg(not(php_zts))]
#[macro_export]
macro_rules! per_thread {
    (static $name:ident: $type:ty = $value:expr) => {
        const _: () = assert!(!std::mem::needs_drop::<$type>(), "use `request_local!`");
        static $name: $crate::PerThread<$type> = $crate::PerThread($value);
    };
}
