//! Formatting elements: listing them, reopening them, and repairing them when misnested.

use std::num::NonZeroU64;

use super::category::Category;
use super::formatting::{Listed, digest};
use super::stack::Level;
use super::verdict::{DONE, Halt, Ruling};
use super::{Builder, Input, Node, Place, Sink, Stop};
use crate::tag::Tag;

/// How many blocks one end tag carries its formatting element through.
const MAX_ADOPTIONS: usize = 8;
/// How many formatting elements between the misnested one and its block are copied.
const MAX_CARRIED: usize = 3;
/// How many identical formatting elements are remembered.
const MAX_IDENTICAL: usize = 3;

impl Builder {
    fn copy_of(&mut self, original: Node, sink: &mut impl Sink) -> Ruling<Node> {
        self.copies += 1;
        Ok(Node { id: sink.imply(Some(original)).ok_or(Halt::Refused)?, ..original })
    }

    #[inline]
    pub(super) fn open_formatting(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        self.open(input.node, sink)?;
        let mut listed = Listed { node: input.node, level: self.stack.top(), digest: None };
        // In WordPress, a fourth identical element does not displace the first.
        if !self.policy.is_wordpress {
            listed.digest = self.displace_identical_formatting(input);
        }
        self.formatting.push(Some(listed));
        DONE
    }

    /// The standard's "Noah's Ark clause". Returns the new element's digest.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#push-onto-the-list-of-active-formatting-elements>
    fn displace_identical_formatting(&mut self, input: &Input) -> Option<NonZeroU64> {
        let tag = input.node.tag;
        // An A ends the A before it, so links do not pile up and need no comparing.
        if tag == Tag::A && self.formatting.named(tag).next().is_none() {
            return None;
        }
        let digest = digest(tag, input.attributes_digest());
        let alike = self.formatting.alike(digest).inspect(|_| self.effort += 1);
        let earliest = alike.filter(|&(_, it)| it == Some(digest)).nth(MAX_IDENTICAL - 1);
        if let Some((index, _)) = earliest {
            self.unlist(index);
        }
        Some(digest)
    }

    #[inline]
    fn unlist(&mut self, index: usize) {
        self.effort += (self.formatting.len() - index) as u64;
        self.formatting.remove(index);
    }

    /// The standard's "reconstruct the active formatting elements".
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#reconstruct-the-active-formatting-elements>
    #[inline]
    pub(super) fn reopen_formatting(&mut self, sink: &mut impl Sink) -> Ruling<()> {
        if self.has_formatting_to_reopen() { self.reopen_closed_formatting(sink) } else { Ok(()) }
    }

    #[inline(always)]
    pub(super) fn has_formatting_to_reopen(&self) -> bool {
        self.formatting.last().is_some_and(|last| !last.is_open(&self.stack))
    }

    #[cold]
    fn reopen_closed_formatting(&mut self, sink: &mut impl Sink) -> Ruling<()> {
        self.rearrange_or(Stop::FormattingReopened)?;
        let is_closed = |entry: &Option<Listed>| entry.is_some_and(|it| !it.is_open(&self.stack));
        let closed = self.formatting.iter().rev().take_while(is_closed).count();
        for index in self.formatting.len() - closed..self.formatting.len() {
            let Some(listed) = self.formatting.get(index) else { continue };
            let copy = self.copy_of(listed.node, sink)?;
            self.open(copy, sink)?;
            self.formatting.replace(index, copy, self.stack.top());
        }
        Ok(())
    }

    /// Ends the active A, if there is one, before another starts.
    #[inline]
    pub(super) fn end_link(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling<()> {
        let Some((_, link)) = self.formatting.named(Tag::A).next() else { return Ok(()) };
        self.run_adoption_agency(input, sink)?;
        if let Some(index) = self.formatting.index_of(link.node) {
            self.unlist(index);
            self.remove(self.stack.find_node(link.node), sink);
        }
        Ok(())
    }

    /// Closes the formatting element that the token names.
    #[inline]
    pub(super) fn close_formatting(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        if let (Some(last), Some(current)) = (self.formatting.last(), self.stack.current())
            && last.node.id == current.id
            && current.tag == input.node.tag
        {
            self.formatting.truncate(self.formatting.len() - 1);
            self.pop_element(sink);
            return DONE;
        }
        self.run_adoption_agency(input, sink)
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#adoption-agency-algorithm>
    #[inline(never)]
    pub(super) fn run_adoption_agency(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        let subject = input.node.tag;
        if let Some(current) = self.stack.current()
            && self.tag_of(current) == subject
            && self.find_listed(current).is_none()
        {
            self.pop_element(sink);
            return DONE;
        }
        for _ in 0..MAX_ADOPTIONS {
            let Some((index, listed)) = self.formatting.named(subject).next() else {
                self.rearrange_or(Stop::NoFormattingElement)?;
                return self.close_other(input, sink);
            };
            if !listed.is_open(&self.stack) {
                self.unlist(index);
                break;
            }
            if !self.is_in_scope(listed.level, subject) {
                break;
            }
            if self.stack.nearest().special < listed.level {
                self.close(listed.level, sink);
                self.unlist(index);
                break;
            }
            self.rearrange_or(Stop::MisnestedFormatting)?;
            self.adopt(listed, sink)?;
        }
        DONE
    }

    /// Whether the element at `level`, whose name is `tag`, is in scope.
    pub(super) fn is_in_scope(&self, level: Level, tag: Tag) -> bool {
        // WordPress is content with any element of that name.
        match self.policy.is_wordpress {
            true => self.stack.has_in_scope(tag),
            false => self.stack.is_in_scope(level),
        }
    }

    fn find_listed(&mut self, node: Node) -> Option<usize> {
        let mut namesakes = self.formatting.all_named(node.tag).inspect(|_| self.effort += 1);
        namesakes.find(|(_, listed)| listed.node.id == node.id).map(|(index, _)| index)
    }

    /// Moves the first block inside `misnested` out of it, and wraps the block's children in a
    /// copy of it: `<b>1<p>2</b>` becomes `<b>1</b><p><b>2</b>`.
    fn adopt(&mut self, misnested: Listed, sink: &mut impl Sink) -> Ruling<()> {
        let inside =
            (misnested.level + 1..).map_while(|level| Some((level, self.stack.at(level)?)));
        let mut blocks = inside.filter(|(_, node)| node.category().has(Category::SPECIAL));
        let Some((mut block_level, block)) = blocks.next() else { return Ok(()) };

        // The elements in between close. The innermost formatting ones go on, as copies.
        let mut outermost = block;
        let mut innermost_copy = None;
        for (seen, level) in (misnested.level + 1..block_level).rev().enumerate() {
            let Some(node) = self.stack.at(level) else { continue };
            match self.find_listed(node) {
                Some(index) if seen < MAX_CARRIED => {
                    let copy = self.copy_of(node, sink)?;
                    self.splice_stack(level, Some(copy), level + 1);
                    self.formatting.replace(index, copy, level);
                    sink.remove(level as usize - 1, node);
                    sink.insert(level as usize - 1, copy);
                    sink.place(outermost, Place::In(copy));
                    innermost_copy.get_or_insert(copy);
                    outermost = copy;
                }
                index => {
                    index.into_iter().for_each(|index| self.unlist(index));
                    self.remove(level, sink);
                    block_level -= 1;
                }
            }
        }
        sink.place(outermost, self.place_in(self.stack.at(misnested.level - 1)));

        let copy = self.copy_of(misnested.node, sink)?;
        sink.move_children(block, copy);
        sink.place(copy, Place::In(block));

        // With the original gone, the level that the block had is the one just above it.
        self.remove(misnested.level, sink);
        self.splice_stack(block_level, Some(copy), block_level);
        sink.insert(block_level as usize - 1, copy);

        let Some(old_index) = self.formatting.index_of(misnested.node) else { return Ok(()) };
        self.unlist(old_index);
        let after_copy = innermost_copy.and_then(|node| Some(self.formatting.index_of(node)? + 1));
        let listed = Listed { node: copy, level: block_level, ..misnested };
        self.formatting.insert(after_copy.unwrap_or(old_index), listed);
        Ok(())
    }
}
