//! Opening and closing nodes: the steps that the rules share.

use super::category::{Category, has_implied_end_tag};
use super::stack::{Level, NOWHERE};
use super::verdict::{DONE, Halt, Ruling};
use super::{Builder, Input, Mode, Name, Node, Place, Sink, Stop};
use crate::tag::Tag;
use crate::token::Namespace;

impl Builder {
    /// Stops here if the policy cannot rearrange the tree.
    pub(super) fn rearrange_or(&self, stop: Stop) -> Ruling<()> {
        if self.policy.is_wordpress { Err(stop.into()) } else { Ok(()) }
    }

    /// The name by which the rules know an open element.
    #[inline]
    pub(super) fn tag_of(&self, node: Node) -> Tag {
        // WordPress takes an SVG or MathML element for the HTML one of its name.
        if node.is_html() || self.policy.is_wordpress { node.tag } else { Tag::Other }
    }

    #[inline]
    pub(super) fn current_tag(&self) -> Tag {
        self.stack.current().map_or(Tag::Other, |node| self.tag_of(node))
    }

    pub(super) fn has_open_template(&self) -> bool {
        self.stack.find(Tag::Template) != NOWHERE
            || (!self.policy.dialect.open_element_search_checks_namespace
                && self.stack.find_name(Name::of(Tag::Template), false) != NOWHERE)
    }

    #[inline]
    pub(super) fn follow_namespace(&mut self) {
        self.namespace = self.adjusted_current().map_or(Namespace::Html, Node::content_namespace);
    }

    /// Where a child of `parent` goes.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#appropriate-place-for-inserting-a-node>
    #[inline]
    pub(super) fn place_in(&self, parent: Option<Node>) -> Place {
        use Tag::*;
        let Some(parent) = parent else { return Place::Document };
        if self.foster_parenting
            && matches!(self.tag_of(parent), Table | Tbody | Tfoot | Thead | Tr)
        {
            return match self.stack.at(self.stack.find_any(&[Table, Template]).max(1)) {
                Some(table) if table.tag == Table => Place::Before(table),
                template_or_root => template_or_root.map_or(Place::Document, Place::In),
            };
        }
        Place::In(parent)
    }

    #[inline]
    fn place(&self, node: Node, sink: &mut impl Sink) {
        sink.place(node, self.place_in(self.stack.current()));
    }

    #[inline]
    pub(super) fn push(&mut self, node: Node, sink: &mut impl Sink) {
        self.stack.push(node);
        self.namespace = node.content_namespace();
        sink.push(node);
    }

    /// Inserts an element that stays open.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#insert-an-html-element>
    #[inline]
    pub(super) fn open(&mut self, node: Node, sink: &mut impl Sink) -> Ruling {
        // WordPress only appends, so the push says where the node goes.
        if !self.policy.is_wordpress {
            self.place(node, sink);
        }
        self.push(node, sink);
        DONE
    }

    /// Inserts an element, and parses its content in `mode`.
    pub(super) fn open_in(&mut self, mode: Mode, node: Node, sink: &mut impl Sink) -> Ruling {
        self.mode = mode;
        self.open(node, sink)
    }

    /// Inserts an HTML element that has no start tag.
    pub(super) fn open_implied(&mut self, tag: Tag, sink: &mut impl Sink) -> Ruling<Node> {
        let node = Node::html(sink.imply(None).ok_or(Halt::Refused)?, tag);
        self.open(node, sink)?;
        Ok(node)
    }

    /// Inserts an element and closes it, without waiting for the caller under any policy.
    pub(super) fn open_and_close(&mut self, node: Node, sink: &mut impl Sink) -> Ruling {
        self.open(node, sink)?;
        self.pop_element(sink);
        DONE
    }

    /// Inserts text, a comment or a doctype.
    #[inline]
    pub(super) fn add_leaf(&mut self, node: Node, sink: &mut impl Sink) -> Ruling {
        // WordPress pushes these too, and leaves it to the caller to pop them.
        if self.policy.is_wordpress {
            self.leaf = Some(node);
            self.namespace = node.namespace;
            sink.push(node);
        } else {
            self.place(node, sink);
        }
        DONE
    }

    #[inline]
    pub(super) fn add_void(&mut self, node: Node, sink: &mut impl Sink) -> Ruling {
        self.add_leaf(node, sink)?;
        if !self.policy.is_wordpress {
            sink.push(node);
            sink.pop(node);
        }
        DONE
    }

    /// Inserts SCRIPT, STYLE, TEXTAREA or the like.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#generic-raw-text-element-parsing-algorithm>
    pub(super) fn open_raw_text(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        // To WordPress, the element and its content are one token.
        if self.policy.is_wordpress {
            return self.add_leaf(input.node, sink);
        }
        self.mode_after_text = self.mode;
        self.open_in(Mode::Text, input.node, sink)
    }

    #[inline]
    pub(super) fn pop_element(&mut self, sink: &mut impl Sink) -> Option<Node> {
        let node = self.stack.pop()?;
        if self.paragraph_forgotten || !node.is_html() {
            self.track_forgotten_paragraph(node);
        }
        self.follow_namespace();
        sink.pop(node);
        Some(node)
    }

    /// Before 7.1, WordPress looks for a P anew only after popping one of a list of names.
    #[inline(never)]
    fn track_forgotten_paragraph(&mut self, popped: Node) {
        if self.policy.dialect.paragraph_scope_checks_namespace {
            return;
        }
        let as_html = Node::html(popped.id, popped.tag).category();
        if as_html.has(Category::BOUNDS_SCOPE) || matches!(popped.tag, Tag::Button | Tag::P) {
            self.paragraph_forgotten = false;
        } else if popped.category().has(Category::BOUNDS_SCOPE) {
            self.paragraph_forgotten = true;
        }
    }

    /// Pops the element at `level` and all above it. For [`NOWHERE`], that is everything.
    ///
    /// This covers the standard's "generate implied end tags" wherever that comes first.
    #[inline]
    pub(super) fn close(&mut self, level: Level, sink: &mut impl Sink) {
        while self.stack.top() >= level && self.pop_element(sink).is_some() {}
    }

    /// Closes the highest HTML element of that name.
    pub(super) fn close_tag(&mut self, tag: Tag, sink: &mut impl Sink) {
        self.close(self.stack.find(tag), sink);
    }

    /// Pops for as long as the current element's name meets the condition.
    pub(super) fn close_while(&mut self, condition: impl Fn(Tag) -> bool, sink: &mut impl Sink) {
        while condition(self.current_tag()) && self.pop_element(sink).is_some() {}
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#generate-implied-end-tags>
    pub(super) fn generate_implied_end_tags(&mut self, except: Option<Tag>, sink: &mut impl Sink) {
        self.close_while(|tag| has_implied_end_tag(tag) && Some(tag) != except, sink);
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#has-an-element-in-button-scope>
    #[inline]
    pub(super) fn has_p_in_button_scope(&self) -> bool {
        let p = self.stack.find(Tag::P);
        p > self.stack.find(Tag::Button) && self.stack.is_in_scope(p) && !self.paragraph_forgotten
    }

    /// Closes a P, if one is in button scope.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#close-a-p-element>
    #[inline]
    pub(super) fn close_paragraph(&mut self, sink: &mut impl Sink) {
        if self.has_p_in_button_scope() {
            self.close_tag(Tag::P, sink);
        }
    }

    /// Takes one element off the stack, and leaves those above it open.
    pub(super) fn remove(&mut self, level: Level, sink: &mut impl Sink) {
        if level == self.stack.top() {
            self.pop_element(sink);
        } else if let Some(node) = self.stack.at(level) {
            self.splice_stack(level, None, level + 1);
            sink.remove(level as usize - 1, node);
        }
    }

    /// Puts `new`, if any, in the place of the levels from `start` to below `end`.
    pub(super) fn splice_stack(&mut self, start: Level, new: Option<Node>, end: Level) {
        let above = self.stack.split_off(end);
        while self.stack.top() >= start && self.stack.pop().is_some() {}
        if let Some(new) = new {
            self.stack.push(new);
        }
        let new_end = self.stack.top() + 1;
        self.effort += (above.len() + self.formatting.len()) as u64;
        above.into_iter().for_each(|node| self.stack.push(node));
        for listed in self.formatting.elements_mut().filter(|listed| listed.level >= end) {
            listed.level = listed.level - end + new_end;
        }
        self.follow_namespace();
    }
}
