use crate::soup::soup;
use crate::tools::{inner_text, tree, truncate, word_count};
use crate::tree::Shape;

fn cut(html: &str, words: usize) -> String {
    let result =
        truncate(html.as_bytes(), words, "…".as_bytes(), &[b"gallery", b"caption"]).unwrap();
    result.map_or("unchanged".into(), |bytes| String::from_utf8(bytes).unwrap())
}

fn count(html: &[u8]) -> usize {
    word_count(html, &[], None).unwrap()
}

fn spaced_words(html: &[u8]) -> usize {
    let text = String::from_utf8(inner_text(html, &[]).unwrap()).unwrap();
    text.split_whitespace().filter(|word| word.contains(char::is_alphanumeric)).count()
}

#[test]
fn what_a_reader_takes_for_one_word_stays_whole() {
    for (html, words, expected) in [
        ("It rose 50% this year", 3, "It rose 50%…"),
        ("At 10:30, we open", 2, "At 10:30…"),
        ("See https://a.org/b?c=d&amp;e/ now", 2, "See https://a.org/b?c=d&amp;e/…"),
        ("See https://a.org/我们喜欢，面包", 2, "See https://a.org/我们喜欢…"),
        ("A well-<b>known</b> shop", 2, "A well-<b>known…</b>"),
        ("A well-known", 2, "unchanged"),
        ("Mail a@b.org or", 2, "Mail a@b.org…"),
        ("In C++, 5<i>&euro;</i>. More", 3, "In C++, 5<i>&euro;…</i>"),
        ("The word(s). More", 2, "The word(s)…"),
        ("Tea—or cake", 1, "Tea…"),
        ("增长50%的面包", 2, "增长50%…"),
    ] {
        assert_eq!(cut(html, words), expected);
    }
}

#[test]
fn a_named_shortcode_stays_whole() {
    for (html, words, expected) in [
        (r#"See [gallery ids="1,2"] our shop"#, 2, r#"See [gallery ids="1,2"] our…"#),
        (r#"See [gallery ids="1,2"] our shop"#, 1, "See…"),
        (r#"See [gallery ids="1,2"]"#, 1, "unchanged"),
        (
            "<p>A [caption a='<b>']b [gallery] c[/caption] d",
            2,
            "<p>A [caption a='<b>']b [gallery] c[/caption]…</p>",
        ),
        ("A [caption]b c[/caption]", 2, "unchanged"),
        ("[caption /]a b [caption]c[/caption]", 1, "[caption /]a…"),
        ("[caption]a[/caption] b c [caption]d[/caption]", 2, "[caption]a[/caption] b…"),
        ("Type [[gallery a=b]] here", 2, "Type [[gallery a=b]]…"),
    ] {
        assert_eq!(cut(html, words), expected);
    }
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
    let html = "<p>我们喜欢<b>面包</b>和牛奶。It's 3.5&nbsp;km, well known. 東京タワーに行きました。ภาษาไทยง่ายนิดเดียว</p>";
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
        let Some(result) = truncate(html.as_bytes(), words, b"", &[]).unwrap() else {
            assert!(words >= spaced_words(html.as_bytes()), "{html:?}");
            continue;
        };
        assert!(count(&result) >= words && spaced_words(&result) <= words, "{html:?}");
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
