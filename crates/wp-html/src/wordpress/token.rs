//! How the Tag Processor reads a token. To it, SCRIPT and the like are one token with their content.

use super::profile::Profile;
use crate::reference::{self, Context};
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::{Span, Token};
use crate::tokenizer::{has_self_closing_flag, holds_raw_text};

/// Whether there is more to do after an HTML start tag of this name.
#[inline]
pub fn affects_tokenizing(tag: Tag) -> bool {
    holds_raw_text(tag) || matches!(tag, Tag::Listing | Tag::Pre)
}

#[inline(always)]
pub fn is_self_closing(html: &[u8], tag: &Token, profile: &Profile) -> bool {
    if !profile.self_closing_flag_is_parsed {
        return html.get(tag.span.end - 2) == Some(&b'/');
    }
    // The token of an element with raw text reaches beyond its start tag.
    let end = if tag.text.start > 0 { tag.text.start } else { tag.span.end };
    html.get(end - 2) == Some(&b'/')
        && has_self_closing_flag(html, &Token { span: Span::new(tag.name.end, end), ..*tag })
}

/// How the text in the token of such an element is decoded.
pub fn content_decoding(tag: Tag) -> Decoding {
    let is_raw = holds_raw_text(tag) && !matches!(tag, Tag::Textarea | Tag::Title);
    if is_raw { Decoding::RAW } else { Decoding::ESCAPABLE }
}

/// Whether text will start with a line feed once it is decoded.
pub fn starts_with_newline(raw: &[u8], profile: &Profile) -> bool {
    matches!(raw.first(), Some(b'\n' | b'\r'))
        || reference::read(raw, Context::Text, profile).is_some_and(|found| found.text() == b"\n")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tokenizer::scan_tag;
    use crate::wordpress::fixtures::{NEWEST, V7_0_0};

    #[test]
    fn older_releases_take_any_last_slash_for_the_flag() {
        let html = b"<a b=c/>";
        let tag = scan_tag(html, 0).unwrap();
        assert!(is_self_closing(html, &tag, &V7_0_0) && !is_self_closing(html, &tag, NEWEST));
    }

    #[test]
    fn the_flag_of_a_script_is_that_of_its_start_tag() {
        let html = b"<script/>a</script>";
        let (span, text) = (Span::new(0, html.len()), Span::new(9, 10));
        let script = Token { span, text, ..scan_tag(html, 0).unwrap() };
        assert!(is_self_closing(html, &script, NEWEST) && !is_self_closing(html, &script, &V7_0_0));
    }

    #[test]
    fn a_newline_may_be_spelled_as_a_reference() {
        assert!(starts_with_newline(b"&NewLine;", NEWEST) && starts_with_newline(b"\r", NEWEST));
        assert!(!starts_with_newline(b"&#13;", NEWEST));
    }
}
