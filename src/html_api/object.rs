//! What the engine asks of a processor object: creating, cloning, comparing, and its properties.

use std::cell::RefCell;

use zend::{Class, Instance, Native, Outcome, Scratch, Thrown, Value};

use super::class_info::ClassInfo;
use super::private;
use super::processors::TagProcessor;
use super::properties::Property;
use super::state::{Cursor, Edits, State, Tree};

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
    const IS_REENTRANT: bool = true;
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
