//! What a processor object holds besides its protected properties.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wp_html::edit::AttributeIndex;
use wp_html::token::{Namespace, Span, Token};
use wp_html::wordpress::edit::{ClassChanges, Extent, Gap, Queue};
use wp_html::wordpress::profile::Profile;
use wp_html::wordpress::walk::{Event, Walk};
use zend::{Object, Scratch, Str};

use super::class_info::ClassInfo;
use super::method::MethodSet;
use super::query::Query;

pub struct State {
    pub class: Rc<ClassInfo>,
    // Copies of the class's facts that every call needs.
    pub profile: &'static Profile,
    pub overridden: MethodSet,
    pub has_tree: bool,

    pub cursor: Cursor,
    pub edits: Edits,
    pub query: RefCell<Query>,
    pub tree: Tree,
    pub short_text: Scratch,
}

/// Where the tokenizer stands.
#[derive(Default)]
pub struct Cursor {
    /// The string in which the token was found. While there is a gap, this is the document.
    pub scanned: RefCell<Str>,
    /// Where the next token starts.
    pub at: Cell<usize>,
    pub token: Cell<Option<Token>>,
    /// What subdividing has cut off a text token. Knowing its end saves a second search.
    pub rest_of_text: Cell<Span>,
    /// Where the token starts inside which the input ends.
    pub unfinished_at: Cell<Option<usize>>,
    pub namespace: Cell<Namespace>,
    /// Where the content of the latest PRE or LISTING starts.
    pub skip_newline_at: Cell<Option<usize>>,
    pub attributes: RefCell<AttributeIndex>,
    /// Whether `attributes` are the current token's.
    pub has_attributes: Cell<bool>,
}

/// Changes that wait for a flush.
#[derive(Default)]
pub struct Edits {
    /// Stands in for `$lexical_updates`, which stays unset until PHP code asks for it.
    pub queue: RefCell<Queue>,
    /// Whether `$lexical_updates` has taken over from `queue`, for good.
    pub are_exposed: Cell<bool>,
    pub classes: RefCell<ClassChanges>,
    /// Whether there may be anything to do on leaving the token.
    pub need_settling: Cell<bool>,
    /// Whether an attribute has ever been removed, or set to anything but a value that we quoted.
    /// The tag may then end at another `>`, as `<a =">">` does once it is `<a hidden =">">`.
    pub may_reshape_tag: Cell<bool>,
    /// While there is a gap, `$html` is unset.
    pub gap: Cell<Option<Gap>>,
}

/// The HTML Processor's part. In a Tag Processor it stays empty.
#[derive(Default)]
pub struct Tree {
    pub walk: RefCell<Option<Box<Walk>>>,
    /// The event that the caller is looking at.
    pub visited: Cell<Option<Event>>,
    /// The bookmark that WordPress keeps for the last token given to the tree rules.
    pub token_extent: Cell<Option<Extent>>,
    pub failure: Cell<Option<Failure>>,
    pub exception: RefCell<Option<Object>>,
}

impl Tree {
    pub fn virtual_event(&self) -> Option<Event> {
        self.visited.get().filter(|event| event.is_virtual())
    }

    /// Whether `get_tag()` speaks of something else than the tokenizer's token.
    pub fn hides_token(&self) -> bool {
        self.virtual_event().is_some() || self.failure.get().is_some()
    }
}

/// Why an HTML Processor has stopped for good.
#[derive(Clone, Copy)]
pub enum Failure {
    Unsupported,
    TooManyBookmarks,
}
