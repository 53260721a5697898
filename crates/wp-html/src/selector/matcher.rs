//! Matches a selector against the elements of a whole tree.
//!
//! Every answer that another element may need again is remembered: that of a parent, of a run of
//! ancestors or siblings, of a subtree. So asking about all elements, in any order, takes time in
//! step with the tree. Only tests nest in calls. The tree is passed in loops.

use std::iter::successors;
use std::rc::Rc;

use hashbrown::HashMap;
use selectors::parser::NthSelectorData;

use super::compile::{Axis, Condition, Test, compile, compile_one};
use super::memo::Memo;
use super::syntax::Complex;
use super::{SelectorError, Simple};
use crate::dom::{Dom, Edge, Id, ROOT};
use crate::edit::classes;
use crate::tag::Tag;
use crate::tree::Name;

/// A selector list, ready for any tree.
#[derive(Clone)]
pub struct Selector(Rc<Test>);

impl Selector {
    pub fn parse(selector: &str) -> Result<Selector, SelectorError> {
        compile(selector).map(|test| Selector(test.into()))
    }

    /// For one selector of a parsed list.
    pub(crate) fn of(selector: &Complex) -> Result<Selector, SelectorError> {
        compile_one(selector).map(|test| Selector(test.into()))
    }
}

/// A selector at work on one tree. Pass the same tree to every call.
pub struct Matcher {
    selector: Selector,
    memo: Memo,
    scope: Id,
    /// Whether the contents of a TEMPLATE count as its children. In a browser they do not.
    pub enters_templates: bool,
}

impl Matcher {
    pub fn new(selector: &Selector) -> Matcher {
        let selector = selector.clone();
        Matcher { selector, memo: Memo::default(), scope: ROOT, enters_templates: false }
    }

    /// Makes that element `:scope`. At first it is a fragment's context, or a document's HTML.
    pub fn set_scope(&mut self, scope: Id) {
        if std::mem::replace(&mut self.scope, scope) != scope {
            self.memo.forget_scope();
        }
    }

    pub fn matches(&mut self, dom: &Dom, element: Id) -> bool {
        let (mut search, test) = self.search(dom);
        search.remembered(test, element)
    }

    /// The matching elements inside `top`, in document order.
    pub fn select(&mut self, dom: &Dom, top: Id) -> Vec<Id> {
        let (mut search, test) = self.search(dom);
        let (mut found, mut traversal) = (Vec::new(), dom.traverse(top));
        if search.hides_content(top) && top != ROOT {
            return found;
        }
        while let Some(edge) = traversal.next() {
            if let Edge::Enter(id) = edge
                && dom.node(id).name.is_element()
            {
                if search.passes(test, id) {
                    found.push(id);
                }
                if search.hides_content(id) {
                    traversal.skip_node(id);
                }
            }
        }
        found
    }

    fn search<'a>(&'a mut self, dom: &'a Dom) -> (Search<'a>, &'a Test) {
        let Matcher { selector, memo, scope, enters_templates } = self;
        (Search { dom, memo, scope: *scope, enters_templates: *enters_templates }, &selector.0)
    }
}

/// Each test belongs to one condition, which decides what the memo holds under its slot.
struct Search<'a> {
    dom: &'a Dom<'a>,
    memo: &'a mut Memo,
    scope: Id,
    enters_templates: bool,
}

impl Search<'_> {
    fn passes(&mut self, test: &Test, id: Id) -> bool {
        crate::deadline::check();
        test.conditions.iter().all(|condition| self.holds(condition, id))
    }

    fn remembered(&mut self, test: &Test, id: Id) -> bool {
        self.memo.get(test, id).unwrap_or_else(|| {
            let answer = self.passes(test, id);
            self.memo.set(test, id, answer);
            answer
        })
    }

    #[inline]
    fn is(&self, simple: &Simple, id: Id) -> bool {
        let (dom, node) = (self.dom, self.dom.node(id));
        match simple {
            Simple::Name(Tag::Other, name) => {
                node.tag == Tag::Other && dom.spelling(node).eq_ignore_ascii_case(name)
            }
            Simple::Name(tag, _) => node.tag == *tag,
            Simple::Id(wanted) => dom.attribute(id, b"id").is_some_and(|found| {
                *found.value == **wanted
                    || (dom.is_quirky() && found.value.eq_ignore_ascii_case(wanted))
            }),
            Simple::Class(name) => dom
                .attribute(id, b"class")
                .is_some_and(|list| classes::contains(&list.value, name, dom.is_quirky())),
            Simple::Attribute(name, test) => dom.attribute(id, name).is_some_and(|found| {
                test.as_ref().is_none_or(|test| test.accepts(&found.value, node.namespace))
            }),
            Simple::Root => node.is(Tag::Html),
        }
    }

    fn holds(&mut self, condition: &Condition, id: Id) -> bool {
        let (dom, node) = (self.dom, self.dom.node(id));
        match condition {
            Condition::Simple(simple) => self.is(simple, id),
            Condition::Scope if self.scope == ROOT && !dom.is_fragment() => node.is(Tag::Html),
            Condition::Scope => id == self.scope,
            Condition::Empty => {
                let is_comment = |child| dom.node(child).name == Name::COMMENT;
                self.hides_content(id) || dom.children(id).all(is_comment)
            }
            Condition::Position(nth, among) => self.has_position(nth, among, id),
            Condition::Any(tests) => tests.iter().any(|test| self.passes(test, id)),
            Condition::Not(test) => !self.passes(test, id),
            Condition::Related(axis, test) => self.has_relative(*axis, test, id),
            Condition::Inherited(name, test) => self.along(parent, test, Some(id), |this, id| {
                dom.attribute(id, name).map(|_| this.passes(test, id))
            }),
        }
    }

    fn hides_content(&self, id: Id) -> bool {
        !self.enters_templates && self.dom.node(id).is(Tag::Template)
    }

    fn has_relative(&mut self, axis: Axis, test: &Test, id: Id) -> bool {
        let dom = self.dom;
        let step: Step = match axis {
            Axis::Child | Axis::Descendant if self.hides_content(id) => return false,
            Axis::Child => return dom.child_elements(id).any(|child| self.passes(test, child)),
            Axis::Descendant => return self.has_descendant(test, id),
            Axis::Parent | Axis::Ancestor => parent,
            Axis::Previous | Axis::Earlier => |dom, id| dom.previous_element(id),
            Axis::Next | Axis::Later => |dom, id| dom.next_element(id),
        };
        let first = step(dom, id);
        match axis {
            Axis::Parent => first.is_some_and(|parent| self.remembered(test, parent)),
            Axis::Previous | Axis::Next => first.is_some_and(|sibling| self.passes(test, sibling)),
            _ => self.along(step, test, first, |this, id| this.passes(test, id).then_some(true)),
        }
    }

    /// The first answer that `decide` gives on the way from `first`, or false. It holds for every
    /// element on that way.
    fn along(
        &mut self,
        step: Step,
        test: &Test,
        first: Option<Id>,
        decide: impl Fn(&mut Self, Id) -> Option<bool>,
    ) -> bool {
        let dom = self.dom;
        let way = || successors(first, |&id| step(dom, id));
        let mut unknown = 0;
        let answer = way().find_map(|id| {
            self.memo.get(test, id).or_else(|| {
                unknown += 1;
                decide(self, id)
            })
        });
        way().take(unknown).for_each(|id| self.memo.set(test, id, answer == Some(true)));
        answer == Some(true)
    }

    /// The memo holds whether an element or anything in it passes.
    fn has_descendant(&mut self, test: &Test, top: Id) -> bool {
        let dom = self.dom;
        let mut traversal = dom.traverse(top);
        while let Some(edge) = traversal.next() {
            match edge {
                Edge::Leave(id) => self.memo.set(test, id, false),
                Edge::Enter(id) if !dom.node(id).name.is_element() => {}
                Edge::Enter(id) => {
                    let known = self.memo.get(test, id);
                    if known.unwrap_or_else(|| self.passes(test, id)) {
                        let holders = dom.lineage(id).take_while(|&holder| holder != top);
                        holders.for_each(|holder| self.memo.set(test, holder, true));
                        return true;
                    }
                    if known.is_some() || self.hides_content(id) {
                        traversal.skip_node(id);
                    }
                }
            }
        }
        false
    }

    /// Counts once for all siblings, and remembers for each whether it has the wanted place.
    fn has_position(&mut self, nth: &NthSelectorData, among: &Test, id: Id) -> bool {
        if let Some(answer) = self.memo.get(among, id) {
            return answer;
        }
        let dom = self.dom;
        let mut siblings: Vec<Id> = match id {
            ROOT => vec![ROOT],
            _ => dom.child_elements(dom.parent_id(id)).collect(),
        };
        siblings.retain(|&sibling| {
            let counts = self.passes(among, sibling);
            if !counts {
                self.memo.set(among, sibling, false);
            }
            counts
        });
        let kind = |id| (dom.node(id).name, dom.node(id).namespace);
        if nth.ty.is_of_type() {
            let mut kinds = HashMap::<_, Vec<Id>>::new();
            siblings.into_iter().for_each(|id| kinds.entry(kind(id)).or_default().push(id));
            kinds.values().for_each(|siblings| self.number(nth, among, siblings));
        } else {
            self.number(nth, among, &siblings);
        }
        self.memo.get(among, id) == Some(true)
    }

    fn number(&mut self, nth: &NthSelectorData, among: &Test, siblings: &[Id]) {
        for (before, &sibling) in siblings.iter().enumerate() {
            let place = if nth.ty.is_from_end() { siblings.len() - before } else { before + 1 };
            let answer = match nth.ty.is_only() {
                true => siblings.len() == 1,
                false => nth.an_plus_b.matches_index(place as i32),
            };
            self.memo.set(among, sibling, answer);
        }
    }
}

type Step = fn(&Dom, Id) -> Option<Id>;

/// Selectors see a fragment's context as the parent of its top elements.
fn parent(dom: &Dom, id: Id) -> Option<Id> {
    let parent = dom.parent_id(id);
    (parent != ROOT || (id != ROOT && dom.is_fragment())).then_some(parent)
}
