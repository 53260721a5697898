use fastrand::Rng;

use crate::tools::inner_text;

fn check(shortcodes: &[&[u8]], cases: &[(&str, &str)]) {
    for (html, expected) in cases {
        let text = inner_text(html.as_bytes(), shortcodes).unwrap();
        assert_eq!(String::from_utf8(text).unwrap(), *expected, "{html:?}");
    }
}

#[test]
fn blank_space_is_what_a_browser_shows() {
    check(
        &[],
        &[
            (" a \r\n\t b&#32; <i> c</i>d&nbsp;e ", "a b cd\u{A0}e"),
            ("<h1>a</h1> <div><div>b </div></div>c<p>d</p><p>e", "a\nb\nc\n\nd\n\ne"),
            ("a <br> b<br><br>c<div>d<br></div>e", "a\nb\n\nc\nd\ne"),
            ("a<pre>\n b  <b>c\r\n</b>\nd\n</pre>e  f", "a\n b  c\n\nd\ne f"),
            ("<table><tr><th>a <td><td> b<tr><td>c</table>d", "a\t\tb\nc\nd"),
            ("<button>a</button><button>b</button><select><option>c<option>d", "a b\nc\nd"),
            ("<svg><text>a</text><text>b<tspan>c", "a bc"),
            ("<p>&nbsp;</p><br>a<br>&emsp;", "a"),
            ("a\0b<svg>\0", "ab\u{FFFD}"),
        ],
    );
}

#[test]
fn what_is_not_shown_is_left_out() {
    check(
        &[],
        &[
            ("<!doctype html><title>x</title>a<script>x</script><style>x</style><!--x-->b", "ab"),
            ("a<template>x</template><iframe>x</iframe><video>x</video><dialog>x</dialog>b", "ab"),
            ("a<div HIDDEN>x<p>x</div><br hidden><i aria-hidden='TRU&#69;'>x</i>b", "ab"),
            ("<i aria-hidden=false aria-hidden=true class=hidden data-hidden>a", "a"),
            ("<svg><title>x</title><style>x</style><desc>x</desc></svg><dialog open>a", "a"),
            ("<math><semantics><mi>a</mi><annotation>x", "a"),
            ("<p hidden>x<p>a<b hidden>x<p>x", "a"),
            ("x<body hidden>", ""),
            ("<noscript>a</noscript><details><summary>b</summary>c", "a\nb\nc"),
        ],
    );
}

#[test]
fn hidden_is_found_at_any_offset() {
    for length in 0..200 {
        let (before, after) = ("x".repeat(length), " ".repeat(length % 80));
        check(&[], &[(&format!("a<i id='{before}'hiDden>x</i>{after}"), "a")]);
    }
}

#[test]
fn text_is_in_the_order_of_the_tree() {
    check(&[], &[("<table><tr><td>b</td></tr>a</table>c", "a\nb\nc")]);
}

#[test]
fn collapsing_agrees_with_a_plain_split() {
    const PIECES: [&str; 9] =
        ["a", "word ", "sixteen-letters-", " ", "\n", "\x0B-", "é", "&amp;", "& "];
    let mut random = Rng::with_seed(21);
    for _ in 0..10_000 {
        let html: String =
            (0..random.usize(..24)).map(|_| random.choice(PIECES).unwrap()).collect();
        let words = html.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        check(&[], &[(&html, words.replace("&amp;", "&").trim())]);
    }
}

#[test]
fn stray_bytes_do_not_join_into_a_character() {
    assert_eq!(inner_text(b"\xC3<b>\xA9", &[]).unwrap(), "\u{FFFD}\u{FFFD}".as_bytes());
}

#[test]
fn listed_shortcodes_lose_their_tags() {
    check(
        &[b"box", b"box-wide", b""],
        &[
            ("a [box id=1]b[/box] [box-wide /] c", "a b c"),
            (
                "[boxer] [box_1] [Box] [/box x] [] &#91;box] [box",
                "[boxer] [box_1] [Box] [/box x] [] [box] [box",
            ),
            ("[box title='<b hidden>x']a", "a"),
            ("[[box]] [[box]a[/box]] [[box] b]", "[box] [box]a[/box] [ b]"),
            ("<[box]i>&[box]amp;", "<i>&amp;"),
            ("<script>[box </script><i title='[box '><!--[box -->a]", "a]"),
        ],
    );
}

#[test]
fn excepted_elements_are_left_out_and_still_part_words() {
    let except = crate::tools::selector(b".fn, rt, pre:has(code)").unwrap();
    let html = "a<sup class=fn>1</sup>b <ruby>漢<rt>kan</ruby>c<pre><code>d</code></pre>e";
    let text = crate::tools::inner_text_except(html.as_bytes(), &[], Some(&except)).unwrap();
    assert_eq!(text, "ab 漢c e".as_bytes());
}

#[test]
fn only_whole_words_are_found() {
    let found = |text: &[u8], phrase: &str| -> Vec<String> {
        let ranges = crate::tools::find_words(text, phrase.as_bytes()).into_iter();
        ranges.map(|range| String::from_utf8_lossy(&text[range]).into()).collect()
    };
    assert_eq!(found(b"Tea steam teas \xE9 tea, tea TEA", "tea"), ["Tea", "tea", "tea", "TEA"]);
    assert_eq!(found("İ THÉ \n\u{A0}vert thévert".as_bytes(), "thé vert"), ["THÉ \n\u{A0}vert"]);
    assert_eq!(found("我们喜欢面包。".as_bytes(), "面包"), ["面包"]);
    assert!(found(b"a b", " ").is_empty() && found(b"", "a").is_empty());
}
