use super::*;
use crate::dialect::STANDARD;
use crate::token::CommentKind;

fn first(html: &str) -> Option<(Kind, &str, &str)> {
    let token = scan(html.as_bytes(), 0, Namespace::Html, STANDARD)?;
    Some((token.kind, &html[..token.span.end], &html[token.text.start..token.text.end]))
}

#[test]
fn tells_the_kinds_of_token_apart() {
    use CommentKind::*;
    for (html, kind, text) in [
        ("a < b <", Kind::Text, "a < b <"),
        ("<a b='>'>", Kind::StartTag, ""),
        ("</a b=\">\">", Kind::EndTag, ""),
        ("<!--a>--!>", Kind::Comment(Normal), "a>"),
        ("<!--->", Kind::Comment(AbruptlyClosed), ""),
        ("<![CDATA[a]]>", Kind::Comment(CdataLookalike), "a"),
        ("<?xml a?>", Kind::Comment(InstructionLookalike), " a"),
        ("<?>", Kind::Comment(Invalid), ""),
        ("<!doctype html>", Kind::Doctype, " html"),
        ("</>", Kind::PresumptuousTag, ""),
        ("</%a>", Kind::FunkyComment, "%a"),
    ] {
        assert_eq!(first(html), Some((kind, html, text)));
    }
}

#[test]
fn unfinished_markup_is_no_token() {
    for html in ["", "<", "</", "<a", "<a b='>", "<!--a->", "<!doctype", "<?a"] {
        assert_eq!(first(html), None, "{html}");
    }
}

#[test]
fn the_quick_tag_end_agrees_with_reading_every_attribute() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut quick_answers = 0;
    for _ in 0..50_000 {
        let mut html = b"<a".to_vec();
        let filler = random.usize(1..40);
        // The quick way declines any tag with an apostrophe, so most have none.
        let marks: &[u8] = if random.u8(..4) == 0 { b"\"\"''== \n/>" } else { b"\"\"== \n/" };
        for _ in 0..random.usize(..300) {
            let syntax = *random.choice(marks).unwrap();
            html.push(if random.usize(..filler) == 0 { syntax } else { b'x' });
        }
        html.extend(*random.choice(&[&b""[..], b"\">", b"\"/>", b"\" />"]).unwrap());
        let name_end = tag_end::name_end(&html, 1);
        assert_eq!(name_end, bytes::skip_while(&html, 1, |byte| !tag_end::ends_name(byte)));
        if let Some(end) = tag_end::usual_end(&html, 0) {
            assert_eq!(Some(end), tag_end::tag_end_by_attributes(&html, name_end));
            quick_answers += 1;
        }
    }
    assert!(quick_answers > 10_000);
}

#[test]
fn script_escapes_hide_one_closer() {
    let text_of = |html: &'static str, dialect| {
        raw_text(html.as_bytes(), 0, Tag::Script, dialect).map(|raw| &html[..raw.text.end])
    };
    assert_eq!(text_of("<!--<script></script></script>", STANDARD), Some("<!--<script></script>"));
    assert_eq!(text_of("<!--><script></script>", STANDARD), Some("<!--><script>"));
}

#[test]
fn a_slash_that_ends_a_value_is_no_flag() {
    for (html, expected) in [("<a/>", true), ("<a b='c'/>", true), ("<a b=c/>", false)] {
        let tag = scan(html.as_bytes(), 0, Namespace::Html, STANDARD).unwrap();
        assert_eq!(has_self_closing_flag(html.as_bytes(), &tag), expected, "{html}");
    }
}

#[test]
fn an_expected_end_tag_is_the_one_that_scanning_finds() {
    let (mut random, mut found) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..50_000 {
        let tag = random.choice(Tag::ALL).unwrap();
        let mut html =
            format!("</{}>{}", tag.name(), "x".repeat(random.usize(10..30))).into_bytes();
        let at = random.usize(..html.len().min(20));
        html[at] = if random.bool() { html[at] ^ 0x20 } else { random.u8(..) };
        if let Some(token) = scan_end_tag(&html, 0, tag) {
            assert_eq!(Some(token), scan(&html, 0, Namespace::Html, STANDARD));
            found += 1;
        }
    }
    assert!(found > 20_000, "{found}");
}
