use super::guarantees::{Careless, check_sanitize};
use crate::soup::soup;
use crate::tools::{Allowlist, Check, CustomList, Error, Posts, sanitize};

const ANYTHING: Careless = Careless { salt: None };

fn assert_results(allowed: &dyn Allowlist, cases: &[(&str, &str)]) {
    for (html, expected) in cases {
        assert_eq!(check_sanitize(html.as_bytes(), allowed).unwrap(), *expected);
    }
}

#[test]
fn a_post_keeps_its_content() {
    for html in [
        r#"<p class="a" style="color:var(--b)" data-c="d" aria-label="e">&#91;x&#93; &copy; "é"</p>"#,
        r#"<a href="/a?b=1&amp;c=2#d:e">x</a><a href="mailto:a@b.example">y</a><video controls></video>"#,
        r#"<img src="data:image/png;base64,AA" srcset="/w_1,h:2/a.png 1x, //b.example/c.png 2x">"#,
        r#"<!-- wp:a {"b":"\u003cem\u003ec\u003c/em\u003e"} --><!--more--><!-- /wp:a -->"#,
        "<pre>\n\na</pre><math><mi>x</mi></math>",
    ] {
        assert_results(&Posts, &[(html, html)]);
    }
}

#[test]
fn the_rest_goes_and_what_stays_is_balanced() {
    assert_results(
        &Posts,
        &[
            ("<P ID=a id=b x=y>a & b<font>c<I>d", r#"<p id="a">a &amp; bc<i>d</i></p>"#),
            (
                "<script>a</script><style>b</style><title>c</title><!--d--><![if e]>f</div><img src='",
                "f",
            ),
            (
                "<noscript><p title='</noscript><img src=x>'>",
                r#"<p title="&lt;/noscript&gt;&lt;img src=x&gt;"></p>"#,
            ),
            ("<xmp><b>&lt;</xmp>&notit;&#91x", "&lt;b&gt;&amp;lt;&not;it;&#91;x"),
            ("<p>a<button><div>b</div></button>", "<p>a</p><div>b</div><p></p>"),
            ("<table>a<td>b", "a<table><tbody><tr><td>b</td></tr></tbody></table>"),
            ("<svg><a href=b>c</a></svg>", "c"),
            ("<pre><x>\na", "<pre>\n\na</pre>"),
            ("<x>\u{FEFF}a", "&#xFEFF;a"),
            ("<a href=ms-msdt:a data-wp-bind--href=b>", "<a></a>"),
            (
                r#"<!-- wp:a {"b":"\u003cimg onerror=c\u003e","d":1.0} /-->"#,
                r#"<!-- wp:a {"b":"\u003cimg\u003e","d":1.0} /-->"#,
            ),
        ],
    );
}

#[test]
fn no_list_lets_a_script_through() {
    assert_results(
        &ANYTHING,
        &[
            ("<script>a</script><svg><script>b</script></svg><b ONclick=c>", "<svg></svg><b></b>"),
            ("<a href=' \x01java&#9;script&colon;a'><img src=VBScript:a>", "<a><img></a>"),
            ("<iframe srcdoc=a src=data:text/html,b><p></iframe>", "<iframe></iframe>"),
            ("<img src=data:image/svg+xml,a srcset='b 1x,javascript:c 2x'>", "<img>"),
            ("<base href=//a><meta http-equiv=refresh>", "<meta>"),
            ("<form action=javascript:a><input formaction=javascript:b>", "<form><input></form>"),
            ("<object data=javascript:a><param value=javascript:b>", "<object><param></object>"),
            (
                "<svg viewbox=0><a xlink:href=javascript:a><set attributename=onload values='b;javascript:c'/>",
                r#"<svg viewBox="0"><a><set></set></a></svg>"#,
            ),
            (
                r"<p style='a:url( &quot;javascript:b&quot;); c:d;e:expression (f);g:\75rl(h)'>",
                r#"<p style="c:d"></p>"#,
            ),
            (
                "<style>a>b{}</style><style>@import 'c'</style><style>'<'</style>",
                "<style>a>b{}</style><style></style><style></style>",
            ),
            ("<svg><style><img src=a></style>", r#"<svg><style></style></svg><img src="a">"#),
            ("<textarea></textarea><b></textarea>", "<textarea></textarea><b></b>"),
        ],
    );
}

#[test]
fn a_custom_list_checks_values() {
    let mut list = CustomList::default();
    let is_pdf = Check::Callback(Box::new(|url| Ok(url.ends_with(b".pdf"))));
    let attributes: [(&[u8], _); 5] = [
        (b"DATA", vec![Check::Required, is_pdf]),
        (b"type", vec![Check::OneOf(vec![b"a"[..].into()])]),
        (b"width", vec![Check::MinValue(1), Check::MaxValue(9)]),
        (b"x-*", vec![Check::MinLength(1), Check::MaxLength(2)]),
        (b"hidden", vec![Check::Bare(true)]),
    ];
    list.allow(b"Object", attributes).unwrap();
    ["table", "tr", "td"].iter().for_each(|name| list.allow(name.as_bytes(), []).unwrap());
    assert_results(
        &list,
        &[
            (
                "<object data=a.pdf type=A width=9 x-a=bb hidden>",
                r#"<object data="a.pdf" type="A" width="9" x-a="bb" hidden></object>"#,
            ),
            (
                "<object data=a.pdf type=b width=10 x-a=bbb x-b hidden=''>",
                r#"<object data="a.pdf"></object>"#,
            ),
            ("<object data=a.html type=a>", "<object></object>"),
            ("<table><tr><td>a<th>b", "b<table><tr><td>a</td></tr></table>"),
        ],
    );
    assert!(matches!(list.allow(b"a b", []), Err(Error::Allowlist(_))));
}

#[test]
fn markup_that_does_not_settle_is_refused() {
    let html = format!("<a>{}<a>", "<div>".repeat(200));
    assert!(matches!(sanitize(html.as_bytes(), &Posts), Err(Error::Limit(_))));
}

#[test]
fn any_markup_under_any_list_keeps_the_guarantees() {
    const RISKS: &[&str] = &[
        "<a href=javascript:a>",
        "<img src=a onerror=b>",
        "<p title='</noscript></style></title></textarea><img onerror=a>'>",
        "<!-- wp:a {\"b\":\"</noscript><img onerror=a>\"} -->",
        "<math><mtext><table><mglyph><style>",
        "<form><math><mtext></form><form><mglyph>",
        "<svg></p><style>",
    ];
    let (mut random, mut with_tags) = (fastrand::Rng::with_seed(6), 0);
    for _ in 0..1_500 {
        let risk = random.choice(RISKS).unwrap();
        let html = format!("{}{risk}{}", soup(&mut random), soup(&mut random));
        let careless = Careless { salt: Some(random.u8(..)) };
        let allowed: [&dyn Allowlist; 4] = [&Posts, &ANYTHING, &careless, &careless];
        let clean = check_sanitize(html.as_bytes(), random.choice(allowed).unwrap());
        with_tags += usize::from(clean.is_some_and(|clean| clean.contains('<')));
    }
    assert!(with_tags > 1_000, "{with_tags}");
}
