//! The two views of a processor object. Each has its methods in the folder of its name.

use std::ops::Deref;

use zend::Instance;

use super::state::State;

/// An object with the Tag Processor's own methods, as `parent::` reaches them.
#[derive(Clone, Copy)]
pub struct TagProcessor<'a>(pub Instance<'a, State>);

impl Deref for TagProcessor<'_> {
    type Target = State;

    fn deref(&self) -> &State {
        &self.0
    }
}

/// An object with the HTML Processor's own methods. It derefs to those that it inherits.
#[derive(Clone, Copy)]
pub struct HtmlProcessor<'a>(pub TagProcessor<'a>);

impl<'a> Deref for HtmlProcessor<'a> {
    type Target = TagProcessor<'a>;

    fn deref(&self) -> &TagProcessor<'a> {
        &self.0
    }
}
