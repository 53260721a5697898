//! Facts that are worked out once for each class.

use std::cell::RefCell;
use std::rc::Rc;

use smallvec::SmallVec;

use super::Class;

/// A cache, to be kept in a `request_local!`. A request has few classes, so it is a list.
pub struct PerClass<T>(RefCell<SmallVec<[Entry<T>; 4]>>);

type Entry<T> = (Class, Rc<T>);

impl<T> Default for PerClass<T> {
    fn default() -> Self {
        PerClass(RefCell::default())
    }
}

impl<T> PerClass<T> {
    #[inline]
    pub fn of(&self, class: Class, work_out: impl FnOnce() -> T) -> Rc<T> {
        if let Some((_, facts)) = self.0.borrow().iter().find(|(known, _)| *known == class) {
            return Rc::clone(facts);
        }
        self.add(class, work_out)
    }

    #[cold]
    #[inline(never)]
    fn add(&self, class: Class, work_out: impl FnOnce() -> T) -> Rc<T> {
        let facts = Rc::new(work_out());
        self.0.borrow_mut().push((class, Rc::clone(&facts)));
        facts
    }
}
