//! Work is linear in the input, or the tool refuses soon.

use fastrand::Rng;

use super::guarantees::Careless;
use crate::dom::ROOT;
use crate::soup::{CONTEXTS, PLACES, UNITS, soup};
use crate::tools::{self, Document, Error, Filling, Piece, Posts};
use crate::work;

/// Further places and units, where the tools have loops of their own.
const TOOL_PLACES: &[&str] = &[
    "<p ",
    "<body><html ",
    "<p class='",
    "<p style='",
    "<style>",
    "<img srcset='",
    "<tr>",
    "<font>",
];
#[rustfmt::skip]
const TOOL_UNITS: &[&str] = &[
    "a# ", "<x-#>", "<div>a", "<p>a", "<b>", "</b>", "<td>a", "<body a#>", "<i hidden>", "<noscript>a</noscript>",
    "[a ", "[[a]", "[a]b ", "[/a]", "a-", "/*", "url(", "a:", "<!-- wp:a {\"b\":\"<p>c\"} -->", "</%a>",
];

type Tool = fn(&[u8], Option<&[u8]>) -> Result<(), Error>;

const SHORTCODES: &[&[u8]] = &[b"a"];

const TOOLS: &[(&str, Tool)] = &[
    ("tree", |html, context| tools::tree(html, context).map(drop)),
    ("normalized_tree", |html, context| tools::normalized_tree(html, context).map(drop)),
    ("inner_text", |html, _| tools::inner_text(html, SHORTCODES).map(drop)),
    ("truncate", |html, _| tools::truncate(html, html.len() / 9, b"", SHORTCODES).map(drop)),
    ("sanitize", |html, _| tools::sanitize(html, &Posts, &[]).map(drop)),
    ("sanitize", |html, _| tools::sanitize(html, &Careless { salt: Some(1) }, &[]).map(drop)),
    ("to_xml", |html, _| tools::to_xml(html).map(drop)),
    ("to_utf8", |html, _| tools::to_utf8(html, None).map(drop)),
    ("html", |html, _| {
        let value = || Filling::Pieces(vec![Piece::Text(b"a".into())]);
        tools::fill_template(html, &mut |_, _| Ok(Some(value()))).map(drop)
    }),
    ("select", ask_each_node),
];

fn ask_each_node(html: &[u8], context: Option<&[u8]>) -> Result<(), Error> {
    let page = Document::parse(html, context, true)?;
    page.inner_text(page.select_all(b":root")?[0], &[], Some(b"p ~ :has(> i) *"))?;
    for id in page.select_all(b":not(x *, :has(x), :nth-last-of-type(9))")? {
        page.attributes(id).iter().for_each(|it| _ = page.attribute(id, &it.name));
        page.child_nodes(id)
            .for_each(|child| _ = (page.index(child), page.previous_sibling(child)));
    }
    Ok(())
}

#[test]
fn ten_times_the_input_takes_ten_times_the_work_in_any_mode() {
    let (mut random, mut compared) = (Rng::with_seed(9), 0);
    let units = [UNITS, TOOL_UNITS].concat();
    let in_document = PLACES.iter().chain(TOOL_PLACES).map(|&place| (place, None));
    for (place, context) in in_document.chain(CONTEXTS.iter().map(|&chain| ("", Some(chain)))) {
        for &unit in &units {
            let first = if random.u8(..12) == 0 { soup(&mut random) } else { unit.into() };
            let second = *random.choice(&units).unwrap();
            let (name, tool) = random.choice(TOOLS).unwrap();
            let start = if context.is_none() && random.bool() { "<!doctype html>" } else { "" };
            let [small, large] = [100, 1_000].map(|count| {
                let html =
                    [start, place, &numbered(&first, count), &numbered(second, count), "'>]"];
                let html = html.concat().into_bytes();
                work::measure(|| _ = tool(&html, context.map(str::as_bytes))) + html.len() as u64
            });
            // Repairs of formatting have a limit instead, and so have the passes that they cause.
            if first == unit
                || !["<a", "<b", "<i", "<font", "<nobr"].iter().any(|it| first.contains(it))
            {
                let shape = (name, context, start, place, &first, second);
                assert!(large < 14 * small, "{small} and {large} steps for {shape:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 2_000, "{compared}");
}

/// The unit that many times, each with another number for `#`.
fn numbered(unit: &str, count: usize) -> String {
    let unit = unit.replace("&#", "&\x01");
    let units = (0..count).map(|number| unit.replace('#', &format!("{number:04}")));
    units.collect::<String>().replace('\x01', "#")
}

#[test]
fn asking_for_each_attribute_and_class_of_a_tag_is_linear() {
    for (start, unit, end) in
        [("<p", " a#", ">"), ("<body>", "<body a#>", ""), ("<p class='", "a# ", "'>")]
    {
        let [small, large] = [1_000, 10_000].map(|count| {
            let html = [start, &numbered(unit, count), end].concat();
            let page = Document::parse(html.as_bytes(), None, true).unwrap();
            let id = page.select(ROOT, b"p, body").unwrap()[0];
            work::measure(|| {
                for name in (0..count).map(|number| format!("a{number:04}").into_bytes()) {
                    assert!(page.has_class(id, &name) || page.attribute(id, &name).is_some());
                }
            })
        });
        assert!(large < 12 * small, "{small} and {large} steps for {unit}");
    }
}

#[test]
fn the_strings_of_a_block_share_the_limits_of_the_call() {
    let long_copies = format!("<p><b title={}>{}", "a".repeat(5_000), "<p>x".repeat(1_200));
    let many_copies = format!("<p>{}{}", numbered("<x-y><b id=#>", 200), "<p>x".repeat(300));
    for string in [long_copies, many_copies] {
        let sanitize = |count| {
            let block = format!("<!-- wp:a {{\"b\":{:?}}} /-->", vec![&string; count]);
            tools::sanitize(block.as_bytes(), &Posts, &[]).map(drop).map_err(|it| it.kind())
        };
        assert_eq!(sanitize(1), Ok(()));
        assert_eq!(sanitize(10), Err(Some(tools::ErrorKind::Limit)));
    }
}
