//! Properties that hold for any markup.

use fastrand::Rng;

use super::script::Script;
use super::{pick, rewrite};
use crate::rewriter::{Content, Options};
use crate::soup::{context, soup};
use crate::tools::tree;

#[test]
fn any_split_gives_the_same_output_and_the_same_visits() {
    let mut random = Rng::with_seed(6);
    for _ in 0..12_000 {
        let (html, context) = (soup(&mut random), context(&mut random));
        let moves: Vec<u8> = (0..random.usize(1..12)).map(|_| random.u8(..)).collect();
        let html = pick(&mut random, &["", "<!doctype html>", "<html>", "\u{FEFF}"]).to_owned()
            + &html.repeat(random.usize(1..3));
        Script { context, setup: random.u8(..), moves: &moves }
            .check(html.as_bytes(), random.usize(1..9));
    }
}

#[test]
fn long_input_survives_the_dropping_of_what_has_been_read() {
    let mut random = Rng::with_seed(7);
    for _ in 0..40 {
        let pieces =
            std::iter::repeat_with(|| soup(&mut random)).filter(|it| !it.contains("plaintext"));
        let html: String = pieces.take(60).collect();
        let moves: Vec<u8> = (0..50).map(|_| random.u8(..) & !8).collect();
        Script { context: None, setup: random.u8(..), moves: &moves }
            .check(html.as_bytes(), random.usize(1..200));
    }
}

#[test]
fn elements_with_long_content_can_be_edited_at_their_ends_however_they_are_nested() {
    let mut random = Rng::with_seed(10);
    let filler = "long text ".repeat(17);
    for _ in 0..500 {
        let html = [soup(&mut random), soup(&mut random), soup(&mut random)].join(&filler);
        // Every other move asks for the element's end.
        let moves: Vec<u8> = (0..9).flat_map(|_| [13, random.u8(..)]).collect();
        Script { context: None, setup: random.u8(..32), moves: &moves }
            .check(html.as_bytes(), random.usize(20..200));
    }
}

#[test]
fn blocks_can_be_read_and_replaced_however_they_cut_across_elements() {
    const DELIMITERS: &[&str] = &["<!-- wp:a -->", "<!-- /wp:a -->", "<!-- wp:b /-->", ""];
    let mut random = Rng::with_seed(11);
    let filler = "long text ".repeat(17);
    for _ in 0..3_000 {
        let mut html = String::from(pick(&mut random, &["", "<head>"]));
        let markup = [soup(&mut random), soup(&mut random)].join(&filler);
        for piece in markup.split_inclusive('>') {
            html.extend([pick(&mut random, DELIMITERS), piece]);
        }
        let moves: Vec<u8> = (0..9).map(|_| [13, random.u8(..)][random.usize(..2)]).collect();
        Script { context: None, setup: random.u8(..) | 2, moves: &moves }
            .check(html.as_bytes(), random.usize(1..200));
    }
}

#[test]
fn text_never_becomes_an_element() {
    const TEXT: &[u8] = b"--></script></style></title></textarea></noscript><!--<script><x-evil>";
    let mut random = Rng::with_seed(8);
    for _ in 0..10_000 {
        let html = soup(&mut random);
        let output =
            rewrite(&html, &Options::default(), "*", |mut element, _| match random.u8(..10) {
                0 => _ = element.before(Content::Text(TEXT)),
                1 => _ = element.after(Content::Text(TEXT)),
                2 => _ = element.prepend(Content::Text(TEXT)),
                3 => _ = element.append(Content::Text(TEXT)),
                4 => _ = element.set_attribute(b"title", Some(TEXT)),
                _ => {}
            });
        let outline = tree(output.as_bytes(), None).unwrap();
        let is_evil = |line: &str| {
            line.trim_start_matches(['|', ' ']).replace("svg ", "").replace("math ", "")
                == "<x-evil>"
        };
        assert!(!outline.lines().any(is_evil), "{html:?}\n{output:?}\n{outline}");
    }
}
