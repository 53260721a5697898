use crate::dom::ROOT;
use crate::soup::{context, soup};
use crate::tools::{Document, map_srcset};
use crate::tree::Name;

/// The outer HTML of each match, with `|` around its inner HTML.
fn sources(html: &str, selector: &str) -> Vec<String> {
    let page = Document::parse(html.as_bytes(), None, true).unwrap();
    let source = |id| {
        let at = page.offsets(id);
        let at = [at.start, at.content_start, at.content_end, at.end].map(|offset| offset as usize);
        [&html[at[0]..at[1]], &html[at[1]..at[2]], &html[at[2]..at[3]]].join("|")
    };
    page.select(ROOT, selector.as_bytes()).unwrap().into_iter().map(source).collect()
}

#[test]
fn an_element_is_the_bytes_between_its_tags() {
    let cases: &[(&str, &str, &[&str])] = &[
        ("\u{FEFF}<ul><LI a>&lt\r\n<li>b</LI ></ul>", "li", &["<LI a>|&lt\r\n|", "<li>|b|</LI >"]),
        ("<x-y><x-yz><br></x-y>", "body *", &["<x-y>|<x-yz><br>|</x-y>", "<x-yz>|<br>|", "<br>||"]),
        ("<h1>a</h2></p><svg><g/></svg>", "h1, p, g", &["<h1>|a|</h2>", "||</p>", "<g/>||"]),
        ("<table><td>a</table>", "tbody", &["|<td>a|"]),
        (
            "<html><body>a</body> </html> ",
            "html, body",
            &["<html>|<body>a</body> |</html>", "<body>|a|</body>"],
        ),
        ("<body>a</body>b", "body", &["<body>|a</body>b|"]),
        ("<head></head><meta>", "head", &["<head>||</head>"]),
        ("<p><b>a<p>b</b>", "b", &["<b>|a|", "|b|</b>"]),
        ("<b>a<p>b</b>c", "p b", &["|b|</b>"]),
        ("<script>a</script><style>b", "*", &["<script>|a|</script>", "<style>|b|"]),
    ];
    for &(html, selector, expected) in cases {
        assert_eq!(sources(html, selector), expected);
    }
}

#[test]
fn every_element_of_any_markup_answers() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..1_000 {
        let html = soup(&mut random) + "[a]";
        let page = Document::parse(
            html.as_bytes(),
            context(&mut random).map(str::as_bytes),
            random.bool(),
        )
        .unwrap();
        for id in page.select(ROOT, b"*").unwrap() {
            let at = page.offsets(id);
            assert!(
                [at.start, at.content_start, at.content_end, at.end, html.len() as u32].is_sorted(),
                "{html:?}"
            );
            assert_eq!(page.closest(id, b":scope"), Ok(Some(id)));
            assert_eq!(
                page.select(id, b":scope > *").unwrap(),
                page.children(id).collect::<Vec<_>>()
            );
            assert_eq!(
                page.matches(id, format!(":nth-child({})", page.index(id)).as_bytes()),
                Ok(true)
            );
            page.inner_text(id, &[b"a"], Some(b"b")).unwrap();

            let nodes: Vec<_> = page.child_nodes(id).collect();
            for (index, &node) in nodes.iter().enumerate() {
                assert_eq!(page.next_sibling(node), nodes.get(index + 1).copied());
                assert_eq!(page.previous_sibling(node), nodes[..index].last().copied());
                page.inner_text(node, &[], None).unwrap();
            }
            let texts = nodes.iter().filter(|&&node| page.dom.node(node).name != Name::COMMENT);
            assert_eq!(texts.flat_map(|&node| page.text(node)).collect::<Vec<_>>(), page.text(id));
        }
    }
}

#[test]
fn an_elements_text_depends_on_what_is_around_it() {
    let page =
        Document::parse(b"<title>a  b</title><pre><i>c  [x]d<u>e</u>\xE9</i></pre>", None, true)
            .unwrap();
    let text = |selector: &[u8], shortcodes, except| {
        let id = page.select(ROOT, selector).unwrap()[0];
        String::from_utf8(page.inner_text(id, shortcodes, except).unwrap()).unwrap()
    };
    assert_eq!(text(b"title", &[], None), "a b");
    assert_eq!(text(b"i", &[], Some(b"pre u")), "c  [x]d\u{FFFD}");
    assert_eq!(text(b"pre", &[b"x"], Some(b"u")), "c  d\u{FFFD}");
}

#[test]
fn only_the_urls_of_a_srcset_are_mapped() {
    let mapped =
        map_srcset::<()>(b" a,b.png 1x,c.png,, d (e, f) ,g", |url| Ok([b"[", url, b" ]"].concat()));
    assert_eq!(mapped.unwrap(), b" [a,b.png%20] 1x,[c.png%20],, [d%20] (e, f) ,[g%20]");
}
