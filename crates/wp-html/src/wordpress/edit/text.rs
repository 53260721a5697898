//! What `set_modifiable_text()` writes into each kind of token, and what it refuses.

use std::borrow::Cow;

use crate::bytes::skip_blank;
use crate::edit::inline;
use crate::tag::Tag;
use crate::wordpress::inline::{escape_closers, escape_script, escape_style, has_script_tag};
use crate::wordpress::php::substr;
use crate::wordpress::profile::Profile;

/// New text as it goes into the document.
pub type Replacement<'a> = Result<Cow<'a, [u8]>, Refusal>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("The text of this kind of token cannot be set.")]
    NoText,
    #[error("This text would end the comment early.")]
    EndsComment,
    #[error("A greater-than sign would end the processing instruction early.")]
    EndsInstruction,
    #[error("Blank space at the start of a processing instruction's data would be lost.")]
    LeadingBlank,
    #[error("This text holds the element's own end tag, which nothing can escape.")]
    OwnEndTag,
    #[error("A SCRIPT tag cannot be escaped in this type of script.")]
    ScriptTag,
}

pub fn for_comment<'a>(text: &'a [u8], profile: &Profile) -> Replacement<'a> {
    let is_abrupt = profile.refuses_abrupt_comment_text && inline::closes_comment_abruptly(text);
    if is_abrupt || inline::has_comment_closer(text) {
        return Err(Refusal::EndsComment);
    }
    Ok(text.into())
}

/// All that follows a processing instruction's target.
pub fn for_instruction(data: &[u8]) -> Replacement<'static> {
    if data.contains(&b'>') {
        return Err(Refusal::EndsInstruction);
    }
    if data.first().is_some_and(u8::is_ascii_whitespace) {
        return Err(Refusal::LeadingBlank);
    }
    Ok([b" ", data, b"?>"].concat().into())
}

/// The data in what [`for_instruction`] has made.
pub fn instruction_data(replacement: &[u8]) -> &[u8] {
    substr(replacement, skip_blank(replacement, 0) as isize, -2)
}

/// `can_escape` says that the release escapes scripts, and that this one is JavaScript or JSON.
pub fn for_script<'a>(code: &'a [u8], can_escape: bool, profile: &Profile) -> Replacement<'a> {
    if can_escape {
        return Ok(escape_script(code).into());
    }
    let is_unsafe = match profile.refuses_script_opener {
        true => has_script_tag(code),
        false => inline::has_closer(code, b"script"),
    };
    if is_unsafe { Err(Refusal::ScriptTag) } else { Ok(code.into()) }
}

pub fn for_style(css: &[u8]) -> Replacement<'static> {
    Ok(escape_style(css).into())
}

/// For TITLE and TEXTAREA. `protects_newline` makes up for the first one, which a parser drops.
pub fn for_escapable(text: &[u8], tag: Tag, protects_newline: bool) -> Replacement<'static> {
    let mut text = escape_closers(text, tag.name().as_bytes());
    if protects_newline && matches!(text.first(), Some(b'\n' | b'\r')) {
        text.insert(0, b'\n');
    }
    Ok(text.into())
}

/// For IFRAME, NOEMBED, NOFRAMES and XMP.
pub fn for_raw_text(text: &[u8], tag: Tag) -> Replacement<'_> {
    match inline::has_closer(text, tag.name().as_bytes()) {
        true => Err(Refusal::OwnEndTag),
        false => Ok(text.into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wordpress::fixtures::{NEWEST, V6_8_0};

    #[test]
    fn a_comment_takes_no_text_that_would_end_it() {
        assert_eq!(for_comment(b"a--!>", &V6_8_0), Err(Refusal::EndsComment));
        assert_eq!(for_comment(b"->a", NEWEST), Err(Refusal::EndsComment));
        assert_eq!(*for_comment(b"->a", &V6_8_0).unwrap(), *b"->a");
    }

    #[test]
    fn an_instruction_takes_only_data_that_reads_back() {
        for data in [&b""[..], b"a ?", b"a "] {
            assert_eq!(instruction_data(&for_instruction(data).unwrap()), data);
        }
        assert_eq!(for_instruction(b"a>"), Err(Refusal::EndsInstruction));
        assert_eq!(for_instruction(b"\na"), Err(Refusal::LeadingBlank));
    }

    #[test]
    fn a_script_tag_is_escaped_or_refused() {
        assert_eq!(*for_script(b"<script>", true, NEWEST).unwrap(), *br"<\u0073cript>");
        assert_eq!(for_script(b"<script>", false, NEWEST), Err(Refusal::ScriptTag));
        assert_eq!(*for_script(b"<script>", false, &V6_8_0).unwrap(), *b"<script>");
        assert_eq!(for_script(b"</SCRIPT", false, &V6_8_0), Err(Refusal::ScriptTag));
    }

    #[test]
    fn other_elements_mind_only_their_own_end_tag() {
        let escaped = for_escapable(b"\r</textarea></title>", Tag::Textarea, true).unwrap();
        assert_eq!(*escaped, *b"\n\r&lt;/textarea></title>");
        assert_eq!(for_raw_text(b"</XMP", Tag::Xmp), Err(Refusal::OwnEndTag));
        assert_eq!(*for_raw_text(b"</XMP", Tag::Iframe).unwrap(), *b"</XMP");
    }
}
