use crate::soup::{context, soup};
use crate::tools::{compact_tree, describe_difference, normalized_tree};

fn normalized(html: impl AsRef<[u8]>) -> String {
    normalized_tree(html.as_ref(), Some(b"<body>")).unwrap()
}

#[test]
fn spelling_makes_no_difference() {
    for (one, other) in [
        ("<a href='/' id=x hidden>", r#"<A HIDDEN="" ID="x" href=/ id=y></a>"#),
        ("&lt;&eacute;\r\n", "&#60;é\n"),
        ("<p class='b  a\tb'>", "<p class='a b'>"),
        ("<p style=' color : red ; margin:0\n auto; '>", "<p style='color:red;margin:0 auto'>"),
        (
            "<p style='a:rgb( 0, 1 / 2 ) ! important;;b:c'>",
            "<p style='a:rgb(0,1/2)!important;b:c'>",
        ),
        ("<p style=' ; '>", "<p style>"),
        (
            r#"<!-- wp:core/a {"b":{"y":"\u003c","x":[1]},"className":"q p"} /-->"#,
            r#"<!--  wp:a { "className": "p q", "b": {"x":[1], "y":"<"} } --><!-- /wp:a -->"#,
        ),
        ("<!-- wp:a {} /-->", "<!-- wp:a /-->"),
    ] {
        assert_eq!(normalized(one), normalized(other));
    }
}

#[test]
fn meaning_makes_a_difference() {
    for (one, other) in [
        ("<p>a b", "<p>a  b"),
        ("<p>a b", "<p>a&nbsp;b"),
        ("<p class=a>", "<p class=A>"),
        ("<p style='margin:0 1px'>", "<p style='margin:01px'>"),
        ("<p style='a:b;c:d'>", "<p style='c:d;a:b'>"),
        (r#"<p style='content:"a\" ; b"'>"#, r#"<p style='content:"a\";b"'>"#),
        ("<p style='a:calc(1px + 2px)'>", "<p style='a:calc(1px+2px)'>"),
        (r"<p style='a:b\;'>", r"<p style='a:b\'>"),
        ("<!-- wp:a --><hr><!-- /wp:a -->", "<!-- wp:a --><!-- /wp:a --><hr>"),
        ("<!-- wp:a --><hr><!-- /wp:a -->", "<!-- wp:a --><hr>"),
        ("<!-- wp:a /--><!-- /wp:b -->", "<!-- wp:a /-->"),
        (r#"<!-- wp:a {"b":[1,2]} /-->"#, r#"<!-- wp:a {"b":[2,1]} /-->"#),
        ("<!-- wp:a {b} /-->", "<!-- wp:a {c} /-->"),
        // Text that imitates the printed tree.
        ("a\"\n| &lt;br>\n| \"b", "a<br>b"),
        ("<p \"a=b>", "<p>a=\"b"),
    ] {
        assert_ne!(normalized(one), normalized(other));
    }
}

#[test]
fn bytes_of_a_legacy_encoding_stay_apart() {
    assert_eq!(normalized(b"caf\xE9"), "| \"caf\\xe9\"\n");
    assert_ne!(normalized(b"caf\xE9"), normalized(br"caf\xe9"));
}

#[test]
fn a_block_ends_with_the_element_that_it_starts_in() {
    let expected = "\
| <div>
|   block core/a
|     <hr>
|     missing closer
| stray closer of block core/a
";
    assert_eq!(normalized("<div><!-- wp:a --><hr></div><!-- /wp:a -->"), expected);
}

fn in_context(html: &str, context: Option<&str>) -> String {
    normalized_tree(html.as_bytes(), context.map(str::as_bytes)).unwrap()
}

#[test]
fn what_the_parser_drops_makes_a_difference() {
    let body = Some("<body>");
    for (one, other, context) in [
        ("<p>x</p>", "<p>x</p><img src=\"a", body),
        ("<img src=\"a", "<img src=\"b", body),
        ("<p>x</p>", "<p>x</p", body),
        ("<!--a-->", "<!--a", body),
        ("<?a>", "<?a", body),
        ("<script>a</script>", "<script>a", body),
        ("<script></script>", "<script>", body),
        ("<textarea>a</textarea>", "<textarea>a</textarea ", body),
        ("<svg><![CDATA[a]]>", "<svg><![CDATA[a", body),
        ("<!doctype html>", "<!doctype html", None),
        ("<!doctype html>", "<!doctype html x>", None),
        ("<tr><td class=a>1", "<tr><th class=b>1", body),
        ("<td class=a>1", "<td class=b>1", body),
        ("<td>a<td>b", "<td>ab<td>", body),
        ("<html lang=en>", "<html lang=de>", body),
        ("<body class=a>", "<body class=b>", body),
        ("<head></head>x", "x", body),
        ("<!doctype html>x", "x", body),
        ("<body class=a><body class=b>", "<body class=a><body class=c>", None),
        ("<head id=a><head id=b>", "<head id=a><head id=c>", None),
        ("<form><form id=a>", "<form><form id=b>", body),
        ("<select><select id=a>", "<select><select id=b>", body),
        ("<input id=a>", "<input id=b>", Some("<select>")),
        ("a<col>", "b<col>", Some("<colgroup>")),
        ("<frameset>a", "<frameset>b", None),
        ("<p id=a><frameset>", "<p id=b><frameset>", None),
        ("<p>x</p>", "<p>x</p></div>", body),
        ("x", "x</body>", body),
        ("ab", "a\0b", body),
        ("<br><br>", "<br>\0<br>", body),
    ] {
        assert_ne!(in_context(one, context), in_context(other, context));
    }
}

#[test]
fn optional_and_repaired_tags_are_not_dropped() {
    for (one, other, context) in [
        ("<html><head></head><body>x</body></html>", "\n x", None),
        ("<body id=a>x", "x<body id=a>", None),
        ("<b><i>x</b></i><img></img></>", "<b><i>x</i></b><img>", Some("<body>")),
        ("<pre>\nx</pre><svg><![CDATA[]]>", "<pre>x</pre><svg>", Some("<body>")),
        ("<TD CLASS='b a'>1", "<td class=\"a b\">1", Some("<body>")),
    ] {
        assert_eq!(in_context(one, context), in_context(other, context));
    }
}

#[test]
fn no_start_tag_or_text_goes_unseen_in_any_markup() {
    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..2_000 {
        let (before, context) = (soup(&mut random), context(&mut random));
        // Only a tag or a doctype that is still open can take the next piece for spelling.
        let before = format!("{before}\"'>\"'>");
        let name = random.choice(["td", "html", "body", "head", "form", "frame", "p"]).unwrap();
        for piece in [format!("<{name} z=@>"), "@".into(), "<a z='@".into()] {
            let [one, other] = ["1", "2"].map(|it| format!("{before}{}", piece.replace('@', it)));
            assert_ne!(in_context(&one, context), in_context(&other, context), "{one:?}");
        }
    }
}

#[test]
fn blank_space_between_elements_can_be_ignored() {
    let compact = |html: &str| compact_tree(html.as_bytes(), Some(b"<body>")).unwrap();
    assert_eq!(compact("<ul>\n\t<li>a</li>\n</ul> "), compact("<ul><li>a</ul>"));
    assert_ne!(compact("<p>a <b>b</b>"), compact("<p>a<b>b</b>"));
    assert_ne!(compact("<pre><b>a</b> <b>b</b>"), compact("<pre><b>a</b><b>b</b>"));
    assert_ne!(compact("<p>&nbsp;"), compact("<p>"));
}

#[test]
fn a_difference_is_described_by_its_path() {
    for (one, other, place) in [
        ("<ul><li>a<li>b", "<ul><li>a<li>c", "ul > li:nth-child(2)"),
        ("<p>a<p id=a>", "<p>a<p id=b>", "p:nth-child(2)"),
        ("<div><hr></div>", "<div><hr><br></div>", "div > br:nth-child(2)"),
        (
            "<!-- wp:a --><p>a</p><!-- /wp:a --><svg>b",
            "<!-- wp:a --><p>a</p><!-- /wp:a --><svg>",
            "svg:nth-child(2)",
        ),
        ("<p>a\nb\nc", "<p>a\nb\nd", "p"),
        ("a", "b", "the top level"),
    ] {
        let message = describe_difference(&normalized(one), &normalized(other));
        assert_eq!(message, format!("The first difference is at {place}."));
    }
}
