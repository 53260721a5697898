//! The state of tree construction, and what a caller may do with it.

use super::formatting::FormattingList;
use super::names::Names;
use super::stack::{NOWHERE, Stack};
use super::{Input, Mode, Name, Node, NodeId, Policy, Sink, Verdict};
use crate::dialect::Dialect;
use crate::tag::Tag;
use crate::token::Namespace;

/// Runs the tree rules, one token at a time.
#[derive(Clone)]
pub struct Builder {
    pub(super) policy: Policy,
    pub(super) mode: Mode,
    pub(super) stack: Stack,
    /// A childless node on top of the stack. It is popped before any rule looks at the stack,
    /// so it is kept apart and saves the indexing.
    pub(super) leaf: Option<Node>,
    pub(super) formatting: FormattingList,
    pub(super) template_modes: Vec<Mode>,
    /// The mode to return to after raw text.
    pub(super) mode_after_text: Mode,
    pub(super) head: Option<Node>,
    pub(super) form: Option<Node>,
    /// A fragment's root and its context element.
    pub(super) fragment: Option<(Node, Node)>,
    pub(super) names: Names,
    pub(super) namespace: Namespace,
    pub(super) frameset_ok: bool,
    pub(super) foster_parenting: bool,
    pub(super) scripting: bool,
    /// Before 7.1, WordPress loses sight of an open P once a FOREIGNOBJECT or the like has
    /// closed inside it.
    pub(super) paragraph_forgotten: bool,
    /// Whether the last token was a start tag after which a newline is dropped.
    pub(super) drops_newline: bool,
    /// How many steps the repair of misnested formatting has taken.
    pub(super) effort: u64,
    /// How many formatting elements have been copied.
    pub(super) copies: u64,
    /// Quirks mode, in which a TABLE does not close a P. The first token decides on it.
    pub quirks: bool,
    /// Whether a META element that declares an encoding is a stop.
    pub encoding_is_tentative: bool,
}

impl Builder {
    /// A builder for a whole document.
    pub fn document(policy: Policy) -> Builder {
        Builder {
            policy,
            mode: Mode::Initial,
            stack: Stack::new(policy.dialect.select_parsed_in_body),
            leaf: None,
            formatting: FormattingList::default(),
            template_modes: Vec::new(),
            mode_after_text: Mode::InBody,
            head: None,
            form: None,
            fragment: None,
            names: Names::default(),
            namespace: Namespace::Html,
            frameset_ok: true,
            foster_parenting: false,
            scripting: false,
            paragraph_forgotten: false,
            drops_newline: false,
            effort: 0,
            copies: 0,
            quirks: false,
            encoding_is_tentative: false,
        }
    }

    /// A builder for the content of `context`. An HTML element with the id `root` is already
    /// open: no sink hears its push, but one hears its pop.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-html-fragments>
    pub fn fragment(policy: Policy, root: NodeId, context: Node) -> Builder {
        let mut builder = Builder::document(policy);
        builder.fragment = Some((Node::html(root, Tag::Html), context));
        builder.reset();
        builder
    }

    /// Goes back to the start, as WordPress does to seek backwards, and tells no sink.
    /// The quirks mode and the interned names stay.
    pub fn reset(&mut self) {
        while self.stack.pop().is_some() {}
        self.formatting.truncate(0);
        self.template_modes.clear();
        (self.leaf, self.head, self.form) = (None, None, None);
        (self.frameset_ok, self.paragraph_forgotten) = (true, false);
        self.mode = Mode::Initial;
        if let Some((root, context)) = self.fragment {
            self.stack.push(root);
            if context.is(Tag::Template) {
                self.template_modes.push(Mode::InTemplate);
            }
            self.reset_mode();
        }
        self.follow_namespace();
    }

    /// Applies the one rule that fits the token in the present state.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#tree-construction-dispatcher>
    #[inline]
    pub fn process(&mut self, input: &Input, sink: &mut impl Sink) -> Verdict {
        if self.leaf.is_some() {
            self.index_leaf();
        }
        Verdict::of(match self.adjusted_current() {
            Some(node) if !node.is_html() => self.under_foreign_element(node, input, sink),
            _ if self.mode == Mode::InBody => self.in_body(input, sink),
            _ => self.in_current_mode(input, sink),
        })
    }

    /// The caller left a childless node open, so the rules must see it.
    #[cold]
    pub fn index_leaf(&mut self) {
        if let Some(leaf) = self.leaf.take() {
            self.stack.push(leaf);
        }
    }

    /// Pops the current node if it [expects no closer](Node::expects_closer).
    #[inline]
    pub fn pop_if_childless(&mut self, sink: &mut impl Sink) {
        if self.leaf.is_some() || self.has_stacked_childless_node() {
            self.pop(sink);
        }
    }

    /// Pops the current node, and tells whether there was one.
    #[inline]
    pub fn pop(&mut self, sink: &mut impl Sink) -> bool {
        let Some(leaf) = self.take_leaf() else { return self.pop_element(sink).is_some() };
        sink.pop(leaf);
        true
    }

    /// Pops the childless node that the last rule has added, if any, and tells no sink.
    #[inline]
    pub fn take_leaf(&mut self) -> Option<Node> {
        let leaf = self.leaf.take()?;
        self.follow_namespace();
        Some(leaf)
    }

    /// Whether there is a node for [`Builder::take_leaf`].
    #[inline]
    pub fn has_leaf(&self) -> bool {
        self.leaf.is_some()
    }

    /// Whether the current node is childless, and yet not one for [`Builder::take_leaf`].
    #[inline]
    pub fn has_stacked_childless_node(&self) -> bool {
        self.leaf.is_none() && self.stack.is_current_childless()
    }

    /// The namespace in which WordPress would tokenize next.
    #[inline]
    pub fn namespace(&self) -> Namespace {
        self.namespace
    }

    /// The dialect in which to tokenize.
    pub fn dialect(&self) -> &'static Dialect {
        self.policy.dialect
    }

    /// Overrides [`Builder::namespace`] until the next push or pop.
    pub fn set_namespace(&mut self, namespace: Namespace) {
        self.namespace = namespace;
    }

    #[inline]
    pub fn mode(&self) -> Mode {
        self.mode
    }

    #[inline]
    pub fn current(&self) -> Option<Node> {
        self.leaf.or_else(|| self.stack.current())
    }

    /// The current element, or a fragment's context while only its root is open.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#adjusted-current-node>
    #[inline]
    pub fn adjusted_current(&self) -> Option<Node> {
        match self.fragment {
            Some((_, context)) if self.stack.top() == 1 => Some(context),
            _ => self.stack.current(),
        }
    }

    pub fn context(&self) -> Option<Node> {
        self.fragment.map(|(_, context)| context)
    }

    /// How many nodes are open.
    #[inline]
    pub fn depth(&self) -> usize {
        self.stack.top() as usize + usize::from(self.leaf.is_some())
    }

    /// The open nodes, from the root to the current one.
    pub fn open_nodes(&self) -> impl DoubleEndedIterator<Item = Node> {
        self.stack.nodes().chain(self.leaf).inspect(|_| crate::work::count(1))
    }

    /// Takes a step for each open element of the same name above `node`.
    pub fn is_open(&self, node: Node) -> bool {
        self.leaf.is_some_and(|leaf| leaf.id == node.id) || self.stack.find_node(node) != NOWHERE
    }

    /// Whether an element of SVG or MathML with that name is open.
    pub fn has_open_foreign_element(&self, tag: Tag) -> bool {
        self.stack.find_name(Name::of(tag), false) != NOWHERE
    }

    /// The list of active formatting elements, oldest first. `None` is a marker.
    pub fn formatting_elements(&self) -> impl DoubleEndedIterator<Item = Option<Node>> {
        self.formatting.iter().map(|listed| listed.map(|listed| listed.node))
    }

    /// How many entries [`Builder::formatting_elements`] has.
    #[inline]
    pub fn formatting_len(&self) -> usize {
        self.formatting.len()
    }

    /// The active formatting elements that are no longer open.
    pub fn closed_formatting_elements(&self) -> impl Iterator<Item = Node> {
        let listed = self.formatting.iter().flatten();
        listed.filter(|listed| !listed.is_open(&self.stack)).map(|listed| listed.node)
    }

    pub fn head_element(&self) -> Option<Node> {
        self.head
    }

    pub fn form_element(&self) -> Option<Node> {
        self.form
    }

    /// A name as WordPress spells it: `DIV`, `MY-ELEMENT`, `#text`.
    pub fn spelling(&self, name: Name) -> &[u8] {
        self.names.spelling(name)
    }

    /// Keeps the table of unknown names in proportion to the depth, for an endless stream.
    ///
    /// Call it between tokens. The [`Name`] of a closed element may afterwards mean another.
    #[inline]
    pub fn forget_closed_names(&mut self) {
        const SLACK: usize = 256;
        if self.names.len() > SLACK + 2 * self.depth() {
            let (stack, context) = (&self.stack, self.context().map(|context| context.name));
            self.names.retain(|name| {
                let level = stack.find_name(name, true).max(stack.find_name(name, false));
                level != NOWHERE || context == Some(name)
            });
        }
    }
}
