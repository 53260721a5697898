use crate::reference::{self, Context};
use crate::tag::Tag;
use crate::token::{Kind, Namespace};
use crate::tokenizer::{raw_text, scan};
use crate::tree::doctype::{Compatibility, Doctype};
use crate::wordpress::fixtures::{NEWEST, V6_8_0, V7_0_0};

#[test]
fn a_processing_instruction_is_a_token_of_its_own() {
    let html = b"<?php a ?>";
    let token = scan(html, 0, Namespace::Html, NEWEST).unwrap();
    assert_eq!((token.kind, token.span.end), (Kind::ProcessingInstruction, html.len()));
    assert_eq!(token.text.of(html), b"a ");
}

#[test]
fn an_empty_comment_opens_a_script_escape_in_6_8() {
    assert_eq!(raw_text(b"<!--><script></script>", 0, Tag::Script, &V6_8_0), None);
}

#[test]
fn older_releases_take_nul_for_a_letter() {
    let found = reference::read(b"&E\0lig;", Context::Text, &V7_0_0).unwrap();
    assert_eq!((found.text(), found.length), ("Æ".as_bytes(), 7));
    assert_eq!(reference::read(b"&E\0lig;", Context::Text, NEWEST), None);
}

#[test]
fn an_empty_system_id_depends_on_the_release() {
    let token = b"<!DOCTYPE html PUBLIC '-//W3C//DTD HTML 4.01 Frameset//EN' ''>";
    assert_eq!(Doctype::parse(token, &V7_0_0).unwrap().compatibility, Compatibility::LimitedQuirks);
    assert_eq!(Doctype::parse(token, NEWEST).unwrap().compatibility, Compatibility::Quirks);
}
