//! The expected values are WordPress's.

use super::*;
use crate::wordpress::content::escaping::tests::shown;
use crate::wordpress::fixtures::{Lists, NEWEST, OLDEST};

fn kses(profile: &'static Profile) -> Kses<'static, Lists> {
    Kses::quiet(&Lists, profile)
}

#[track_caller]
fn check(profile: &'static Profile, html: &str, expected: &str) {
    assert_eq!(shown(kses(profile).filter(html.as_bytes())), expected);
}

#[test]
fn clean_markup_is_not_copied() {
    let html =
        br#"<!-- wp:a {"b":[1,0.5]} --><a href="/?c&amp;d" style="top:0">e</a><!-- /wp:a -->"#;
    for profile in [OLDEST, NEWEST] {
        assert!(matches!(kses(profile).filter(html), Ok(Cow::Borrowed(_))));
    }
}

#[test]
fn only_allowed_tags_and_attributes_stay() {
    for profile in [OLDEST, NEWEST] {
        check(profile, "<script>1 > 0</script><BR x/>\0", "1 &gt; 0<BR />");
        check(
            profile,
            "<a href=javascript:x onclick=y data-z download=1>",
            r#"<a href="x" data-z>"#,
        );
        check(profile, "1 < 'a' <a>", "1 &lt; &#039;a&#039; <a>");
    }
}

#[test]
fn releases_differ_in_how_they_write_attributes() {
    let html = r#"<a TITLE='&#65;"' style="font:'a'; b:c">"#;
    check(OLDEST, html, r#"<a TITLE='&#065;"' style="font:'a'">"#);
    check(NEWEST, html, r#"<a title="A&quot;" style="font:&#039;a&#039;">"#);
}

#[test]
fn comments_cannot_end_early() {
    check(NEWEST, "<!-- a -- b ---><!----><!-- c > d -->", "<!-- a - b --><!-- c &gt; d -->");
}

#[test]
fn blocks_are_written_anew() {
    check(
        NEWEST,
        r#"<!--  wp:core/a { "b" : "\u003ci\u003e--&", "c" : {} } --><!-- /wp:z -->"#,
        r#"<!-- wp:a {"b":"\u002d\u002d\u0026amp;","c":[]} /-->"#,
    );
    check(
        NEWEST,
        r#"<!-- wp:template-part {"tagName":"script"} /-->"#,
        r#"<!-- wp:template-part {"tagName":""} /-->"#,
    );
    check(NEWEST, "<!-- wp:a --><!-- wp:b -->c", "declined");
}

#[test]
fn css_keeps_safe_declarations() {
    let filtered = |css: &str, profile| shown(filter_css(css.as_bytes(), &Lists, profile));
    let css = "top: calc(1px*(2));left:e(1); display:none;;--a:url('b');background:url(c:d);width:/var(e)*";
    assert_eq!(filtered(css, OLDEST), "top: calc(1px*(2));--a:url('b')");
    assert_eq!(filtered(css, NEWEST), "top: calc(1px*(2));display:none;--a:url('b')");

    let two = "background:linear-gradient(rgb(0,0,0),red),conic-gradient(red,blue)";
    assert_eq!(filtered(two, OLDEST), "");
    assert_eq!(filtered(two, NEWEST), two);
}

#[test]
fn floats_that_php_writes_otherwise_are_declined() {
    let written = |json: &str| {
        let mut out = Vec::new();
        let float = crate::wordpress::blocks::Scalar::Float(json.parse().unwrap());
        shown(json::write_scalar(float, NEWEST, &mut out).map(|()| out))
    };
    assert_eq!(written("33.333333333333336"), "33.333333333333336");
    assert_eq!(written("2.0"), "2");
    assert_eq!(written("4002253.5200195312"), "declined");
    assert_eq!(written("0.00001"), "declined");
}
