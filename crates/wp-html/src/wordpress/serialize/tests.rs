use std::convert::Infallible;

use super::*;
use crate::tag::Tag;
use crate::tokenizer::scan_tag;
use crate::wordpress::fixtures::{NEWEST, V6_8_0, V7_0_0};

/// Leaves a mark where PHP would be asked.
struct Marker;

impl Mender for Marker {
    type Error = Infallible;

    fn escape(_: &[u8]) -> Result<Vec<u8>, Infallible> {
        Ok(b"escaped\r".to_vec())
    }

    fn scrub(_: &[u8]) -> Result<Vec<u8>, Infallible> {
        Ok(b"scrubbed".to_vec())
    }
}

fn written(profile: &'static Profile, write: impl FnOnce(&mut Serializer)) -> String {
    let mut out = Serializer::new(profile, 0);
    write(&mut out);
    String::from_utf8(out.html().to_vec()).unwrap()
}

fn start_tag(html: &[u8], profile: &'static Profile) -> String {
    let token = scan_tag(html, 0).unwrap();
    written(profile, |out| {
        let mut tag = out.begin_start_tag(TagName { spelling: token.name.of(html), in_html: true });
        let Ok(()) = out.source_attributes::<Marker>(&mut tag, html, token.name.end);
        out.finish_start_tag(&tag, token.tag, true, false);
    })
}

#[test]
fn a_start_tag_gets_lower_case_double_quotes_and_no_repeats() {
    for profile in [&V6_8_0, NEWEST] {
        let expected = "<a b=\"&quot;&lt;\" c d=\"\u{FFFD}\">";
        assert_eq!(start_tag(b"<A B='\"&lt;' b=2 C d=\0>", profile), expected);
    }
}

#[test]
fn odd_attribute_names_survive_from_7_1_on() {
    assert_eq!(start_tag(b"<p a/=b>", &V7_0_0), "<p a =b>");
    assert_eq!(start_tag(b"<p a/=b>", NEWEST), "<p a=\"\" =b>");
    assert_eq!(start_tag(b"<p \xFE \xFF>", NEWEST), "<p scrubbed>");
}

#[test]
fn a_newline_follows_pre_from_7_0_on() {
    assert_eq!(start_tag(b"<pre>", &V6_8_0), "<pre>");
    assert_eq!(start_tag(b"<pre>", &V7_0_0), "<pre>\n");
}

#[test]
fn a_foreign_name_keeps_its_case() {
    let name = TagName { spelling: b"clipPath", in_html: false };
    let html = written(NEWEST, |out| {
        let tag = out.begin_start_tag(name);
        out.finish_start_tag(&tag, Tag::Other, false, true);
        out.end_tag(name);
    });
    assert_eq!(html, "<clipPath /></clipPath>");
}

#[test]
fn raw_text_depends_on_the_element_and_the_release() {
    for (tag, text, old, new) in [
        (Tag::Script, &b"<\r"[..], "<\r", "<\r"),
        (Tag::Iframe, b"<", "", "<"),
        (Tag::Xmp, b"<", "&lt;", "<"),
        (Tag::Title, b"<\r", "&lt;\r", "&lt;&#xD;"),
        (Tag::Title, b"\xFF", "escaped\r", "escaped&#xD;"),
    ] {
        let content = |profile| written(profile, |out| out.raw_text::<Marker>(tag, text).unwrap());
        assert_eq!((&*content(&V7_0_0), &*content(NEWEST)), (old, new));
    }
}

#[test]
fn a_doctype_quotes_its_identifiers_as_they_allow() {
    let public = written(NEWEST, |out| out.doctype(Some(b"html"), Some(b"a\""), Some(b"b")));
    assert_eq!(public, "<!DOCTYPE html PUBLIC 'a\"' \"b\">");
    assert_eq!(written(NEWEST, |out| out.doctype(None, None, Some(b""))), "<!DOCTYPE SYSTEM \"\">");
}
