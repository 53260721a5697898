use super::guarantees::check_template;
use crate::soup::soup;
use crate::tools::{Filling, Piece, fill_template};

/// `</%a>` is the text, and the other names say what they are.
fn fill(template: &str, text: &str) -> String {
    let markup = |html: &str| Piece::Markup(html.into());
    let result = fill_template(template.as_bytes(), &mut |name, _| {
        Ok(match name {
            "a" => Some(Filling::Pieces(vec![Piece::Text(text.into())])),
            "true" => Some(Filling::Bool(true)),
            "false" => Some(Filling::Bool(false)),
            "null" => Some(Filling::Null),
            "tags" => Some(Filling::Pieces(vec![markup("<br>")])),
            "list" => Some(Filling::Pieces(vec![markup("\"&amp;"), Piece::Text(text.into())])),
            _ => None,
        })
    });
    result.map_or_else(|error| error.to_string(), |html| String::from_utf8(html).unwrap())
}

#[test]
fn values_are_escaped_for_their_place() {
    for (template, text, expected) in [
        ("<p></%a></%null></%tags>", "<b>&\r\0", "<p>&lt;b&gt;&amp;&#13;\u{FFFD}<br>"),
        (
            "<p a='</%a>' b=\"x </%a>\" c=</%a>>",
            "'\"",
            "<p a='&apos;&quot;' b=\"x &apos;&quot;\" c=\"&apos;&quot;\">",
        ),
        ("<p a=\"</%true>\" b=\"</%null>\" c>", "", "<p a c>"),
        ("<p x=1 a='</%null>'b='</%true>'c>", "", "<p x=1 b c>"),
        ("</%list><p a='</%list>'>", "<", "\"&amp;&lt;<p a='&quot;&amp; &lt;'>"),
        (
            "<tr><td></%a><title></%a></title>",
            "</title>",
            "<tr><td>&lt;/title&gt;<title>&lt;/title&gt;</title>",
        ),
        ("<title><</%a>></title>", "/title", "<title><&#47;title></title>"),
        ("<textarea></%a></textarea>", "\nx", "<textarea>\n\nx</textarea>"),
        ("<a href='?x&</%a>'>", "copy;", "<a href='?x&&#99;opy;'>"),
        ("<a href='</%a>'>", "whatsapp://send", "<a href='whatsapp://send'>"),
        ("<p style='color:</%a>'>", "rgb(0,0,0)", "<p style='color:rgb(0,0,0)'>"),
        ("<p style='/* a */color:</%a>'>", "red", "<p style='color:red'>"),
        (
            "<p aria-expanded=</%false> draggable=</%true> translate=</%false>>",
            "",
            r#"<p aria-expanded="false" draggable="true" translate="no">"#,
        ),
        ("<p aria-label=</%false> aria-hidden=</%null> hidden=</%false>>", "", "<p>"),
        (
            r#"<p data-wp-key='</%a>' data-b='["\"</%a>"]'>"#,
            "\"\n",
            r#"<p data-wp-key='&quot;
' data-b='["\"\&quot;\n"]'>"#,
        ),
        ("<script src='/a.js?v=</%a>'></script>", "1", "<script src='/a.js?v=1'></script>"),
    ] {
        assert_eq!(fill(template, text), expected);
    }
}

#[test]
fn an_attribute_that_a_value_makes_unsafe_is_left_out() {
    for (template, text, expected) in [
        ("<a href='</%a>' id=b>", " Java\nScript:x", "<a id=b>"),
        ("<a href='j&#97;va</%a>:x'>", "script", "<a>"),
        ("<iframe src=</%a>></iframe>", "data:text/html,x", "<iframe></iframe>"),
        ("<img srcset='a 1x, </%a> 2x'>", "javascript:x", "<img>"),
        ("<set to='</%a>'>", "javascript:x", "<set>"),
        ("<p style='color:</%a>'>", "red;position:fixed", "<p>"),
        ("<p style='a:</%a>;top:0'>", "b/*", "<p>"),
        ("<img src='data:</%a>,b'>", "text/html", "<img>"),
        ("<p style='b:url(</%a>)'>", "javascript:x", "<p>"),
    ] {
        assert_eq!(fill(template, text), expected);
    }
}

#[test]
fn a_refusal_names_the_place() {
    assert_eq!(fill("<p>\né </%b>", ""), "The placeholder </%b> at line 2, column 3 has no value.");
    for (template, place) in [
        ("<</%a>>", "is in a tag name"),
        ("<h</%a>>", "is in a tag name"),
        ("</</%a>>", "is in a tag name"),
        ("<p </%a>>", "is in an attribute name"),
        ("<p on</%a>=b>", "is in an attribute name"),
        ("<p onClick='b(</%a>)'>", "is in an event handler (onclick)"),
        ("<iframe srcdoc='</%a>'></iframe>", "(srcdoc)"),
        ("<meta content='</%a>' http-equiv=refresh>", "is in an HTTP header"),
        ("<a href='javascript:b(</%a>)'>", "is in a script URL"),
        ("<script src='</%a>'></script>", "scripts are loaded from"),
        ("<a data-wp-on--click='</%a>'>", "is in a directive"),
        ("<a DATA-WP-bind--href='state.</%a>'>", "is in a directive"),
        ("<a data-wp-html='</%a>'>", "is in a directive"),
        (r#"<a data-wp-context='{"</%a>" :1}'>"#, "is in JSON"),
        (r#"<a data-wp-context='{"a":"\</%a>"}'>"#, "is in JSON"),
        ("<a data-wp-context='{</%a>}'>", "is in JSON"),
        ("<a data-wp-context='</%a>::{}'>", "is in JSON"),
        ("<a href='data:text/csv,</%a>'>", "is not safe with any value"),
        (r"<a style='quotes:\201C;color:</%a>'>", "is not safe with any value"),
        ("<script></%a></script>", "is in SCRIPT"),
        ("<svg><script><g></%a></g></script>", "is in SCRIPT"),
        ("<style></%a></style>", "is in STYLE"),
        ("<svg><![CDATA[</%a>]]>", "is in a CDATA section"),
        ("<!-- </%a> -->", "is in a comment"),
        ("<p a='</%tags>'>", "is filled with tags"),
        ("<textarea></%tags></textarea>", "is filled with tags"),
        ("</%true>", "is true"),
        ("</% a>", "must have the form"),
        ("<script>", "is cut off"),
        ("<a b='</%a>", "is cut off"),
        ("a <", "is cut off"),
        ("<!--", "is cut off"),
    ] {
        assert!(fill(template, "").contains(place), "{template}: {}", fill(template, ""));
    }
}

#[test]
fn no_value_changes_the_markup_of_any_template() {
    const PLACES: &[&str] = &[
        "</%a>",
        "</%a></%a>",
        "<a href=</%a>>",
        "<a href='</%a>'id=b>",
        "<img src=\"java</%a>\">",
        "<p id=\"&</%a>\">",
        "<title></%a></title>",
        "<textarea></</%a>></textarea>",
    ];
    const VALUES: &[&str] = &[
        "<img src=a onerror=b>",
        "\" onclick=\"",
        "' onclick='",
        " onclick=a ",
        "javascript:",
        "script:",
        "\tjava\nscript:",
        "&#106;avascript:",
        "</title></textarea></noscript>",
        "textarea ",
        "--><b>",
        "]]><b>",
    ];
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..2_000 {
        let (place, value) = (random.choice(PLACES).unwrap(), random.choice(VALUES).unwrap());
        let template = format!("{}{place}{}", soup(&mut random), soup(&mut random));
        accepted +=
            usize::from(check_template(template.replace("</%>", "").as_bytes(), value.as_bytes()));
    }
    assert!(accepted > 400, "{accepted}");
}
