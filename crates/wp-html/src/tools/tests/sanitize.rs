use super::guarantees::{Careless, check_sanitize};
use crate::soup::soup;
use crate::tools::{Allowlist, Check, CustomList, Error, Posts, inner_text, sanitize};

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
            ("<P ID=a id=b x=y>a & b<x-y>c<I>d", r#"<p id="a">a &amp; bc<i>d</i></p>"#),
            (
                "<script>a</script><style>b</style><title>c</title><!--d--><![if e]>f</div><img src='",
                "f",
            ),
            (
                "<noscript><p title='</noscript><img src=x>'>",
                r#"<p title="&lt;/noscript&gt;&lt;img src=x&gt;"></p>"#,
            ),
            ("<xmp><b>&lt;</xmp>&notit;&#91x", "&lt;b&gt;&amp;lt; &not;it;&#91;x"),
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
        (b"open", vec![Check::Bare(true)]),
    ];
    list.allow(b"Object", attributes).unwrap();
    ["table", "tr", "td"].iter().for_each(|name| list.allow(name.as_bytes(), []).unwrap());
    assert_results(
        &list,
        &[
            (
                "<object data=a.pdf type=A width=9 x-a=bb open>",
                r#"<object data="a.pdf" type="A" width="9" x-a="bb" open></object>"#,
            ),
            (
                "<object data=a.pdf type=b width=10 x-a=bbb x-b open=''>",
                r#"<object data="a.pdf"></object>"#,
            ),
            ("<object data=a.html type=a>", "<object></object>"),
            ("<table><tr><td>a<th>b", "<table><tr><td>a</td><td>b</td></tr></table>"),
        ],
    );
    assert!(matches!(list.allow(b"a b", []), Err(Error::Allowlist(_))));
}

fn list(elements: &str) -> CustomList {
    let mut list = CustomList::default();
    elements.split_whitespace().for_each(|name| list.allow(name.as_bytes(), []).unwrap());
    list
}

#[test]
fn words_stay_apart_when_their_separators_go() {
    assert_results(
        &list("b img tr td"),
        &[
            ("<p>Tea</p><p>Cake</p>", "Tea Cake"),
            ("<p>Tea</p>\n<p> Cake<br>Jam<i>s</i>", "Tea\n Cake Jams"),
            ("<p><b>Tea</b></p><b><p>Cake</p></b><img>", "<b>Tea</b> <b>Cake</b> <img>"),
            ("<table><tr><td>12</td><td>50</td></tr></table>", "12 50"),
            ("<td>12</td><td>50</td>", "12 50"),
        ],
    );
    assert_results(&list("table tr"), &[("a<table><td>b<td>c</table>", "a b c")]);
    assert_results(
        &Posts,
        &[
            ("a<div hidden>b </div><form>c", r#"a<div hidden>b </div> c"#),
            ("a<span hidden><form>b</form></span>c", "a<span hidden>b</span>c"),
            (
                "<tr><td>1</tr> <tr></tr>a",
                "<table><tbody><tr><td>1</td></tr> <tr></tr></tbody></table>a",
            ),
        ],
    );
}

#[test]
fn what_no_reader_saw_does_not_become_text() {
    assert_results(
        &list("b img dialog"),
        &[
            ("<svg><desc>Drawn in X</desc><metadata>a</metadata></svg>Shop", "Shop"),
            ("<video><b>No video</b></video><datalist><option>a</datalist><rp>(</rp>", ""),
            ("a<p hidden>b</p><b HIDDEN=until-found><img></b>c", "ac"),
            ("<b aria-hidden=true>a<img></b><i aria-hidden=true>b<img></i>c", "<b><img></b><img>c"),
            ("<b aria-hidden=false>a</b><dialog>b</dialog>", "<b>a</b><dialog>b</dialog>"),
        ],
    );
}

#[test]
fn any_markup_reads_the_same_under_any_list() {
    const NAMES: &str = "p div b i span li ul br table tr td th caption button textarea video svg \
        desc text pre h1 dialog";
    let mut random = fastrand::Rng::with_seed(8);
    let words = |html: &[u8]| {
        let text = String::from_utf8(inner_text(html, &[]).unwrap()).unwrap();
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    for _ in 0..3_000 {
        let names = random.choose_multiple(NAMES.split_whitespace(), 6);
        let mut html = String::from("<div>");
        for index in 0..random.usize(1..20) {
            let name = random.choice(&names).unwrap();
            html += &match random.u8(..12) {
                0..4 => format!("<{name}>"),
                4 => format!("<{name} {}>", random.choice(["hidden", "open"]).unwrap()),
                5..7 => format!("</{name}>"),
                7 => " ".into(),
                _ => format!("w{index}"),
            };
        }
        let allowed = names.iter().filter(|_| random.bool()).copied().collect::<Vec<_>>().join(" ");
        let clean = check_sanitize(html.as_bytes(), &list(&allowed)).unwrap();
        // A DIALOG that loses `open` is hidden.
        if !(allowed.contains("dialog") && html.contains("<dialog open>")) {
            assert_eq!(
                words(clean.as_bytes()),
                words(html.as_bytes()),
                "{html} {allowed}: {clean}"
            );
        }
    }
}

#[test]
fn only_the_comments_of_css_go() {
    assert_results(
        &ANYTHING,
        &[
            (
                "<b style='margin:0; /* loud; */ top:1px/**/2px/*'>",
                r#"<b style="margin:0;  top:1px 2px"></b>"#,
            ),
            ("<b style='a:url/**/(javascript:b);c:d;e://**/*f'>", r#"<b style="c:d"></b>"#),
            ("<style>/* <a> */b{c:d}</style>", "<style>b{c:d}</style>"),
            ("<style></**//style><img></style>", "<style></style>"),
        ],
    );
}

#[test]
fn no_list_changes_the_encoding_of_the_page() {
    assert_results(
        &ANYTHING,
        &[(
            "<meta charset=iso-2022-jp><img alt='\x1B$B' style='a:&#27;/**/'>\x1B(B",
            "<meta><img alt=\"\u{FFFD}$B\" style=\"a:\u{FFFD}\">\u{FFFD}(B",
        )],
    );
}

#[test]
fn a_block_is_rendered_as_no_element_that_could_not_be_written() {
    let block = |name, json| format!("<!-- wp:{name} {json} /-->");
    for (name, json, expected) in [
        ("template-part", r#"{"tagName":"script"}"#, r#"{"tagName":""}"#),
        ("core/template-part", r#"{"tag\u004eame" : "form"}"#, r#"{"tag\u004eame" : ""}"#),
        ("template-part", r#"{"tagName":"footer"}"#, r#"{"tagName":"footer"}"#),
        ("my/box", r#"{"tagName":"STYLE"}"#, r#"{"tagName":""}"#),
        (
            "my/box",
            r#"{"tagName":"news","a":["tagName","script"]}"#,
            r#"{"tagName":"news","a":["tagName","script"]}"#,
        ),
    ] {
        assert_results(&Posts, &[(&block(name, json), &block(name, expected))]);
    }
}

#[test]
fn further_schemes_are_kept_and_none_runs_a_script() {
    let html =
        b"<img src=CID:a><a href=geo:1></a><a href=feed:https://a></a><a href=feed:javascript:a>";
    assert_eq!(
        sanitize(html, &Posts, &[b"cid", b"Feed"]).unwrap(),
        br#"<img src="CID:a"><a></a><a href="feed:https://a"></a><a></a>"#
    );
    for name in ["javascript", "VBScript", "data", "blob", "java\tscript", "cid:", ""] {
        assert_eq!(sanitize(b"", &Posts, &[name.as_bytes()]), Err(Error::Scheme(name.into())));
    }
}

#[test]
fn markup_that_does_not_settle_is_refused() {
    let html = format!("<a>{}<a>", "<div>".repeat(200));
    assert!(matches!(sanitize(html.as_bytes(), &Posts, &[]), Err(Error::Limit(_))));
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
