//! What the Tag Processor's private positions and flags hold. `None` is null.

use super::profile::Profile;
use super::token::is_self_closing;
use crate::bytes::skip_while;
use crate::token::{Kind, Span, Token};
use crate::tokenizer::ends_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Positions {
    pub token_start: Option<usize>,
    pub token_length: Option<usize>,
    /// Here the outer `None` means that WordPress holds a leftover of its search for an end tag.
    pub name_start: Option<Option<usize>>,
    pub name_length: Option<usize>,
    pub text: Option<Span>,
    pub is_closing_tag: Option<bool>,
    /// Only WordPress 7.1 and later have this one.
    pub has_self_closing_flag: bool,
}

impl Positions {
    pub const AT_START: Positions = Positions {
        token_start: None,
        token_length: None,
        name_start: Some(None),
        name_length: None,
        text: None,
        is_closing_tag: None,
        has_self_closing_flag: false,
    };

    pub const BETWEEN_TOKENS: Positions =
        Positions { text: Some(Span::new(0, 0)), ..Positions::AT_START };

    pub fn on_token(html: &[u8], token: &Token, profile: &Profile) -> Positions {
        // The token of SCRIPT and the like may have been made to start elsewhere than its tag.
        let is_closing_tag = match token.is_tag() {
            true => Some(token.kind == Kind::EndTag),
            false => closing_flag(html, token.span.start),
        };
        Positions {
            token_start: Some(token.span.start),
            token_length: Some(token.span.end.wrapping_sub(token.span.start)),
            text: Some(token.text),
            is_closing_tag,
            has_self_closing_flag: token.is_tag() && is_self_closing(html, token, profile),
            ..Positions::named(token.name)
        }
    }

    /// Where the input ends inside the token that starts at `start`.
    pub fn in_unfinished_token(html: &[u8], start: usize) -> Positions {
        let is_closing_tag = closing_flag(html, start);
        let name_at = start + 1 + usize::from(is_closing_tag == Some(true));
        let name = match html.get(name_at).is_some_and(u8::is_ascii_alphabetic) {
            true => Span::new(name_at, skip_while(html, name_at, |byte| !ends_name(byte))),
            false => Span::default(),
        };
        Positions { token_start: Some(start), is_closing_tag, ..Positions::named(name) }
    }

    /// Where the input ends inside the SCRIPT or the like that `tag` starts.
    pub fn in_unfinished_element(html: &[u8], tag: &Token, profile: &Profile) -> Positions {
        Positions { name_start: None, ..Positions::on_token(html, tag, profile) }
    }

    fn named(name: Span) -> Positions {
        let name = Some(name).filter(|name| !name.is_empty());
        Positions {
            name_start: Some(name.map(|name| name.start)),
            name_length: name.map(Span::len),
            ..Positions::BETWEEN_TOKENS
        }
    }
}

/// WordPress sets the flag at any `<` that starts a token, even if that turns out to be text.
fn closing_flag(html: &[u8], start: usize) -> Option<bool> {
    (html.get(start) == Some(&b'<')).then(|| html.get(start + 1) == Some(&b'/'))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::token::Namespace;
    use crate::tokenizer::scan;
    use crate::wordpress::fixtures::NEWEST;

    #[test]
    fn any_token_that_starts_like_a_tag_has_a_closing_flag() {
        for (html, expected) in
            [("a", None), ("< a", Some(false)), ("<!---->", Some(false)), ("</%>", Some(true))]
        {
            let token = scan(html.as_bytes(), 0, Namespace::Html, NEWEST).unwrap();
            let positions = Positions::on_token(html.as_bytes(), &token, NEWEST);
            assert_eq!(positions.is_closing_tag, expected, "{html}");
        }
    }

    #[test]
    fn an_unfinished_tag_has_a_name_and_no_length() {
        let positions = Positions::in_unfinished_token(b"a</div b='", 1);
        assert_eq!((positions.token_start, positions.token_length), (Some(1), None));
        assert_eq!((positions.name_start, positions.name_length), (Some(Some(3)), Some(3)));
    }
}
