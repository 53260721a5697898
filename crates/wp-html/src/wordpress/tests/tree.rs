use crate::dialect::Dialect;
use crate::tag::Tag;
use crate::token::TextClass;
use crate::tokenizer::{has_self_closing_flag, scan};
use crate::tree::{Builder, Name, Node, NodeId, Policy, Sink, Stop, Verdict};
use crate::wordpress::fixtures::{NEWEST, V7_0_0, WORDPRESS};

#[derive(Default)]
struct Events {
    heard: Vec<(char, Name)>,
    last_id: NodeId,
    refuses: bool,
}

impl Sink for Events {
    fn imply(&mut self, _original: Option<Node>) -> Option<NodeId> {
        self.last_id += 1;
        (!self.refuses).then_some(self.last_id)
    }

    fn push(&mut self, node: Node) {
        self.heard.push(('+', node.name));
    }

    fn pop(&mut self, node: Node) {
        self.heard.push(('-', node.name));
    }
}

fn body_fragment(dialect: &'static Dialect) -> Builder {
    Builder::fragment(Policy::wordpress(dialect), 0, Node::html(0, Tag::Body))
}

/// Steps through `html`, which has no raw text, and returns the verdict that cut it short.
fn run(builder: &mut Builder, html: &str, events: &mut Events) -> Option<Verdict> {
    let (html, mut at) = (html.as_bytes(), 0);
    loop {
        builder.pop_if_childless(events);
        let token = scan(html, at, builder.namespace(), builder.dialect())?;
        at = token.span.end;
        events.last_id += 1;
        let is_blank = token.span.of(html).trim_ascii().is_empty();
        let class = if is_blank { TextClass::Blank } else { TextClass::Generic };
        let self_closing = has_self_closing_flag(html, &token);
        let input = builder.input(html, &token, events.last_id, class, self_closing);
        let mut verdicts = (0..20).map(|_| builder.process(&input, events));
        match verdicts.find(|&verdict| verdict != Verdict::Reprocess).expect("reprocessing ends") {
            Verdict::Done | Verdict::Ignored => {}
            verdict => return Some(verdict),
        }
    }
}

fn events_of(html: &str, dialect: &'static Dialect) -> String {
    let (mut builder, mut events) = (body_fragment(dialect), Events::default());
    assert_eq!(run(&mut builder, html, &mut events), None, "{html}");
    let spelled = events
        .heard
        .iter()
        .map(|&(sign, name)| format!("{sign}{}", String::from_utf8_lossy(builder.spelling(name))));
    spelled.collect::<Vec<_>>().join(" ")
}

#[test]
fn leaves_are_pushed_and_popped_like_elements() {
    assert_eq!(events_of("<p>a<br><x-y></p>", NEWEST), "+P +#text -#text +BR -BR +X-Y -X-Y -P");
    assert_eq!(events_of("</p></br><image>", NEWEST), "+P -P +BR -BR +IMG -IMG");
    assert_eq!(events_of("<table><td></table>", NEWEST).split(' ').nth(2), Some("+TR"));
}

#[test]
fn markup_that_would_move_nodes_is_a_stop() {
    for (html, stop) in [
        ("<ul><li><i>tea<li>milk</ul>", Stop::FormattingReopened),
        ("<a><div>card</a>", Stop::MisnestedFormatting),
        ("<table>x", Stop::FosterParenting),
        ("</b>", Stop::NoFormattingElement),
        ("<form><div></form>", Stop::FormClosedEarly),
        ("<plaintext>", Stop::Plaintext),
    ] {
        let verdict = run(&mut body_fragment(NEWEST), html, &mut Events::default());
        assert_eq!(verdict, Some(Verdict::Stop(stop)), "{html}");
    }
}

#[test]
fn a_sink_may_refuse_an_implied_element() {
    let mut events = Events { refuses: true, ..Events::default() };
    assert_eq!(run(&mut body_fragment(NEWEST), "<table><tr>", &mut events), Some(Verdict::Refused));
}

#[test]
fn releases_differ() {
    for (html, old, new) in [
        ("<select><div>", "+SELECT", "+SELECT +DIV"),
        (
            "<p><svg><desc></svg><p>",
            "+P +SVG +DESC -DESC -SVG +P",
            "+P +SVG +DESC -DESC -SVG -P +P",
        ),
        (
            "<form><object></form></object></form>",
            "+FORM +OBJECT -OBJECT",
            "+FORM +OBJECT -OBJECT -FORM",
        ),
    ] {
        assert_eq!(events_of(html, &V7_0_0), old);
        assert_eq!(events_of(html, NEWEST), new);
    }
}

#[test]
fn a_reset_builder_repeats_itself() {
    let (mut builder, html) = (body_fragment(NEWEST), "<form><b><table><td><x-y><svg>a");
    let (mut first, mut second) = (Events::default(), Events::default());
    run(&mut builder, html, &mut first);
    builder.reset();
    run(&mut builder, html, &mut second);
    assert_eq!(first.heard, second.heard);
}

#[test]
fn every_push_is_matched_by_a_pop_in_any_soup() {
    const NAMES: &str = "a b p li td tr table select option template svg desc math mi form html \
        body frameset caption col button x ?TD ?TR";
    let names: Vec<&str> = NAMES.split_whitespace().collect();
    let mut random = fastrand::Rng::with_seed(5);
    for round in 0..20_000 {
        let html: String = (0..random.usize(1..16))
            .map(|_| match (random.choice(&names).unwrap(), random.u8(..3)) {
                (name, 0) => format!("</{name}>"),
                (name, _) => format!("<{name} ?>"),
            })
            .collect();
        let dialect = random.choice(&*WORDPRESS).unwrap();
        let (mut builder, mut events) = match round % 2 {
            0 => (Builder::document(Policy::wordpress(dialect)), Events::default()),
            _ => (body_fragment(dialect), Events::default()),
        };
        let open_at_first = builder.depth();
        run(&mut builder, &html, &mut events);
        while builder.pop(&mut events) {}
        let pushes = events.heard.iter().filter(|(sign, _)| *sign == '+').count();
        assert_eq!(2 * pushes + open_at_first, events.heard.len(), "{html}");
    }
}
