//! Counts the bookmarks that WordPress would hold: one for each node that it still refers to.
//! Their limit decides where the HTML Processor stops.

use super::{CONTEXT, IMPLIED, ROOT, Walk};
use crate::tree::NodeId;

/// The token, the visited node, the node cleared by a seek, the HEAD and the FORM.
const HELD_APART: usize = 5;

impl Walk {
    /// What is left of `room` for bookmarks. The count is exact only if it is below `wanted`.
    #[inline]
    pub fn room_after_tokens(&self, room: usize, wanted: usize) -> usize {
        // WordPress never frees the bookmark of an implied element.
        let room = room.saturating_sub(self.events.ever_implied);
        if room >= self.most_live_tokens() + wanted {
            return wanted;
        }
        room.saturating_sub(self.open_tokens() + self.closed_tokens())
    }

    #[inline]
    pub(super) fn most_live_tokens(&self) -> usize {
        self.builder.depth()
            + self.builder.formatting_len()
            + self.events.backlog.len()
            + HELD_APART
    }

    fn open_tokens(&self) -> usize {
        if self.may_repeat_nodes {
            return count_distinct(self.builder.open_nodes().map(|node| node.id));
        }
        let has_root = self.builder.open_nodes().next().is_some_and(|node| node.id == ROOT);
        self.builder.depth() - self.events.open_implied - usize::from(has_root)
    }

    /// This never goes through the whole stack, as a document can stay near the limit for long.
    #[cold]
    fn closed_tokens(&self) -> usize {
        let Walk { builder, events, .. } = self;
        let recent = [events.token, self.visited]
            .into_iter()
            .filter(|&id| has_token(id) && !self.is_open(id));
        let pointers = [builder.head_element(), builder.form_element()].into_iter().flatten();
        let nodes = pointers
            .filter(|&node| !builder.is_open(node))
            .chain(builder.closed_formatting_elements());
        let popped = events.backlog.iter().filter(|event| event.is_pop()).map(|event| event.id());

        count_distinct(nodes.map(|node| node.id).chain(popped).chain(recent).chain([self.cleared]))
    }

    /// Ids ascend along the stack, so the search for a recent one is short.
    fn is_open(&self, id: NodeId) -> bool {
        let from_top = self.builder.open_nodes().rev().map(|node| node.id);
        from_top.filter(|&open| has_token(open)).find(|&open| open <= id) == Some(id)
    }
}

fn has_token(id: NodeId) -> bool {
    (CONTEXT + 1..IMPLIED).contains(&id)
}

fn count_distinct(ids: impl Iterator<Item = NodeId>) -> usize {
    // With a filter on the iterator, the compiler tests the id of an absent node before it notices
    // the absence. That is harmless, but Valgrind reports it.
    let mut ids: Vec<NodeId> = ids.collect();
    ids.retain(|&id| has_token(id));
    ids.sort_unstable();
    ids.dedup();
    ids.len()
}
