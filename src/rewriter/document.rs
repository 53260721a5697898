//! One document on its way through a rewriter.

use std::cell::RefCell;
use std::rc::Rc;

use wp_html::dom::Budget;
use wp_html::rewriter::{Ancestor, Ancestry, Pass, Value as AttributeValue, VisitorId};
use wp_html::tools::Error;
use wp_html::tree::Limit;
use zend::{Array, Callable, Key, Outcome, Str, Value, key, throw};

use super::errors::MISUSE;

pub struct Document {
    pub pass: RefCell<Pass>,
    end_visitors: RefCell<EndVisitors>,
    /// The last breadcrumbs, each with its element's id and index. The next ones share most.
    crumbs: RefCell<Vec<((u64, u32), Array)>>,
    /// For all that its visitors parse again, or else the error with which that has run out.
    budget: RefCell<Result<Budget, Error>>,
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
        Rc::new(Document {
            pass: pass.into(),
            end_visitors: RefCell::default(),
            crumbs: RefCell::default(),
            budget: Ok(Budget::for_input(0)).into(),
        })
    }

    pub fn add_input(&self, len: usize) {
        self.budget.borrow_mut().iter_mut().for_each(|budget| budget.add_input(len));
    }

    /// Once the budget has run out, later calls fail at once: a visitor may catch the exception.
    pub fn within_budget<T>(
        &self,
        parse: impl FnOnce(&mut Budget) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut budget = self.budget.borrow_mut();
        let result = parse(budget.as_mut().map_err(|error| error.clone())?);
        if let Err(error @ Error::Limit(Limit::Growth)) = &result {
            *budget = Err(error.clone());
        }
        result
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

    pub fn take_end_visitor(&self, visitor: VisitorId) -> Callable {
        let EndVisitors { waiting, free } = &mut *self.end_visitors.borrow_mut();
        free.push(visitor);
        waiting[visitor].take().expect("each end is visited once")
    }

    pub fn breadcrumbs(&self, ancestry: &Ancestry) -> Array {
        let mut crumbs = self.crumbs.borrow_mut();
        let identity = |element: &Ancestor| (element.id, element.index);
        let pairs = crumbs.iter().zip(&ancestry.elements);
        let shared = pairs.take_while(|(crumb, element)| crumb.0 == identity(element)).count();
        crumbs.truncate(shared);
        crumbs.extend(ancestry.elements[shared..].iter().map(|it| (identity(it), crumb(it))));
        crumbs.iter().map(|crumb| crumb.1.clone()).collect()
    }

    /// All that has not been returned yet, with the unread input as it came.
    pub fn abort(&self) -> Outcome<Str> {
        // A fatal error can leave the pass borrowed, and half way through a step.
        let rest = self.pass.try_borrow_mut().map(|mut pass| pass.abort(Str::new));
        rest.map_err(|_| throw(MISUSE, "The document was lost to a fatal error."))
    }
}

fn crumb(element: &Ancestor) -> Array {
    let mut attributes = Array::new();
    for (name, value) in element.start_tag.entries() {
        attributes.set(Key::of(&name), attribute_value(value));
    }
    Array::record([
        (key!("tag"), element.start_tag.name().to_ascii_uppercase()[..].into()),
        (key!("index"), (element.index as usize).into()),
        (key!("attributes"), attributes.into()),
    ])
}

pub fn attribute_value(value: AttributeValue) -> Value {
    match value {
        AttributeValue::True => true.into(),
        AttributeValue::Text(text) => (*text).into(),
    }
}
