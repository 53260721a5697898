//! One document on its way through a rewriter, and the calls to its visitors.

use std::cell::RefCell;
use std::rc::Rc;

use wp_html::rewriter::{Pass, Visit, VisitorId};
use zend::{Callable, Class, Outcome, Str, throw};

use super::node::Node;
use super::object::Rewriter;
use super::{MISUSE, element};
use crate::exceptions::OrThrow;

pub struct Document {
    pub pass: RefCell<Pass>,
    end_visitors: RefCell<EndVisitors>,
}

/// The callbacks that wait for the end of an element. Their numbers are used again.
#[derive(Default)]
struct EndVisitors {
    waiting: Vec<Option<Callable>>,
    free: Vec<VisitorId>,
}

zend::trace!(Document: end_visitors);
zend::trace!(EndVisitors: waiting);

impl Document {
    pub fn new(pass: Pass) -> Rc<Document> {
        Rc::new(Document { pass: pass.into(), end_visitors: RefCell::default() })
    }

    /// Takes a chunk, runs the visitors, and returns the output that is ready.
    pub fn feed(self: &Rc<Self>, rewriter: &Rewriter, chunk: &[u8], is_last: bool) -> Outcome<Str> {
        self.pass.borrow_mut().write(chunk);
        if is_last {
            self.pass.borrow_mut().end();
        }
        let was_visiting = rewriter.is_visiting.replace(true);
        let outcome = self.run_visitors(rewriter);
        rewriter.is_visiting.set(was_visiting);
        outcome.map(|()| self.pass.borrow_mut().take_output(Str::new))
    }

    fn run_visitors(self: &Rc<Self>, rewriter: &Rewriter) -> Outcome<()> {
        loop {
            let visit = self.pass.borrow_mut().next_visit();
            let (callback, class) = match visit.or_throw()? {
                None => return Ok(()),
                Some(Visit::Match(visitor)) => rewriter.visitor(visitor),
                Some(Visit::End(visitor)) => {
                    (self.take_end_visitor(visitor), Class::named(element::CLASS)?)
                }
            };
            Node::visit(self, class, &callback)?;
        }
    }

    pub fn add_end_visitor(&self, callback: Callable) -> VisitorId {
        let EndVisitors { waiting, free } = &mut *self.end_visitors.borrow_mut();
        let visitor = free.pop().unwrap_or_else(|| {
            waiting.push(None);
            waiting.len() - 1
        });
        waiting[visitor] = Some(callback);
        visitor
    }

    fn take_end_visitor(&self, visitor: VisitorId) -> Callable {
        let EndVisitors { waiting, free } = &mut *self.end_visitors.borrow_mut();
        free.push(visitor);
        waiting[visitor].take().expect("each end is visited once")
    }

    /// All that has not been returned yet, with the unread input as it came.
    pub fn abort(&self) -> Outcome<Str> {
        // A fatal error can leave the pass borrowed, and half way through a step.
        let rest = self.pass.try_borrow_mut().map(|mut pass| pass.abort(Str::new));
        rest.map_err(|_| throw(MISUSE, "The document was lost to a fatal error."))
    }
}
