//! The tree as WordPress's HTML Processor shows it: a queue of pushes and pops to visit.

mod backlog;
mod census;
mod event;
mod step;
#[cfg(test)]
mod tests;

pub use event::Event;

use self::backlog::Backlog;
use crate::tag::Tag;
use crate::token::{Namespace, TextClass, Token};
use crate::tree::{Builder, Input, Name, Node, NodeId, Policy, Sink, Verdict};
use crate::wordpress::profile::Profile;

/// How many nodes one rule can need: its token's own, and those that it implies.
pub const MOST_NODES_PER_TOKEN: usize = 4;

/// The id of a fragment's root, which also stands for no node at all.
const ROOT: NodeId = 0;
const CONTEXT: NodeId = 1;
/// Set in the id of an element that has no token.
const IMPLIED: NodeId = 1 << 62;

/// A token, with what the rules need to know about it.
pub struct Lexeme<'a> {
    pub html: &'a [u8],
    pub token: &'a Token,
    pub class: TextClass,
    pub self_closing: bool,
    /// Whether the document is in quirks mode. Only a TABLE asks.
    pub quirks: bool,
}

#[derive(Clone)]
pub struct Walk {
    profile: &'static Profile,
    builder: Builder,
    events: Events,
    breadcrumbs: Vec<Name>,
    /// The node of the event that was handed out last.
    visited: NodeId,
    /// For as long as a seek lasts, WordPress holds on to the last node that it cleared away.
    cleared: NodeId,
    may_repeat_nodes: bool,
}

#[derive(Clone, Default)]
struct Events {
    backlog: Backlog,
    /// The node of the latest token.
    token: NodeId,
    token_name: Name,
    token_is_closer: bool,
    last_id: NodeId,
    /// How many more elements may be implied.
    room: usize,
    ever_implied: usize,
    open_implied: usize,
}

impl Events {
    #[inline]
    fn add(&mut self, node: Node, is_pop: bool) {
        let is_own_token = is_pop == self.token_is_closer && self.token_name == node.name;
        self.backlog.push_back(Event::new(node, is_pop, !is_own_token));
    }
}

impl Sink for Events {
    fn imply(&mut self, _original: Option<Node>) -> Option<NodeId> {
        self.room = self.room.checked_sub(1)?;
        self.ever_implied += 1;
        self.open_implied += 1;
        Some(IMPLIED | self.ever_implied as NodeId)
    }

    #[inline]
    fn push(&mut self, node: Node) {
        self.add(node, false);
    }

    #[inline]
    fn pop(&mut self, node: Node) {
        self.open_implied -= usize::from(node.id >= IMPLIED);
        self.add(node, true);
    }
}

impl Walk {
    /// A walk through a whole document whose encoding is not known for certain.
    pub fn new(profile: &'static Profile) -> Walk {
        let mut builder = Builder::document(Policy::wordpress(profile));
        builder.encoding_is_tentative = true;
        let events = Events { last_id: CONTEXT, ..Events::default() };
        Walk {
            profile,
            builder,
            events,
            breadcrumbs: Vec::with_capacity(16),
            visited: ROOT,
            cleared: ROOT,
            may_repeat_nodes: false,
        }
    }

    pub fn confirm_encoding(&mut self) {
        self.builder.encoding_is_tentative = false;
    }

    pub fn enter_fragment(&mut self, context: Node) {
        self.builder = Builder::fragment(
            Policy::wordpress(self.profile),
            ROOT,
            Node { id: CONTEXT, ..context },
        );
        self.events.open_implied = 0;
        self.breadcrumbs.clear();
        self.breadcrumbs.extend([Name::of(Tag::Html), context.name]);
    }

    /// Goes back to before the first token.
    pub fn rewind(&mut self) {
        let oldest_formatting = self.builder.formatting_elements().next();
        self.cleared = id_of(oldest_formatting.unwrap_or(self.builder.open_nodes().next()));
        self.builder.reset();
        self.events.backlog.clear();
        self.events.open_implied = 0;
        (self.events.token, self.visited) = (ROOT, ROOT);
        self.breadcrumbs.truncate(if self.builder.context().is_some() { 2 } else { 0 });
    }

    pub fn end_seek(&mut self) {
        self.cleared = ROOT;
    }

    pub fn builder(&self) -> &Builder {
        &self.builder
    }

    pub fn breadcrumbs(&self) -> &[Name] {
        &self.breadcrumbs
    }

    pub fn token_name(&self) -> Name {
        self.events.token_name
    }

    #[inline]
    pub fn namespace(&self) -> Namespace {
        self.builder.namespace()
    }

    pub fn waiting_events(&self) -> usize {
        self.events.backlog.len()
    }

    /// Lets go of the visited event, and tells whether none is waiting.
    #[inline]
    pub fn leave_event(&mut self) -> bool {
        self.visited = ROOT;
        self.events.backlog.is_empty()
    }

    /// Takes the oldest event, and brings the breadcrumbs up to it.
    #[inline]
    pub fn next_event(&mut self) -> Option<Event> {
        let event = self.events.backlog.pop_front()?;
        Some(self.visit(event))
    }

    #[inline(always)]
    fn visit(&mut self, event: Event) -> Event {
        self.visited = event.id();
        match event.is_pop() {
            _ if event.is_root() => {}
            true => drop(self.breadcrumbs.pop()),
            false => self.breadcrumbs.push(event.name()),
        }
        event
    }

    /// As [`Walk::next_event`], unless it is one that WordPress passes over.
    #[inline]
    pub fn next_shown_event(&mut self) -> Option<Event> {
        if self.events.backlog.front()?.is_shown() { self.next_event() } else { None }
    }

    pub fn pop(&mut self) {
        self.builder.pop(&mut self.events);
    }

    /// Pops every open node, and tells whether there was one.
    pub fn close_all(&mut self, token_is_closer: bool) -> bool {
        self.events.token_is_closer = token_is_closer;
        self.events.backlog.reserve(self.builder.depth());
        while self.builder.pop(&mut self.events) {}
        !self.events.backlog.is_empty()
    }

    /// Lets go of the last token's node, for a new one.
    #[inline]
    pub fn start_node(&mut self) {
        self.events.last_id += 1;
        self.events.token = self.events.last_id;
        self.events.token_name = Name::default();
    }

    /// Applies one rule to a token. It may imply as many elements as there is `room` for.
    #[inline]
    pub fn process(&mut self, namespace: Namespace, lexeme: &Lexeme, room: usize) -> Verdict {
        let Walk { builder, events, .. } = self;
        builder.set_namespace(namespace);
        builder.quirks = lexeme.quirks;
        events.room = room;
        let input = builder.input(
            lexeme.html,
            lexeme.token,
            events.last_id,
            lexeme.class,
            lexeme.self_closing,
        );
        events.token_is_closer = input.is_closer();
        if events.token_name != Name::default() {
            return self.reprocess(input);
        }
        events.token_name = input.node.name;
        builder.process(&input, events)
    }

    /// WordPress reuses the token's node, with whatever the first rule has made of it.
    #[inline(never)]
    fn reprocess(&mut self, mut input: Input) -> Verdict {
        if let Some(open) = self.builder.current().filter(|node| node.id == input.node.id) {
            // Only a caller asks for this. The node may end up on the stack twice.
            (input.node, self.may_repeat_nodes) = (open, true);
        } else if self.events.token_name == Name::of(Tag::Image) {
            // It may take the rule for IMG by now, but it stays an IMAGE.
            (input.node.tag, input.node.name) = (Tag::Image, self.events.token_name);
        }
        let verdict = self.builder.process(&input, &mut self.events);
        if self.builder.current().is_some_and(Node::expects_closer) {
            self.builder.index_leaf();
        }
        verdict
    }
}

#[inline]
fn id_of(node: Option<Node>) -> NodeId {
    node.map_or(ROOT, |node| node.id)
}
