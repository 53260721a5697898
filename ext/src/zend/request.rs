//! State that lasts for one request.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::thread::LocalKey;

/// Has no destructor, as the thread outlives the heap that this points into.
pub type Holder<T> = ManuallyDrop<Cell<Option<Rc<T>>>>;

/// A value that is created on first use and dropped when the request ends.
///
/// By then the engine has destroyed all objects, so it may hold strings, classes and
/// functions, but no array and no object.
pub struct RequestLocal<T: 'static>(pub &'static LocalKey<Holder<T>>);

/// `request_local!(static NAME: Type);`, where the type has a default.
macro_rules! request_local {
    ($(#[$doc:meta])* $visibility:vis static $name:ident: $type:ty) => {
        $(#[$doc])*
        $visibility static $name: $crate::zend::RequestLocal<$type> = {
            thread_local! {
                static HOLDER: std::mem::ManuallyDrop<std::cell::Cell<Option<std::rc::Rc<$type>>>> =
                    const { std::mem::ManuallyDrop::new(std::cell::Cell::new(None)) };
            }
            $crate::zend::RequestLocal(&HOLDER)
        };
    };
}
pub(crate) use request_local;

type Cleanup = Box<dyn FnOnce()>;

thread_local! {
    static CLEANUPS: ManuallyDrop<Cell<Vec<Cleanup>>> = const { ManuallyDrop::new(Cell::new(Vec::new())) };
}

impl<T: Default> RequestLocal<T> {
    #[inline]
    pub fn get(&self) -> Rc<T> {
        self.0.with(|holder| {
            let value = holder.take().unwrap_or_else(|| self.create());
            holder.set(Some(Rc::clone(&value)));
            value
        })
    }

    #[cold]
    fn create(&self) -> Rc<T> {
        let key = self.0;
        let cleanup = Box::new(move || drop(key.with(|holder| holder.take())));
        CLEANUPS.with(|cleanups| {
            // Allocate first: a fatal error in between would lose the list.
            let mut grown = Vec::with_capacity(32);
            grown.append(&mut cleanups.take());
            grown.push(cleanup as Cleanup);
            cleanups.set(grown);
        });
        Rc::default()
    }
}

pub(super) fn end() {
    CLEANUPS.with(|cleanups| cleanups.take()).into_iter().for_each(|cleanup| cleanup());
    super::call::reset_depth();
}
