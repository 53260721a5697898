use crate::soup::soup;
use crate::tools::{tree, truncate, word_count};
use crate::tree::Shape;

fn cut(html: &str, words: usize) -> String {
    let result = truncate(html.as_bytes(), words, "…".as_bytes()).unwrap();
    result.map_or("unchanged".into(), |bytes| String::from_utf8(bytes).unwrap())
}

fn count(html: &[u8]) -> usize {
    word_count(html, &[], None).unwrap()
}

#[test]
fn the_markup_is_kept_and_closed() {
    for (html, words, expected) in [
        ("<p>One <b>two three four</b></p>", 3, "<p>One <b>two three…</b></p>"),
        ("<p>One two.</p><img>", 2, "unchanged"),
        ("<p>One two", 0, "…"),
        ("<P>one<p>two,</p><p>three", 2, "<P>one<p>two…</p>"),
        ("caf&eacute; <i>au</i>lait &#91;x", 2, "caf&eacute; <i>au</i>lait…"),
        ("<script>a b</script><i hidden>c</i>d e", 1, "<script>a b</script><i hidden>c</i>d…"),
        ("<p>我们喜欢面包。</p>", 2, "<p>我们喜欢…</p>"),
        ("<table><tr><td>a b", 1, "<table><tr><td>a…</td></tr></table>"),
        ("<p><b>a</p><table><td>b c", 2, "<p><b>a</p><table><td>b…</td></table></b>"),
        ("<table><td>a b</td>c d</table>", 1, "<table><td>a…</td></table>"),
        ("<tr><td>a<td>b<td>c", 2, "<tr><td>a<td>b…</td></tr>"),
        ("<p>a<table><td>b c", 2, "<p>a<table><td>b…</td></table>"),
        ("<textarea>a b", 1, "<textarea>a…</textarea>"),
        ("<svg><text><![CDATA[a b]]>", 1, "<svg><text><![CDATA[a]]>…</text></svg>"),
        ("<html><body>a b</body></html>", 1, "<html><body>a…</body></html>"),
        (
            "<!-- wp:a --><div><!-- wp:x/b {} --><!-- wp:c /--><p>a b</p>",
            1,
            "<!-- wp:a --><div><!-- wp:x/b {} --><!-- wp:c /--><p>a…</p><!-- /wp:x/b --></div><!-- /wp:a -->",
        ),
    ] {
        assert_eq!(cut(html, words), expected);
    }
}

#[test]
fn any_language_is_counted_as_word_count_does() {
    let html = "<p>我们喜欢<b>面包</b>和牛奶。It's 3.5&nbsp;km, well-known. 東京タワーに行きました。ภาษาไทยง่ายนิดเดียว</p>";
    for words in 0..count(html.as_bytes()) {
        assert_eq!(count(cut(html, words).as_bytes()), words);
    }
    assert_eq!(cut(html, count(html.as_bytes())), "unchanged");
}

#[test]
fn any_markup_is_cut_to_the_count_and_leaves_nothing_open() {
    let (mut random, mut cuts) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..1_500 {
        // In these, a later tag can show or hide the text before it.
        let html =
            format!("{} one {} two", soup(&mut random), soup(&mut random)).replace(" hidden", "");
        let total = count(html.as_bytes());
        let words = random.usize(..=total);
        let Some(result) = truncate(html.as_bytes(), words, b"").unwrap() else {
            assert_eq!(words, total, "{html:?}");
            continue;
        };
        assert_eq!(count(&result), words, "{html:?}");
        if !html.contains("plaintext") {
            let context = Shape::of(html.as_bytes()).context();
            let followed = tree(&[&result, &b"<wbr>"[..]].concat(), context).unwrap();
            let at_the_top = if context.is_some() { "| <wbr>\n" } else { "|     <wbr>\n" };
            assert!(followed.contains(at_the_top), "{html:?} at {words}\n{followed}");
        }
        cuts += 1;
    }
    assert!(cuts > 500);
}
