//! The content of elements in which markup is text: SCRIPT, STYLE, TEXTAREA and the like.

use super::Attributes;
use super::tag_end::ends_name;
use crate::bytes::{find, has_word_at, skip_while};
use crate::dialect::Dialect;
use crate::tag::Tag;
use crate::token::Span;

const FORM_FEED: u8 = 0x0C;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawText {
    pub text: Span,
    /// The offset after the end tag, or `None` if the input ends inside that tag.
    pub end: Option<usize>,
}

/// Whether an HTML element of this name holds text up to its own end tag.
#[inline]
pub const fn holds_raw_text(tag: Tag) -> bool {
    use Tag::*;
    matches!(tag, Iframe | Noembed | Noframes | Script | Style | Textarea | Title | Xmp)
}

/// The content that starts at `from`, or `None` if no end tag starts before the input ends.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#rcdata-state>
/// <https://html.spec.whatwg.org/multipage/parsing.html#rawtext-state>
pub fn raw_text(html: &[u8], from: usize, tag: Tag, dialect: &Dialect) -> Option<RawText> {
    if tag == Tag::Script {
        return script(html, from, dialect);
    }
    let name = tag.name().as_bytes();
    let mut at = from;
    loop {
        let closer_at = find(html, at, b'<')?;
        at = closer_at + 1;
        let name_end = at + 1 + name.len();
        if html.get(at) == Some(&b'/')
            && has_word_at(html, at + 1, name)
            && name_ends_at(html, name_end, dialect.form_feed_ends_raw_text_closer)
        {
            let end = Attributes::new(html, name_end).tag_end();
            return Some(RawText { text: Span::new(from, closer_at), end });
        }
    }
}

fn name_ends_at(html: &[u8], at: usize, at_form_feed: bool) -> bool {
    html.get(at).is_some_and(|&byte| ends_name(byte) && (at_form_feed || byte != FORM_FEED))
}

/// After `<!--`, a `<script>` inside a script hides the next `</script>`, until `-->`.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#script-data-escaped-state>
/// <https://html.spec.whatwg.org/multipage/parsing.html#script-data-double-escaped-state>
#[derive(Clone, Copy, PartialEq, Eq)]
enum Escape {
    None,
    Once,
    Twice,
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#script-data-state>
fn script(html: &[u8], from: usize, dialect: &Dialect) -> Option<RawText> {
    let standard = dialect.script_escapes_follow_standard;
    let mut escape = Escape::None;
    let mut at = from;
    loop {
        let found = match escape {
            Escape::None => find(html, at, b'<')?,
            _ => at + memchr::memchr2(b'<', b'-', html.get(at..)?)?,
        };
        at = found + 1;
        match html[found..] {
            [b'-', b'-', b'>', ..] => escape = Escape::None,
            [b'-', ..] => {}
            [_, b'!', b'-', b'-', ..] if escape == Escape::None || !standard => {
                at = found + 4;
                let closes_at_once =
                    standard && html.get(skip_while(html, at, |byte| byte == b'-')) == Some(&b'>');
                if escape == Escape::None && !closes_at_once {
                    escape = Escape::Once;
                }
            }
            _ => {
                let is_closer = html.get(at) == Some(&b'/');
                at += usize::from(is_closer);
                if !has_word_at(html, at, b"script") {
                    at += usize::from(!dialect.script_rescans_after_less_than);
                    continue;
                }
                at += b"script".len();
                if !name_ends_at(html, at, standard) {
                    at += usize::from(!standard);
                    continue;
                }
                match (escape, is_closer) {
                    (Escape::Once, false) => escape = Escape::Twice,
                    (Escape::Twice, true) => escape = Escape::Once,
                    (_, false) => {}
                    (_, true) => {
                        let quirk = dialect.script_closer_name_takes_value;
                        let mut closer = Attributes::new(html, if quirk { found } else { at });
                        let end = closer.tag_end();
                        // WordPress looks for another closer inside one that is cut off in a name.
                        if end.is_some() || !(quirk && closer.ended_in_name()) {
                            return Some(RawText { text: Span::new(from, found), end });
                        }
                        find(html, at, b'>')?;
                    }
                }
            }
        }
    }
}
