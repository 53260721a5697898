//! What a processor object holds besides its protected properties.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wp_html::edit::AttributeIndex;
use wp_html::token::{Namespace, Span, Token};
use wp_html::wordpress::edit::{ClassChanges, Extent, Gap, Queue};
use wp_html::wordpress::profile::Profile;
use wp_html::wordpress::walk::{Event, Walk};
use zend::{Class, Instance, Native, Object, Outcome, Scratch, Str, Thrown, Value};

use super::class_info::ClassInfo;
use super::dispatch::MethodSet;
use super::html_processor::Failure;
use super::private;
use super::properties::Property;
use super::tag_processor::{Query, TagProcessor};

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

macro_rules! copy_cells {
    ($to:expr, $from:expr; $($cell:ident),*; $($ref_cell:ident),*) => {
        $($to.$cell.set($from.$cell.get());)*
        $($to.$ref_cell.replace($from.$ref_cell.borrow().clone());)*
    };
}

zend::native!(State: query, tree);
zend::trace!(Tree: exception);

impl Native for State {
    const CLONEABLE: bool = true;
    const HAS_LAZY_PROPERTIES: bool = true;
    const SLOTS: usize = Property::COUNT;
    const COMPUTED_SLOTS: usize = private::TAG_PROCESSOR_PROPERTIES;

    fn create(class: Class) -> State {
        let class = ClassInfo::of(class);
        State {
            profile: class.profile,
            overridden: class.overridden,
            has_tree: class.has_tree,
            class,
            cursor: Cursor::default(),
            edits: Edits::default(),
            query: RefCell::default(),
            tree: Tree::default(),
            short_text: Scratch::default(),
        }
    }

    fn created(this: Instance<State>) {
        TagProcessor(this).adopt_defaults();
        TagProcessor(this).hide_edits();
    }

    /// Both objects have revealed their properties, so there is no queue and no gap to copy.
    fn copy_from(&self, source: &State) {
        copy_cells!(self.cursor, source.cursor; at, token, unfinished_at, namespace, skip_newline_at; scanned);
        copy_cells!(self.edits, source.edits; ; classes);
        copy_cells!(self.tree, source.tree; visited, token_extent, failure; walk, exception);
        copy_cells!(self, source; ; query);
    }

    fn equals(&self, other: &State) -> bool {
        let position = |State { cursor, tree, .. }: &State| {
            (cursor.at.get(), cursor.token.get(), cursor.namespace.get(), tree.visited.get())
        };
        let (ours, theirs) = (self.edits.classes.borrow(), other.edits.classes.borrow());
        position(self) == position(other) && ours.iter().eq(theirs.iter())
    }

    fn computes(&self, slot: usize) -> bool {
        private::is_private(slot, self.has_tree)
    }

    fn compute(this: Instance<State>, slot: usize) -> Outcome<Option<Value>> {
        private::value(TagProcessor(this), slot)
    }

    fn refuse(&self, slot: usize) -> Thrown {
        private::refuse(slot)
    }

    fn reveal(this: Instance<State>, property: Option<&[u8]>) {
        let processor = TagProcessor(this);
        if property.is_none_or(|name| name == b"html") {
            processor.close_gap();
        }
        if property.is_none_or(|name| name == b"lexical_updates") {
            // This fails only if a value class is missing, and then an `Error` is on its way.
            let _ = processor.expose_edits();
        }
    }
}
