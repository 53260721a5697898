//! The expected values are WordPress's. The PHP tests compare with WordPress itself.

mod outline;

use self::outline::{check_recalling, outline};
use crate::wordpress::blocks::{self, *};

fn scan(document: &str, blanks: Blanks) -> Vec<&str> {
    let mut scanner = Scanner::new(document.as_bytes(), blanks);
    let first = scanner.find(0);
    std::iter::successors(first, |last| scanner.find(last.span.end))
        .map(|delimiter| &document[delimiter.span])
        .collect()
}

/// Each token's text with its depth, and whether the input was cut off.
fn walk(document: &str) -> (Vec<(&str, usize)>, bool) {
    let (mut cursor, mut open, mut tokens) = (Cursor::default(), Vec::new(), Vec::new());
    while cursor.advance(document.as_bytes(), &mut open) {
        let span = match cursor.state {
            State::Html => cursor.html(),
            _ => cursor.delimiter.span.clone(),
        };
        tokens.push((&document[span], open.len()));
    }
    (tokens, cursor.is_cut_off)
}

#[test]
fn reads_the_parts_of_one_comment() {
    for (comment, kind, name, json) in [
        ("<!-- wp:a -->", Kind::Opener, "core/a", None),
        ("<!--\n/wp:x-1/y_2\t-->", Kind::Closer, "x-1/y_2", None),
        ("<!-- /wp:a {} /-->", Kind::Void, "core/a", Some("{}")),
        ("<!-- wp:a {no} json}  -->", Kind::Opener, "core/a", Some("{no} json}")),
    ] {
        let block = BlockComment::parse(comment.as_bytes()).expect(comment);
        assert_eq!(block.kind, kind);
        assert_eq!(block.full_name(), name.as_bytes());
        assert_eq!(block.json, json.map(str::as_bytes));
    }
}

#[test]
fn near_misses_are_delimiters_to_no_reader() {
    for comment in [
        "<!-->",
        "<!--wp:a -->",
        "<!-- wp:a-->",
        "<!-- wp:a/-->",
        "<!-- wp:A -->",
        "<!-- wp:1 -->",
        "<!-- wp:a/b/c -->",
        "<!-- wp:a {}-->",
        "<!-- wp:a { -->",
        "<!-- wp:a [] -->",
        "<!-- wp:a / -->",
        "<!-- wp:a --!>",
        "<!--\x0Bwp:a -->",
    ] {
        assert_eq!(BlockComment::parse(comment.as_bytes()), None, "{comment}");
        assert_eq!(scan(comment, Blanks::Html), [""; 0]);
        assert_eq!(walk(&format!("{comment} -->.")).0.len(), 1, "{comment}");
    }
}

#[test]
fn older_parsers_accept_a_vertical_tab() {
    let document = "<!--\x0Bwp:a\x0B{}\x0B/-->";
    assert_eq!(scan(document, Blanks::WithVerticalTab), [document]);
}

#[test]
fn only_the_scanner_reads_into_and_across_comments() {
    let inside = "<!-- x <!-- wp:a /-->.";
    assert_eq!(scan(inside, Blanks::Html), ["<!-- wp:a /-->"]);
    assert_eq!(walk(inside).0, [(inside, 1)]);

    let across = r#"<!-- wp:a {"b":"-->"} /-->"#;
    assert_eq!(scan(across, Blanks::Html), [across]);
    assert_eq!(walk(across).0, [(across, 1)]);
}

#[test]
fn the_cursor_tracks_depth() {
    let (tokens, is_cut_off) = walk("a<!-- wp:b -->c<!-- wp:d /--><!-- /wp:b -->e");
    let expected = [
        ("a", 1),
        ("<!-- wp:b -->", 1),
        ("c", 2),
        ("<!-- wp:d /-->", 2),
        ("<!-- /wp:b -->", 0),
        ("e", 1),
    ];
    assert_eq!((&tokens[..], is_cut_off), (&expected[..], false));
}

#[test]
fn the_cursor_reports_every_prefix_of_a_delimiter_as_cut_off() {
    let delimiter = "<!-- /wp:a/b {} /-->";
    for length in 1..delimiter.len() {
        assert_eq!(walk(&delimiter[..length]), (vec![], true), "{length}");
    }
}

#[test]
fn the_cursor_ends_as_wordpress_does() {
    assert_eq!(walk("a<!-- b -->"), (vec![], false));
    assert_eq!(walk("a<!--->"), (vec![("a<!--->", 1)], false));
    assert_eq!(walk("a<!"), (vec![("a", 1), ("<!", 0)], false));
}

#[test]
fn blocks_nest_as_in_wordpress() {
    for (document, expected) in [
        ("a<!-- wp:b -->c<!-- wp:d /-->e<!-- /wp:x -->f", "'a'b('c'd()'e')'f'"),
        ("<!-- wp:a -->0<!-- /wp:a -->0", "a()'0'"),
        ("<!-- wp:a --><!-- wp:b --><!-- /wp:b --><!-- /wp:a -->", "a(b(''))"),
        ("<!-- wp:a -->b<!-- wp:c -->d", "'b'c('d')a('b<!-- wp:c -->d')"),
        ("a<!-- /wp:b --><!-- wp:c /-->", "'a<!-- /wp:b --><!-- wp:c /-->'"),
    ] {
        assert_eq!(outline(document.as_bytes(), None), expected);
    }
}

#[test]
fn a_recalled_block_is_the_one_that_would_be_built() {
    #[rustfmt::skip]
    const PIECES: [&str; 10] = [
        "<!-- wp:a -->", "<!-- wp:a -->", "<!-- /wp:a -->", "<!-- /wp:a -->", "<!-- wp:b /-->",
        "<!-- wp:c {", "} -->", "0", "x", "a text that is longer than what a key looks at, whatever may follow it",
    ];
    let (mut random, mut recalled) = (fastrand::Rng::with_seed(6), 0);
    for _ in 0..10_000 {
        let pieces = (0..random.usize(..14)).map(|_| *random.choice(&PIECES).unwrap());
        recalled += check_recalling(pieces.collect::<String>().as_bytes());
    }
    assert!(recalled > 10_000);
}

/// A search that restarted for each opening would need hours here.
#[test]
fn unclosed_attributes_are_searched_once() {
    let count = 200_000;
    let alternating = "<!-- wp:a {<!-- wp:b /-->".repeat(count);
    assert_eq!(scan(&alternating, Blanks::Html).len(), count);
    assert_eq!(walk(&alternating).0.len(), 2 * count);

    for opening in ["<!-- wp:a {", "<!-- wp:a x --!>"] {
        let document = format!("{}x{}-->.", opening.repeat(count), " ".repeat(count));
        assert_eq!(scan(&document, Blanks::Html).len(), 0);
        assert_eq!(walk(&document).0.len(), 1);
    }
}
