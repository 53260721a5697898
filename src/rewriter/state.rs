//! What a `WpHtml\Rewriter` holds, and the calls to its visitors.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wp_html::rewriter::{Options, Pass, Visit, Visitors};
use zend::{Callable, Class, Native, Object, Outcome, Str, Thrown, catch, throw};

use super::document::Document;
use super::element;
use super::errors::MISUSE;
use super::handle::Handle;
use crate::exceptions::OrThrow;

#[derive(Default)]
pub struct Rewriter {
    pub options: RefCell<Options>,
    pub visitors: RefCell<Rc<Visitors>>,
    /// For each visitor, its code and the class of its argument.
    pub callbacks: RefCell<Vec<(Callable, Class)>>,
    /// Gets what a visitor throws, in place of the caller.
    pub error_handler: RefCell<Option<Callable>>,
    /// The handler of the last output buffer that it was attached to, until that ends.
    pub output_handler: RefCell<Option<Object>>,
    /// From the first `write()` to the `end()`. After an exception it stays for `abort()`.
    document: RefCell<Option<Rc<Document>>>,
    has_failed: Cell<bool>,
    is_visiting: Cell<bool>,
    pub ended_inside_token: Cell<bool>,
}

zend::native!(Rewriter: callbacks, error_handler, output_handler, document);

impl Native for Rewriter {
    fn create(_: Class) -> Rewriter {
        Rewriter::default()
    }
}

impl Rewriter {
    pub fn new_document(&self) -> Rc<Document> {
        Document::new(Pass::new(self.visitors.borrow().clone(), &self.options.borrow()))
    }

    pub fn refuse_reentry(&self) -> Outcome<()> {
        match self.is_visiting.get() {
            true => {
                Err(throw(MISUSE, "A rewriter cannot be used from inside one of its own visitors."))
            }
            false => Ok(()),
        }
    }

    pub fn require_idle(&self) -> Outcome<()> {
        self.refuse_reentry()?;
        if self.document.borrow().is_some() && !self.has_failed.get() {
            return Err(throw(
                MISUSE,
                "The rewriter is in the middle of a document. Call end() or abort() first.",
            ));
        }
        Ok(())
    }

    /// Dropping the result can run destructors, and those may use the rewriter.
    pub fn take_document(&self) -> Option<Rc<Document>> {
        self.has_failed.set(false);
        self.document.take()
    }

    pub fn feed(&self, chunk: Str, is_last: bool) -> Outcome<Str> {
        self.refuse_reentry()?;
        if self.has_failed.get() {
            return Err(throw(
                MISUSE,
                "The document was stopped by an exception. Call abort() to get the rest of it.",
            ));
        }
        let document =
            self.document.borrow_mut().get_or_insert_with(|| self.new_document()).clone();
        let output =
            self.advance(&document, &chunk, is_last).inspect_err(|_| self.has_failed.set(true))?;
        if is_last {
            self.ended_inside_token.set(document.pass.borrow().ended_inside_token());
            self.take_document();
        }
        Ok(output)
    }

    /// Gives a document its next chunk, runs the visitors, and returns the output that is ready.
    pub fn advance(&self, document: &Rc<Document>, chunk: &Str, is_last: bool) -> Outcome<Str> {
        let pass = || document.pass.borrow_mut();
        document.add_input(chunk.len());
        if is_last {
            pass().write_last(chunk.clone())
        } else {
            pass().write(chunk)
        }
        let was_visiting = self.is_visiting.replace(true);
        let outcome = self.run_visitors(document);
        self.is_visiting.set(was_visiting);
        outcome?;
        Ok(if is_last {
            Str::from_vec(pass().take_last_output())
        } else {
            pass().take_output(Str::new)
        })
    }

    fn run_visitors(&self, document: &Rc<Document>) -> Outcome<()> {
        loop {
            let visit = document.pass.borrow_mut().next_visit();
            let (callback, class) = match visit.or_throw()? {
                None => return Ok(()),
                Some(Visit::Match(visitor)) => self.callbacks.borrow()[visitor].clone(),
                Some(Visit::End(visitor)) => {
                    (document.take_end_visitor(visitor), Class::named(element::CLASS)?)
                }
            };
            Handle::visit(document, class, &callback).or_else(|thrown| self.recover(thrown))?;
        }
    }

    #[cold]
    fn recover(&self, thrown: Thrown) -> Outcome<()> {
        let Some(handler) = self.error_handler.borrow().clone() else { return Err(thrown) };
        handler.call(&[catch(thrown)?.into()]).map(drop)
    }
}
