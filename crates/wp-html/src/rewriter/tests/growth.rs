//! Work is linear in the input and the edits, or the pass refuses soon.

use fastrand::Rng;

use super::{pick, picks, rewrite, run, visitors};
use crate::rewriter::{Content, Context, Element, Options, ReadError, Visit};
use crate::soup::{CONTEXTS, PLACES, UNITS, soup};
use crate::tree::Limit;
use crate::work;

/// The steps that a pass takes, unless it refuses the input.
fn work_for(html: &str, options: &Options, visits: u8, chunk_len: usize) -> Option<u64> {
    let mut visitors = visitors(if visits & 1 == 0 { "x-absent" } else { "*" });
    if visits & 2 != 0 {
        visitors.text(None).unwrap();
        visitors.comments(None).unwrap();
    }
    let mut is_done = false;
    let steps = work::measure(|| {
        let output = run(html.as_bytes(), (&visitors, options), chunk_len, |pass, visit| {
            match (pass.element(), visit) {
                (Some(mut element), Visit::Match(_)) if visits & 4 != 0 => element.on_end(0),
                (Some(mut element), _) => _ = element.add_class(b"x"),
                (None, _) => _ = pass.leaf().unwrap().after(Content::Text(b"!")),
            }
        });
        is_done = output.is_ok();
    });
    is_done.then_some(steps + html.len() as u64)
}

#[test]
fn ten_times_the_input_takes_ten_times_the_work_in_any_mode_and_any_split() {
    let (mut random, mut compared) = (Rng::with_seed(29), 0);
    let in_document = PLACES.iter().map(|&place| (place, None));
    for (place, context) in in_document.chain(CONTEXTS.iter().map(|&chain| ("", Some(chain)))) {
        for &unit in UNITS {
            let first = if random.u8(..8) == 0 { soup(&mut random) } else { unit.into() };
            let (second, end) = (pick(&mut random, UNITS), pick(&mut random, &["", "</template>"]));
            let second = if random.bool() { second } else { "a" };
            let options = Options {
                context: context.map(|chain| Context::new(chain.as_bytes()).unwrap()),
                scripting: random.bool(),
                visit_templates: random.bool(),
                ..Options::default()
            };
            let chunk_len = [usize::MAX, usize::MAX, 1, random.usize(2..99)][random.usize(..4)];
            let visits = random.u8(..8);
            let [small, large] = [150, 1_500].map(|count| {
                let html = [place, &first.repeat(count), &second.repeat(count), end].concat();
                work_for(&html, &options, visits, chunk_len)
            });
            let Some((small, large)) = small.zip(large) else { continue };
            let shape = (context, place, &first, second, end, chunk_len, visits);
            // An unfinished token is scanned a fixed number of times, which a short one never reaches.
            let rescans = 50 * 1_500 * (first.len() + second.len()) as u64;
            assert!(large < 12 * small + rescans, "{small} and {large} steps for {shape:?}");
            compared += 1;
        }
    }
    assert!(compared > 1_000, "{compared}");
}

#[test]
fn the_text_of_nested_elements_is_read_within_the_limits_of_the_document() {
    let formatting: String = (0..200).map(|id| format!("<b id={id}>")).collect();
    let html = format!("{}<p>{formatting}{}", "<div>".repeat(300), "<p>x".repeat(400));
    let (setup, mut count) = ((&visitors("div"), &Options::default()), 0);
    let output = run(html.as_bytes(), setup, usize::MAX, |pass, visit| match visit {
        Visit::Match(_) => pass.element().unwrap().on_end(0),
        Visit::End(_) => count += usize::from(pass.element().unwrap().text().is_ok()),
    });
    assert_eq!(output, Err(ReadError::Effort));
    assert!((1..60).contains(&count), "{count}");
}

fn edit(element: &mut Element, edit: u8) {
    match edit {
        0 => _ = element.add_class(b"x"),
        1 => _ = element.before(Content::Html(b"&")),
        2 => _ = element.prepend(Content::Html(b"<")),
        3 => _ = element.unwrap(),
        4 => _ = element.after(Content::Text(b"amp;")),
        5 => _ = element.append(Content::Text(b"!")),
        _ => {}
    }
}

#[test]
fn edits_at_the_ends_of_nested_elements_do_not_move_their_content() {
    let mut random = Rng::with_seed(25);
    for _ in 0..100 {
        let openers: Vec<_> = (0..random.usize(1..60))
            .map(|_| (pick(&mut random, &["div", "span"]), picks(&mut random, &["a", "<br>"], 2)))
            .collect();
        let mut html: String =
            openers.iter().map(|(name, text)| format!("<{name}>{text}")).collect();
        html += &"x".repeat(20_000);
        html.extend(openers.iter().rev().map(|(name, _)| format!("</{name}>")));
        let edits: Vec<u8> = html.bytes().take(2_000).map(|_| random.u8(..7)).collect();
        let edit_of = |element: &Element| edits[element.offsets().start as usize];

        let at_start = rewrite(&html, &Options::default(), "div, span", |mut element, _| {
            let chosen = edit_of(&element);
            edit(&mut element, chosen);
        });
        let setup = (&visitors("div, span"), &Options::default());
        let at_end = run(html.as_bytes(), setup, random.usize(20..9_000), |pass, visit| {
            assert!(pass.effort().revisited() < html.len() as u64);
            let mut element = pass.element().unwrap();
            let chosen = edit_of(&element);
            if visit == Visit::End(0) { edit(&mut element, chosen) } else { element.on_end(0) }
        });
        assert_eq!(String::from_utf8(at_end.unwrap()).unwrap(), at_start);
    }
}

#[test]
fn the_output_of_any_edits_on_copies_stays_in_proportion() {
    let mut random = Rng::with_seed(26);
    let mut refused = 0;
    for _ in 0..24 {
        let unit = pick(&mut random, &["<p>x", "<li>x", "</div><div>x"]);
        let html = format!("<div>{unit}<a title='{}'>{}", "a".repeat(99_000), unit.repeat(900));
        let (selector, chosen) = (pick(&mut random, &["a", "p, li, div"]), random.u8(..6));
        let setup = (&visitors(selector), &Options::default());
        let output = run(html.as_bytes(), setup, usize::MAX, |pass, _| {
            assert!(pass.output_len() < 10 << 20, "{unit} {selector} {chosen}");
            edit(&mut pass.element().unwrap(), chosen);
        });
        refused += usize::from(output == Err(ReadError::Tree(Limit::Growth)));
    }
    assert!(refused > 8, "{refused}");
}

#[test]
fn a_list_of_classes_behaves_alike_at_any_length() {
    let mut random = Rng::with_seed(27);
    for _ in 0..300 {
        let name = |random: &mut Rng| format!("c{}", random.usize(..300));
        let mut expected: Vec<_> = (0..random.usize(..200)).map(|it| format!("c{it}")).collect();
        let html = format!("<p class='{}'>", expected.join(" "));
        let output = rewrite(&html, &Options::default(), "p", |mut element, _| {
            for _ in 0..40 {
                let name = name(&mut random);
                assert_eq!(element.has_class(name.as_bytes()), expected.contains(&name));
                match random.u8(..9) {
                    0 => assert_eq!(element.class_list().len(), expected.len()),
                    1..4 => {
                        element.remove_class(name.as_bytes());
                        expected.retain(|it| *it != name);
                    }
                    _ => {
                        element.add_class(name.as_bytes());
                        expected.extend(Some(name).filter(|it| !expected.contains(it)));
                    }
                }
            }
        });
        assert_eq!(output, format!("<p class=\"{}\">", expected.join(" ")));
    }
}
