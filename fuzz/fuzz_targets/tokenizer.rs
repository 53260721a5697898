//! The tokenizer under every profile, and edits to what it finds.
//!
//! The first byte picks the profile and the namespace. The rest is the document, and its last
//! bytes double as the text that the edits write.

#![no_main]

use wp_html::dialect::{Dialect, STANDARD};
use wp_html::edit::AttributeIndex;
use wp_html::edit::classes::{self, Change, Changes, Matching};
use wp_html::reference::Context;
use wp_html::tag::Tag;
use wp_html::text::{self, Decoding};
use wp_html::token::{Kind, Namespace, Span, Token};
use wp_html::tokenizer::{self, Attributes};
use wp_html::wordpress::decoder::references_only;
use wp_html::wordpress::edit::{Extent, Gap, Queue, Splice};
use wp_html::wordpress::fixtures::WORDPRESS;
use wp_html::wordpress::inline;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, html)) = input.split_first() else { return };
    let reader = Reader {
        profile: WORDPRESS.get(usize::from(choice & 15)).map_or(STANDARD, |it| &it.dialect),
        namespace: if choice & 16 == 0 { Namespace::Html } else { Namespace::Svg },
    };
    let payload = &html[html.len().saturating_sub(24)..];

    let tokens = reader.tokens(html);
    for token in &tokens {
        reader.check_token(html, token);
    }
    reader.check_attribute_edits(html, &tokens, payload);
    check_class_edits(html, payload);
    check_raw_text_edits(html);
});

struct Reader {
    profile: &'static Dialect,
    namespace: Namespace,
}

impl Reader {
    fn scan(&self, html: &[u8], at: usize) -> Option<Token> {
        tokenizer::scan(html, at, self.namespace, self.profile)
    }

    /// Each token starts where the last one, or its raw text, ended.
    fn tokens(&self, html: &[u8]) -> Vec<Token> {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while let Some(token) = self.scan(html, at) {
            assert!(token.span.start == at && at < token.span.end && token.span.end <= html.len());
            at = token.span.end;
            tokens.push(token);
            if token.kind == Kind::StartTag && tokenizer::holds_raw_text(token.tag) {
                let Some(raw) = tokenizer::raw_text(html, at, token.tag, self.profile) else {
                    break;
                };
                let Some(end) = raw.end else { break };
                assert_eq!(raw.text.start, at);
                let closer = &html[raw.text.end..end];
                let name = token.tag.name().as_bytes();
                assert!(closer.starts_with(b"</") && closer.ends_with(b">"));
                assert!(closer[2..][..name.len()].eq_ignore_ascii_case(name));
                at = end;
            }
        }
        tokens
    }

    fn check_token(&self, html: &[u8], token: &Token) {
        assert!(is_inside(token.name, token.span) && is_inside(token.text, token.span));
        if token.kind == Kind::Text {
            let (_, split) = tokenizer::classify_text(html, token.span, self.profile);
            assert!(token.span.start < split && split <= token.span.end);
            let decoded = Decoding::ESCAPABLE.apply(token.text.of(html), self.profile);
            assert!(!decoded.contains(&0));
            assert!(
                str::from_utf8(token.text.of(html)).is_err() || str::from_utf8(&decoded).is_ok()
            );
            return;
        }

        // Markup reads the same whatever follows it. Vector code runs only where enough does.
        let cut = &html[..token.span.end];
        assert_eq!(self.scan(cut, token.span.start), Some(*token));
        assert_eq!(self.scan(&[cut, &[b'"'; 128]].concat(), token.span.start), Some(*token));
        assert_eq!(self.scan(&cut[..cut.len() - 1], token.span.start), None);

        if token.is_tag() {
            assert_eq!(token.tag, Tag::from_name(token.name.of(html)));
            let mut attributes = Attributes::new(html, token.name.end);
            let mut at = token.name.end;
            for attribute in &mut attributes {
                assert!(at <= attribute.name.start && !attribute.name.is_empty());
                assert!(attribute.value.is_none_or(|value| is_inside(value, attribute.span())));
                at = attribute.end;
            }
            assert!(at < token.span.end);
            assert_eq!(attributes.tag_end(), Some(token.span.end));
        }
    }

    /// Setting an attribute on each start tag changes no structure, reads back, and moves
    /// bookmarks to where their tokens now are.
    fn check_attribute_edits(&self, html: &[u8], tokens: &[Token], value: &[u8]) {
        let (mut queue, mut index) = (Queue::default(), AttributeIndex::default());
        for token in tokens.iter().filter(|token| token.kind == Kind::StartTag) {
            index.load(html, token.name.end, self.profile);
            let existing = index.get(html, b"a");
            assert_eq!(existing, Attributes::new(html, token.name.end).named(b"a"));
            let after_name = Span::new(token.name.end, token.name.end);
            queue.set(b"a", existing.map_or(after_name, |it| it.span()), |out| {
                out.extend_from_slice(if existing.is_some() { b"a=\"" } else { b" a=\"" });
                text::escape(value, out);
                out.push(b'"');
            });
            queue.forget_names();
        }

        let splice: Splice = queue.edits().collect();
        let edited = apply(&splice, html);
        let new_tokens = self.tokens(&edited);
        assert_eq!(tokens.len(), new_tokens.len());
        for (old, new) in tokens.iter().zip(&new_tokens) {
            assert_eq!((old.kind, old.name.of(html)), (new.kind, new.name.of(&edited)));
            assert_eq!(splice.moved_extent(extent(old.span)), Some(extent(new.span)));
            if new.kind != Kind::StartTag {
                assert_eq!(old.span.of(html), new.span.of(&edited));
                continue;
            }
            let written =
                Attributes::new(&edited, new.name.end).named(b"a").unwrap().value.unwrap();
            let decoding = references_only(Context::Attribute);
            assert_eq!(decoding.apply(written.of(&edited), self.profile), value);
        }
    }
}

/// The edited document, which must be the same by copying and in a buffer with a gap.
fn apply(splice: &Splice, html: &[u8]) -> Vec<u8> {
    let mut edited = Vec::new();
    splice.write(html, |piece| edited.extend_from_slice(piece));

    let mut gap = Gap { start: 0, width: edited.len().saturating_sub(html.len()) };
    let mut buffer = [&vec![0; gap.width], html].concat();
    assert_eq!(gap.growth(&buffer, splice), Some(edited.len() as isize - html.len() as isize));
    gap.apply(&mut buffer, splice, edited.len() / 2);
    assert_eq!(gap.halves(&buffer).concat(), edited);
    edited
}

/// After a merge, the last change to each name holds, and every other name is as it was.
fn check_class_edits(existing: &[u8], names: &[u8]) {
    let mut changes = Changes::default();
    let mut expected: std::collections::BTreeSet<_> = classes::split(existing).collect();
    for (position, name) in classes::split(names).enumerate() {
        // A change is made to a part of the name too, so that some additions are new.
        for name in [name, &name[name.len() / 2..]] {
            let change = if position % 2 == 0 { Change::Add } else { Change::Remove };
            changes.set(name, change, false);
            match change {
                Change::Add => expected.insert(name),
                Change::Remove => expected.remove(name),
            };
        }
    }
    let merged = changes.merge(existing, Matching::Exact);
    assert_eq!(expected, classes::split(merged.as_deref().unwrap_or(existing)).collect());
}

/// Escaped content never ends its element early, nor hides the end tag.
fn check_raw_text_edits(content: &[u8]) {
    for (tag, escaped) in [
        (Tag::Script, inline::escape_script(content)),
        (Tag::Style, inline::escape_style(content)),
        (Tag::Title, inline::escape_closers(content, b"TITLE")),
    ] {
        let html = [&escaped[..], b"</", tag.name().as_bytes(), b">"].concat();
        let raw = tokenizer::raw_text(&html, 0, tag, STANDARD).unwrap();
        assert_eq!((raw.text.end, raw.end), (escaped.len(), Some(html.len())));
    }
}

fn is_inside(part: Span, whole: Span) -> bool {
    part == Span::default()
        || (whole.start <= part.start && part.start <= part.end && part.end <= whole.end)
}

fn extent(span: Span) -> Extent {
    Extent { start: span.start as isize, length: span.len() as isize }
}
