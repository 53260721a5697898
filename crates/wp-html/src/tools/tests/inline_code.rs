use cssparser::{Parser, Token};
use fastrand::Rng;

use super::html5ever::their_tree;
use crate::tools::{Error, TagAttribute, script_tag, style_tag, unwrap_inline};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "</script>", "</ScRiPt ", "</script", "<script>", "<SCRIPT/", "<script", "<!--", "-->", "<!-->",
    "</style>", "</STYLE a='", "</style", "<style>", "<", "</", ">", "/", "\\", "\"", "'", "\0", " ",
    "\n", "\r", "\x0C", "&lt;", "url(", ")", "/*", "*/", "x", "é", "<p>",
];

fn awkward(random: &mut Rng) -> String {
    let pieces = (0..random.usize(..10)).map(|_| *random.choice(PIECES).unwrap());
    // Text that alternates with NUL from its start would be taken for UTF-16.
    ["xx"].into_iter().chain(pieces).collect()
}

fn text(bytes: impl Into<Vec<u8>>) -> String {
    String::from_utf8(bytes.into()).unwrap()
}

/// Has html5ever confirm that `html` is one element, and returns its content.
fn only_element(html: &[u8], name: &str, title: &str) -> String {
    let content = text(unwrap_inline(html, name.as_bytes()).unwrap());
    let parsed = content.replace("\r\n", "\n").replace('\r', "\n").replace('\0', "\u{FFFD}");
    let tree = their_tree(&format!("{}<hr>", text(html)), Some("<body>"));
    let lines: Vec<_> =
        tree.split_inclusive('\n').filter(|it| !it.starts_with("|   type=")).collect();
    let title = title.replace('\0', "\u{FFFD}");
    assert_eq!(
        lines.concat(),
        format!("| <{name}>\n|   title=\"{title}\"\n|   \"{parsed}\"\n| <hr>\n")
    );
    parsed
}

/// The tokens of `css` and of its blocks. Comments and invalid tokens are given without content.
fn css_tokens(css: &str) -> Vec<String> {
    fn collect(parser: &mut Parser, out: &mut Vec<String>) {
        while let Ok(token) = parser.next_including_whitespace().cloned() {
            out.push(match token {
                Token::WhiteSpace(_) | Token::BadUrl(_) | Token::BadString(_) => {
                    format!("{:?}", std::mem::discriminant(&token))
                }
                _ => format!("{token:?}"),
            });
            if matches!(token, Token::Function(_) | Token::ParenthesisBlock) {
                let _ = parser.parse_nested_block::<_, _, ()>(|inner| {
                    collect(inner, out);
                    Ok(())
                });
            }
        }
    }
    let mut out = Vec::new();
    collect(&mut Parser::new(css), &mut out);
    out
}

#[test]
fn any_css_gives_one_element_with_the_same_tokens() {
    let mut random = Rng::with_seed(11);
    for _ in 0..10_000 {
        let (css, title) = (awkward(&mut random), awkward(&mut random));
        let html = style_tag(css.as_bytes(), &[(b"title", Some(title.as_bytes()))]).unwrap();
        assert_eq!(css_tokens(&only_element(&html, "style", &title)), css_tokens(&css), "{css:?}");
    }
}

#[test]
fn any_script_gives_one_element_and_json_keeps_its_value() {
    let mut random = Rng::with_seed(12);
    for _ in 0..10_000 {
        let (code, title) = (awkward(&mut random), awkward(&mut random));
        let title_attribute: TagAttribute = (b"title", Some(title.as_bytes()));
        only_element(&script_tag(code.as_bytes(), &[title_attribute]).unwrap(), "script", &title);

        let json = serde_json::to_vec(&code).unwrap();
        let html = script_tag(&json, &[title_attribute, (b"type", Some(b"importmap"))]).unwrap();
        let parsed = only_element(&html, "script", &title);
        assert_eq!(serde_json::from_str::<String>(&parsed).unwrap(), code);
    }
}

#[test]
fn data_of_another_type_is_written_as_it_is_or_refused() {
    let mut random = Rng::with_seed(13);
    let attributes: [TagAttribute; 2] = [(b"title", Some(b"")), (b"type", Some(b"text/html"))];
    let mut refused = 0;
    for _ in 0..5_000 {
        let data = awkward(&mut random);
        match script_tag(data.as_bytes(), &attributes) {
            Ok(html) => {
                only_element(&html, "script", "");
                assert_eq!(unwrap_inline(&html, b"script").unwrap(), data.as_bytes());
            }
            Err(error) => {
                assert!(error == Error::Unescapable && data.to_lowercase().contains("script"));
                refused += 1;
            }
        }
    }
    assert!((500..2_500).contains(&refused), "{refused}");
}

#[test]
fn javascript_changes_only_where_it_must() {
    for (code, escaped) in [
        ("a</script/.test(b)", r"a</\u0073cript/.test(b)"),
        ("'<!--<SCRIPT>'", r"'<!--<\u0053CRIPT>'"),
        ("'<script>' + a<scripts + '</scripts>'", "'<script>' + a<scripts + '</scripts>'"),
        ("'a\0 \\\0 \\\\\0'", r"'a\u0000 \u0000 \\\u0000'"),
    ] {
        assert_eq!(
            text(script_tag(code.as_bytes(), &[]).unwrap()),
            format!("<script>{escaped}</script>")
        );
    }
}

#[test]
fn no_content_ends_a_noscript_around_the_element() {
    let code = b"'</NoScript><img src=x>'";
    assert_eq!(text(style_tag(code, &[]).unwrap()), r"<style>'</\4eoScript><img src=x>'</style>");
    assert_eq!(
        text(script_tag(code, &[]).unwrap()),
        r"<script>'</\u004eoScript><img src=x>'</script>"
    );
    assert_eq!(script_tag(code, &[(b"type", Some(b"text/html"))]), Err(Error::Unescapable));
}

#[test]
fn the_type_decides_whether_a_script_can_be_escaped() {
    let escapes = |name: &str, value: &str| {
        script_tag(b"</script>", &[(name.as_bytes(), Some(value.as_bytes()))]).is_ok()
    };
    for type_ in [
        "",
        " Module ",
        "text/javascript; charset=utf-8",
        "application/ld+json",
        "speculationrules",
    ] {
        assert!(escapes("TYPE", type_), "{type_}");
    }
    for type_ in ["text/template", "text/babel", "javascript", "text/plain"] {
        assert!(!escapes("TYPE", type_), "{type_}");
    }
    assert!(escapes("language", "JavaScript1.2") && !escapes("language", "vbscript"));
}

#[test]
fn only_a_whole_wrapper_is_removed() {
    let unwrapped = |code: &str| text(unwrap_inline(code.as_bytes(), b"script").unwrap());
    assert_eq!(unwrapped("\u{FEFF}\r\n<SCRIPT id='>'> a<b </script >\n"), " a<b ");
    for code in [
        "",
        " a() ",
        "<script>a()",
        "<script>a()</script",
        "<script>a()</script><script>b()</script>",
        "x = '<script>a()</script>'",
        "<script src=a.js></script>",
        "<scripts>a()</scripts>",
        "<style>a{}</style>",
    ] {
        assert_eq!(unwrapped(code), code);
    }
}
