//! Text stays text, with scripting on and with it off.

use fastrand::Rng;

use super::{parse, pick, picks, run, visitors};
use crate::rewriter::{Content, EditError, Options, Pass, ReadError, Visit};

#[rustfmt::skip]
const PLACES: &[&str] = &[
    "<noscript>", "<noscript>", "</noscript>", "<svg>", "</svg>", "<desc>", "<title>", "</title>", "<math>",
    "<mi>", "<annotation-xml encoding=text/html>", "<font color=red>", "<font>", "<p>", "<div>", "</div>",
    "<table>", "<select>", "<template>", "<style>a</style>", "<style></style>", "<script>a</script>",
    "<script type=x>a</script>", "<xmp>a</xmp>", "<iframe></iframe>", "<textarea>a</textarea>",
    "<!--c-->", "<![CDATA[c]]>", "<img>", "a", "<plaintext>",
];

#[rustfmt::skip]
const ESCAPES: &[&str] = &[
    "</noscript>", "</noscript>", "</nos", "cript>", "</style>", "</sty", "le>", "</script>", "</title>",
    "</xmp>", "-->", "]]>", "<", "/", "<x-evil>", "<x-evil>", "<x-evil>", "x-evil>",
];

fn edit_at_random(pass: &mut Pass, visit: Visit, random: &mut Rng) {
    for _ in 0..random.usize(..3) {
        let text = picks(random, ESCAPES, 3);
        let content = Content::Text(text.as_bytes());
        if let Some(mut leaf) = pass.leaf() {
            let _ = match random.u8(..5) {
                0 => leaf.before(content),
                1 => leaf.after(content),
                2 => leaf.replace(content),
                _ => leaf.set_text(&[&leaf.text()[..], text.as_bytes()].concat()).map(drop),
            };
            continue;
        }
        let mut element = pass.element().unwrap();
        match random.u8(..13) {
            12 => _ = element.set_tag(pick(random, &["span", "p", "xmp"]).as_bytes()),
            0 => _ = element.before(content),
            1 => _ = element.after(content),
            2 => _ = element.prepend(content),
            3 | 4 => _ = element.append(content),
            5 if random.bool() => _ = element.set_content(content),
            6 | 7 => _ = element.unwrap(),
            8 => _ = element.remove_attribute(pick(random, &["encoding", "color"]).as_bytes()),
            9 => _ = element.move_to_head(),
            _ if visit != Visit::End(0) => element.on_end(0),
            _ => {}
        }
    }
}

#[test]
fn no_sequence_of_text_edits_makes_an_element() {
    let mut visitors = visitors(":not(html, head, body)");
    visitors.text(None).unwrap();
    visitors.text(Some("script, style, xmp, title, textarea, plaintext")).unwrap();
    visitors.comments(None).unwrap();
    let mut random = Rng::with_seed(21);
    let mut written = 0;
    for _ in 0..6_000 {
        let html = pick(&mut random, &["", "<html>"]).to_owned() + &picks(&mut random, PLACES, 7);
        let options = Options {
            scripting: random.u8(..4) == 0,
            visit_templates: true,
            hold_head: true,
            ..Options::default()
        };
        let edit = |pass: &mut Pass, visit| edit_at_random(pass, visit, &mut random);
        let output = match run(html.as_bytes(), (&visitors, &options), usize::MAX, edit) {
            Err(ReadError::Edit(EditError::Unescapable)) => continue,
            output => output.unwrap(),
        };
        written += usize::from(output.windows(6).any(|it| it == b"x-evil"));
        for scripting in [false, true] {
            let is_safe = parse(&output, scripting).elements.iter().all(|it| it.0 != "x-evil");
            assert!(is_safe, "{html}\n{}\nscripting: {scripting}", output.escape_ascii());
        }
    }
    assert!(written > 1_000, "{written}");
}

#[test]
fn the_text_that_is_written_is_the_text_that_is_read() {
    const SOURCE: &[&str] = &["a", "<", "&", "&am", "&#9", "&lt", "&#10;", "\r", "\n", "/", "é"];
    const TEXT: &[&str] =
        &["a", "p;", "<", "&", "&amp;", ">", "1", "\r", "\n", "/", "é", "</title>"];
    let mut random = Rng::with_seed(22);
    for _ in 0..4_000 {
        let place = pick(&mut random, &["p", "pre", "textarea", "title", "svg"]);
        let source = picks(&mut random, SOURCE, 5).replace("</", "< /").replace("<a", "< a");
        let html = format!("<{place}>{source}</{place}>");
        let mut visitors = visitors(place);
        visitors.text(Some(place)).unwrap();
        let [first, last, before, after, new] = [(); 5].map(|()| picks(&mut random, TEXT, 2));
        let (is_held, mut middle) = (random.bool(), String::new());

        let output = run(html.as_bytes(), (&visitors, &Options::default()), 3, |pass, visit| {
            if let Some(mut leaf) = pass.leaf() {
                let mut text = String::from_utf8(leaf.text().into()).unwrap();
                let at = text.char_indices().nth(random.usize(..4)).map_or(text.len(), |it| it.0);
                text.insert_str(at, &new);
                leaf.set_text(text.as_bytes()).unwrap();
                leaf.before(Content::Text(before.as_bytes())).unwrap();
                leaf.after(Content::Text(after.as_bytes())).unwrap();
                middle = [&before[..], &text, &after].concat();
            } else if is_held && visit != Visit::End(0) {
                pass.element().unwrap().on_end(0);
            } else {
                pass.element().unwrap().prepend(Content::Text(first.as_bytes())).unwrap();
                pass.element().unwrap().append(Content::Text(last.as_bytes())).unwrap();
            }
        });
        let (output, expected) = (output.unwrap(), [first, middle, last].concat());
        assert_eq!(parse(&output, true).text, expected, "{html:?} {}", output.escape_ascii());
    }
}
