//! The stack of open elements, indexed so that no question about it needs a search.

use super::category::Category;
use super::{Name, Node};
use crate::tag::Tag;

/// A place on the stack. The root is at 1, and [`NOWHERE`] is below everything.
pub(super) type Level = u32;
pub(super) const NOWHERE: Level = 0;

/// The highest level, up to some element's own, at which each kind of element stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Nearest {
    pub scope_boundary: Level,
    pub special: Level,
    pub list_item_boundary: Level,
    pub html: Level,
}

#[derive(Clone, Copy)]
struct Entry {
    node: Node,
    nearest: Nearest,
    /// The next element down with the same [`key`].
    namesake: Level,
    is_childless: bool,
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#the-stack-of-open-elements>
#[derive(Clone)]
pub(super) struct Stack {
    entries: Vec<Entry>,
    /// For each [`key`], the level of the highest element that has it.
    highest: Vec<Level>,
    select_bounds_scope: bool,
}

#[inline]
fn key(name: Name, is_html: bool) -> usize {
    2 * name.index() + usize::from(!is_html)
}

impl Stack {
    pub fn new(select_bounds_scope: bool) -> Stack {
        let highest = vec![NOWHERE; 2 * Name::FIXED];
        Stack { entries: Vec::with_capacity(16), highest, select_bounds_scope }
    }

    #[inline]
    pub fn top(&self) -> Level {
        self.entries.len() as Level
    }

    #[inline]
    pub fn current(&self) -> Option<Node> {
        self.entries.last().map(|entry| entry.node)
    }

    #[inline]
    pub fn is_current_childless(&self) -> bool {
        self.entries.last().is_some_and(|entry| entry.is_childless)
    }

    #[inline]
    pub fn at(&self, level: Level) -> Option<Node> {
        self.entry(level).map(|entry| entry.node)
    }

    #[inline]
    fn entry(&self, level: Level) -> Option<&Entry> {
        self.entries.get((level as usize).wrapping_sub(1))
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node> {
        self.entries.iter().map(|entry| entry.node)
    }

    #[inline]
    pub fn nearest(&self) -> Nearest {
        self.entries.last().map_or(Nearest::default(), |entry| entry.nearest)
    }

    /// The level of the highest HTML element of that name.
    #[inline]
    pub fn find(&self, tag: Tag) -> Level {
        self.find_name(Name::of(tag), true)
    }

    #[inline]
    pub fn find_any(&self, tags: &[Tag]) -> Level {
        tags.iter().fold(NOWHERE, |level, &tag| level.max(self.find(tag)))
    }

    /// The level of the highest element of that name, among the HTML or the foreign ones.
    #[inline]
    pub fn find_name(&self, name: Name, is_html: bool) -> Level {
        self.highest.get(key(name, is_html)).copied().unwrap_or(NOWHERE)
    }

    /// The level of that very node. It takes a step for each namesake above it.
    pub fn find_node(&self, node: Node) -> Level {
        let mut level = self.find_name(node.name, node.is_html());
        while let Some(entry) = self.entry(level).filter(|entry| entry.node.id != node.id) {
            crate::work::count(1);
            level = entry.namesake;
        }
        level
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#has-an-element-in-scope>
    #[inline]
    pub fn is_in_scope(&self, level: Level) -> bool {
        let select = if self.select_bounds_scope { self.find(Tag::Select) } else { NOWHERE };
        level != NOWHERE && level >= self.nearest().scope_boundary.max(select)
    }

    pub fn has_in_scope(&self, tag: Tag) -> bool {
        self.is_in_scope(self.find(tag))
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#has-an-element-in-table-scope>
    pub fn has_in_table_scope(&self, tag: Tag) -> bool {
        let level = self.find(tag);
        level != NOWHERE && level >= self.find_any(&[Tag::Html, Tag::Table, Tag::Template])
    }

    #[inline(always)]
    pub fn push(&mut self, node: Node) {
        let (level, below, category) = (self.top() + 1, self.nearest(), node.category());
        let here_if = |condition, otherwise| if condition { level } else { otherwise };
        let nearest = Nearest {
            scope_boundary: here_if(category.has(Category::BOUNDS_SCOPE), below.scope_boundary),
            special: here_if(category.has(Category::SPECIAL), below.special),
            list_item_boundary: here_if(
                category.has(Category::BOUNDS_LIST_ITEM_SEARCH),
                below.list_item_boundary,
            ),
            html: here_if(node.is_html(), below.html),
        };
        let key = key(node.name, node.is_html());
        if key >= self.highest.len() {
            self.make_room_for(key);
        }
        let namesake = std::mem::replace(&mut self.highest[key], level);
        if self.entries.len() == self.entries.capacity() {
            self.grow();
        }
        self.entries.push(Entry { node, nearest, namesake, is_childless: !node.expects_closer() });
    }

    /// The stack is most of a deep document's memory, so it grows by less than doubling.
    #[cold]
    fn grow(&mut self) {
        self.entries.reserve_exact(16 + self.entries.len() / 8);
    }

    #[cold]
    fn make_room_for(&mut self, key: usize) {
        self.highest.resize(key + 1, NOWHERE);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Node> {
        let Entry { node, namesake, .. } = self.entries.pop()?;
        self.highest[key(node.name, node.is_html())] = namesake;
        Some(node)
    }

    /// Takes off the nodes from `level` up, and returns them lowest first.
    pub fn split_off(&mut self, level: Level) -> Vec<Node> {
        let count = (self.top() + 1).saturating_sub(level) as usize;
        let mut nodes: Vec<Node> = std::iter::from_fn(|| self.pop()).take(count).collect();
        nodes.reverse();
        nodes
    }
}
