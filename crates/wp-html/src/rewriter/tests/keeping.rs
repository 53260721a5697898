//! Edits keep what they did not touch, however the input is split.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{parse, pick, picks, run, visitors};
use crate::rewriter::{Content, Options, Visit, Visitors};

fn attributes_of(root: &str, html: &[u8], scripting: bool) -> BTreeMap<String, String> {
    let elements = parse(html, scripting).elements;
    elements.into_iter().find(|it| it.0 == root).unwrap().1.into_iter().collect()
}

#[test]
fn html_and_body_keep_the_attributes_of_their_late_tags() {
    const NOISE: &[&str] = &[
        "Notice: x",
        "<br />",
        "<div></div>",
        "<noscript><img></noscript>",
        "<link>",
        "\n",
        "<!--<body class=no>-->",
        "<script>'<html id=no>'</script>",
        "<template><body id=no></template>",
    ];
    let mut random = Rng::with_seed(23);
    for _ in 0..1_500 {
        let early = pick(&mut random, &["", "", "", "<html>", "<body lang=x>"]);
        let [first, second] = [(); 2].map(|()| picks(&mut random, NOISE, 2));
        let attributes = picks(&mut random, &[" class='a \"b'", " id=c", " lang", " dir=&lt;"], 3);
        let html = format!(
            "{early}{first}<!doctype html><html{attributes}><head>{second}</head><BODY{attributes}>\
             <p>{}</body>",
            pick(&mut random, &["", "<body id=later lang=later>"]),
        );
        let (root, is_held) = (pick(&mut random, &["html", "body"]), random.bool());
        let (edit, adds_content) = (random.u8(..3), random.bool());
        let options = Options { scripting: random.bool(), ..Options::default() };

        let mut has_removed = false;
        let [whole, split] = [usize::MAX, random.usize(1..9)].map(|chunk_len| {
            let output =
                run(html.as_bytes(), (&visitors(root), &options), chunk_len, |pass, visit| {
                    let mut element = pass.element().unwrap();
                    match edit {
                        _ if is_held && visit != Visit::End(0) => return element.on_end(0),
                        0 => _ = element.add_class(b"js"),
                        1 => _ = element.set_attribute(b"id", Some(b"new")),
                        _ => has_removed = element.remove_attribute(b"lang"),
                    }
                    if adds_content {
                        element.append(Content::Html(b"<!---->")).unwrap();
                    }
                });
            output.unwrap()
        });
        assert_eq!(whole, split, "{html}");

        for scripting in [true, options.scripting] {
            let mut expected = attributes_of(root, html.as_bytes(), scripting);
            match edit {
                0 => {
                    let classes = expected.entry("class".into()).or_default();
                    *classes = format!("{classes} js").trim().into();
                }
                1 => _ = expected.insert("id".into(), "new".into()),
                _ if has_removed => _ = expected.remove("lang"),
                _ => {}
            }
            let actual = attributes_of(root, &whole, scripting);
            assert_eq!(actual, expected, "\n{html}\n{}\n{scripting}", whole.escape_ascii());
        }
    }
}

#[test]
fn a_replacement_in_a_text_leaves_the_other_bytes_alone() {
    const PIECES: &[&[u8]] = &[
        b"(c)",
        b"(c)",
        b"word ",
        b"&#91;",
        b"[",
        b"&copy;",
        b"\xC2\xA9",
        b"\xE9 ",
        b"&#x26;",
        b"&amp;",
        b"& ",
        b">",
        b"&quot;",
        b"\r\n",
        b"\n",
        b"&nbsp ",
        b"&NotEqualTilde;",
    ];
    let replace = |text: &[u8], new: &[u8]| {
        let starts = memchr::memmem::find_iter(text, b"(c)");
        let (mut out, mut copied) = (Vec::new(), 0);
        for start in starts {
            out.extend([&text[copied..start], new].concat());
            copied = start + 3;
        }
        [&out, &text[copied..]].concat()
    };
    let mut visitors = Visitors::default();
    visitors.text(None).unwrap();
    let mut random = Rng::with_seed(24);
    for round in 0..2_000 {
        let len = if round % 100 == 0 { 1_000 } else { random.usize(..12) };
        let pieces = (0..len).flat_map(|_| PIECES[random.usize(..PIECES.len())]);
        let html: Vec<u8> = b"<p>".iter().chain(pieces).copied().collect();
        // Where more is new than old, a long text is compared only roughly.
        let choices = &["", "C", "™", "SEE THE LICENCE"][..if len > 100 { 3 } else { 4 }];
        let new = pick(&mut random, choices).as_bytes();
        let output =
            run(&html, (&visitors, &Options::default()), random.usize(1..99), |pass, _| {
                let mut leaf = pass.leaf().unwrap();
                leaf.set_text(&replace(&leaf.text(), new)).unwrap();
            });
        let [output, expected] = [output.unwrap(), replace(&html, new)];
        assert_eq!(output.escape_ascii().to_string(), expected.escape_ascii().to_string());
    }
}
