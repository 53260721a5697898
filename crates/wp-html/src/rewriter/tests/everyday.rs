//! The short way for everyday tags, against the rules themselves.

use fastrand::Rng;

use super::{pick, run, visitors};
use crate::rewriter::{Content, Context, Options, ReadError, Visit, Visitors};
use crate::soup::{context, soup};
use crate::tag::Tag;

const SELECTORS: &[&str] = &[
    "a, b",
    "li, h1, img",
    "p + *, div > :nth-child(2)",
    "[id] *",
    "td :nth-of-type(2)",
    "svg *",
    "*",
];

/// Well-formed markup of any name, with soup in and around it.
fn document(random: &mut Rng) -> String {
    let mut html = String::from("x");
    for _ in 0..random.usize(1..8) {
        let common = pick(random, &["div", "span", "a", "p", "li", "h1", "h2", "img", "b"]);
        let name = if random.bool() { common } else { random.choice(Tag::ALL).unwrap().name() };
        let (attributes, text) = (pick(random, &["", " id=1", "/"]), pick(random, &["", "x", "<"]));
        html = match random.u8(..5) {
            0 => format!("{html}<{name}{attributes}>{text}{}</{name}>", soup(random)),
            1 => format!("{html}<{name}{attributes}>{text}</{name}>"),
            // Of more than three identical formatting elements, the first is not opened again.
            2 => format!("{html}<p>{}<p>x", format!("<{name}{attributes}>").repeat(4)),
            _ => format!("x<{name}{attributes}>{html}</{name}>{text}"),
        };
    }
    html.repeat(if random.u8(..50) == 0 { 40 } else { 1 })
}

/// The output and all that the visitors saw, with edits that follow from the seed.
fn outcome(
    html: &str,
    setup: (&Visitors, &Options),
    chunk_len: usize,
    seed: u64,
) -> (Result<Vec<u8>, ReadError>, Vec<String>) {
    let (mut random, mut seen) = (Rng::with_seed(seed), Vec::new());
    let output = run(html.as_bytes(), setup, chunk_len, |pass, visit| {
        let mut element = pass.element().unwrap();
        seen.push(format!("{:?} {}", element.offsets(), element.ancestry().xpath().escape_ascii()));
        match random.u8(..10) {
            0 => _ = element.add_class(b"c"),
            1 => _ = element.append(Content::Text(b"!")),
            2 => _ = element.unwrap(),
            3 => _ = element.remove(),
            4 | 5 if visit != Visit::End(0) => element.on_end(0),
            _ => {}
        }
    });
    (output, seen)
}

#[test]
fn the_short_way_gives_what_the_rules_give() {
    let (mut random, mut visits) = (Rng::with_seed(31), 0);
    for seed in 0..20_000 {
        let html = document(&mut random);
        let options = Options {
            context: context(&mut random).map(|chain| Context::new(chain.as_bytes()).unwrap()),
            max_depth: if random.u8(..10) == 0 { random.usize(1..8) } else { 5_000 },
            ..Options::default()
        };
        let hurried = visitors(pick(&mut random, SELECTORS));
        // A pass that wants text takes every token through the rules. This visitor gets none.
        let mut thorough = hurried.clone();
        thorough.text(Some("x-absent")).unwrap();

        let chunk_len = if random.bool() { usize::MAX } else { random.usize(1..99) };
        let found = outcome(&html, (&hurried, &options), chunk_len, seed);
        assert_eq!(found, outcome(&html, (&thorough, &options), chunk_len, seed), "{html:?}");
        visits += found.1.len();
    }
    assert!(visits > 30_000, "{visits}");
}
