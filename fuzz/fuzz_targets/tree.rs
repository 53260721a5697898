//! The tree rules under both policies, and the tools on top of them.
//!
//! The first byte picks the context, the second a WordPress release and the size of a stream's
//! pieces. The rest is the document.

#![no_main]

use wp_html::tag::Tag;
use wp_html::token::{Kind, Namespace, TextClass};
use wp_html::tokenizer::{classify_text, has_self_closing_flag, holds_raw_text, raw_text, scan};
use wp_html::tools::{self, Error};
use wp_html::tree::{Builder, Limit, Node, NodeId, Parser, Policy, Sink, Verdict};
use wp_html::wordpress::fixtures::WORDPRESS;
use wp_html::wordpress::profile::Profile;

#[rustfmt::skip]
const CONTEXTS: [&str; 12] = [
    "<body>", "<td>", "<tr>", "<table>", "<colgroup>", "<select>", "<template>", "<html>",
    "<frameset>", "<title>", "<svg>", "<math><mi>",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [first, second, html @ ..] = input else { return };
    let context = CONTEXTS.get(usize::from(first % 16)).map(|context| context.as_bytes());
    let profile = &WORDPRESS[usize::from(second % 16) % WORDPRESS.len()];

    check_wordpress(html, profile, context.is_some());
    let piece = usize::from(second / 16) + 1;
    assert_eq!(opened(html, context, piece), opened(html, context, usize::MAX));
    check_tools(html, context);
});

/// Follows the stack of open elements by its events alone.
#[derive(Default)]
struct Mirror {
    stack: Vec<Node>,
    opened: Vec<Node>,
    last_id: NodeId,
}

impl Mirror {
    fn of(builder: &Builder) -> Mirror {
        Mirror { stack: builder.open_nodes().collect(), ..Mirror::default() }
    }

    fn new_id(&mut self) -> NodeId {
        self.last_id += 1;
        self.last_id
    }

    fn check(&self, builder: &Builder) {
        assert!(builder.open_nodes().eq(self.stack.iter().copied()));
    }
}

impl Sink for Mirror {
    fn imply(&mut self, _original: Option<Node>) -> Option<NodeId> {
        Some(self.new_id())
    }

    fn push(&mut self, node: Node) {
        self.insert(self.stack.len(), node);
    }

    fn pop(&mut self, node: Node) {
        assert_eq!(self.stack.pop(), Some(node));
    }

    fn remove(&mut self, depth: usize, node: Node) {
        assert_eq!(self.stack.remove(depth), node);
    }

    fn insert(&mut self, depth: usize, node: Node) {
        self.stack.insert(depth, node);
        self.opened.push(node);
    }
}

/// Steps as the HTML Processor does, until the rules stop.
fn check_wordpress(html: &[u8], profile: &'static Profile, is_fragment: bool) {
    let mut builder = match is_fragment {
        true => Builder::fragment(Policy::wordpress(profile), 0, Node::html(0, Tag::Body)),
        false => Builder::document(Policy::wordpress(profile)),
    };
    let (mut mirror, mut at) = (Mirror::of(&builder), 0);
    loop {
        builder.pop_if_childless(&mut mirror);
        let Some(mut token) = scan(html, at, builder.namespace(), profile) else { break };
        let mut class = TextClass::Generic;
        if token.kind == Kind::Text {
            (class, token.span.end) = classify_text(html, token.span, profile);
        }
        at = token.span.end;
        let opens_html = token.kind == Kind::StartTag && builder.namespace() == Namespace::Html;
        if opens_html && holds_raw_text(token.tag) {
            let Some(end) = raw_text(html, at, token.tag, profile).and_then(|raw| raw.end) else {
                break;
            };
            at = end;
        }
        let self_closing = token.is_tag() && has_self_closing_flag(html, &token);
        let input = builder.input(html, &token, mirror.new_id(), class, self_closing);
        // Each round but the last few closes an element.
        let mut verdicts = (0..builder.depth() + 10).map(|_| builder.process(&input, &mut mirror));
        let verdict = verdicts.find(|&it| it != Verdict::Reprocess).expect("reprocessing ends");
        mirror.check(&builder);
        if let Verdict::Stop(_) = verdict {
            break;
        }
    }
    while builder.pop(&mut mirror) {}
    assert!(mirror.stack.is_empty());
}

/// The elements that the standard's rules open, when the input comes in pieces of that size.
fn opened(html: &[u8], context: Option<&[u8]>, piece: usize) -> Result<Vec<Node>, Limit> {
    let mut parser = context.map_or_else(Parser::document, |it| Parser::fragment(it, 0).unwrap());
    let (mut mirror, mut at, mut known) = (Mirror::of(parser.builder()), 0, 0_usize);
    while known < html.len() {
        known = known.saturating_add(piece).min(html.len());
        while let Some(lexeme) = parser.next(&html[..known], at, known == html.len()) {
            assert!(lexeme.token.span.start == at && lexeme.token.span.end > at);
            at = lexeme.token.span.end;
            let id = if lexeme.token.is_tag() { mirror.new_id() } else { NodeId::MAX };
            parser.process(html, &lexeme, id, &mut mirror)?;
            mirror.check(parser.builder());
        }
    }
    parser.finish(&mut mirror)?;
    assert!(at == html.len() && mirror.stack.is_empty());
    Ok(mirror.opened)
}

fn check_tools(html: &[u8], context: Option<&[u8]>) {
    match tools::normalized_tree(html, context) {
        Ok(_) => {}
        Err(Error::Encoding(_) | Error::Limit(_) | Error::ResultTooLong(_)) => return,
        Err(error) => panic!("{error}"),
    }
    if let Ok(text) = tools::inner_text(html, &[b"a"]) {
        let text = String::from_utf8(text).unwrap();
        assert!(text == text.trim() && !text.contains('\0'));
    }
    if let Ok(xml) = tools::to_xml(html) {
        let wrapped = format!("<content>{xml}</content>");
        roxmltree::Document::parse(&wrapped).unwrap();
    }
}
