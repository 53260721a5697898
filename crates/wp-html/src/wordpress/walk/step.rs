//! A whole step at once, for a token that is far from any limit and that no override watches.

use super::{Event, IMPLIED, Lexeme, MOST_NODES_PER_TOKEN, Walk};
use crate::token::{CommentKind, Kind, Namespace};
use crate::tree::{Mode, Name, Node, Verdict};

impl Walk {
    /// Whether [`Walk::step`] may follow, given the room for bookmarks.
    #[inline(always)]
    pub fn is_ready_for_token(&self, room: usize) -> bool {
        let needed = self.events.ever_implied + self.most_live_tokens() + MOST_NODES_PER_TOKEN;
        room >= needed
            && self.builder.mode() != Mode::Initial
            && !self.builder.has_stacked_childless_node()
    }

    /// Pops a childless node and applies the first rule for a new token, while no event waits.
    /// The pop is never shown, so it only becomes an event if the step does not end here.
    #[inline(never)]
    pub fn step(&mut self, mut namespace: Namespace, lexeme: &Lexeme) -> Verdict {
        let leaf = self.builder.take_leaf();
        if leaf.is_some() {
            namespace = self.builder.namespace();
        }
        self.start_node();
        let verdict = self.process(namespace, lexeme, MOST_NODES_PER_TOKEN);
        match leaf {
            Some(_) if verdict == Verdict::Done => drop(self.breadcrumbs.pop()),
            Some(node) => self.events.backlog.push_front(Event::new(node, true, true)),
            None => {}
        }
        verdict
    }

    /// [`Walk::step`] and the visit of its one event, if the token is an everyday one.
    /// Otherwise nothing changes.
    #[inline(always)]
    pub fn everyday_step(&mut self, lexeme: &Lexeme) -> Option<Event> {
        let Walk { builder, events, .. } = self;
        if !builder.is_in_everyday_content() {
            return None;
        }
        let (had_leaf, id, tag) = (builder.has_leaf(), events.last_id + 1, lexeme.token.tag);
        let mut add_leaf = |name, text| {
            let leaf = Node { id, name, ..Node::default() };
            builder.add_everyday_leaf(leaf, text).then(|| Event::new(leaf, false, false))
        };
        let event = match lexeme.token.kind {
            Kind::Text => add_leaf(Name::TEXT, Some(lexeme.class))?,
            Kind::Comment(CommentKind::Normal) => add_leaf(Name::COMMENT, None)?,
            Kind::StartTag if builder.is_everyday_start_tag(lexeme.token) => {
                let node = Node { self_closing: lexeme.self_closing, ..Node::html(id, tag) };
                builder.open_everyday_element(node);
                Event::new(node, false, false)
            }
            Kind::EndTag => {
                let node = builder.close_everyday_element(tag)?;
                events.open_implied -= usize::from(node.id >= IMPLIED);
                Event::new(node, true, false)
            }
            _ => return None,
        };
        (events.last_id, events.token) = (id, id);
        (events.token_name, events.token_is_closer) = (event.name(), event.is_pop());
        if had_leaf {
            self.breadcrumbs.pop();
        }
        Some(self.visit(event))
    }
}
