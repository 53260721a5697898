//! The short way for everyday tokens, against the rules themselves.

use fastrand::Rng;

use super::*;
use crate::soup::soup;
use crate::token::Kind;
use crate::tokenizer::{classify_text, has_self_closing_flag, scan};
use crate::wordpress::fixtures::WORDPRESS;

/// Each shown event with its breadcrumbs and what the tokenizer and the census then see, and how
/// many of them came by the short way.
fn visits(
    html: &[u8],
    profile: &'static Profile,
    is_fragment: bool,
    hurries: bool,
) -> (Vec<String>, usize) {
    let (mut walk, mut seen, mut short_ways, mut at) = (Walk::new(profile), Vec::new(), 0, 0);
    if is_fragment {
        walk.enter_fragment(Node::html(CONTEXT, Tag::Body));
    }
    let mut note = |walk: &Walk, event: Event| {
        let (room, namespace) = (walk.room_after_tokens(99, 99), walk.namespace());
        seen.push(format!("{event:?} {:?} {room} {namespace:?}", walk.breadcrumbs()));
    };
    while let Some(mut token) = scan(html, at, walk.namespace(), profile) {
        let mut class = TextClass::Generic;
        if token.kind == Kind::Text {
            (class, token.span.end) = classify_text(html, token.span, profile);
        }
        at = token.span.end;
        let self_closing = token.is_tag() && has_self_closing_flag(html, &token);
        let lexeme = Lexeme { html, token: &token, class, self_closing, quirks: false };

        walk.leave_event();
        if let Some(event) = hurries.then(|| walk.everyday_step(&lexeme)).flatten() {
            short_ways += 1;
            note(&walk, event);
            continue;
        }
        let mut verdict = walk.step(walk.namespace(), &lexeme);
        while verdict == Verdict::Reprocess {
            verdict = walk.process(walk.namespace(), &lexeme, MOST_NODES_PER_TOKEN);
        }
        if let Verdict::Stop(_) = verdict {
            break;
        }
        while let Some(event) = walk.next_event() {
            note(&walk, event);
        }
    }
    (seen, short_ways)
}

#[test]
fn the_short_way_gives_what_the_rules_give() {
    let (mut random, mut short_ways) = (Rng::with_seed(5), 0);
    for _ in 0..20_000 {
        let tag = random.choice(Tag::ALL).unwrap().name();
        let html = soup(&mut random).replace("x-y", tag)
            + &format!("<{tag}>a</{tag}>")
            + &soup(&mut random);
        let (profile, is_fragment) = (&WORDPRESS[random.usize(..WORDPRESS.len())], random.bool());
        let (seen, count) = visits(html.as_bytes(), profile, is_fragment, true);
        assert_eq!(seen, visits(html.as_bytes(), profile, is_fragment, false).0, "{html:?}");
        short_ways += count;
    }
    assert!(short_ways > 50_000, "{short_ways}");
}
