use crate::tools::normalized_tree;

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
        // Text that imitates the outline.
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
