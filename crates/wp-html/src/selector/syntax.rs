//! Parses selectors with the `selectors` crate, and says which part of a bad one is at fault.

use std::fmt;
use std::ops::Range;

use cssparser::{BasicParseErrorKind, ParseError, ParseErrorKind, ToCss, Token};
use precomputed_hash::PrecomputedHash;
use selectors::parser::{self, ParseRelative, SelectorParseErrorKind};

use super::pseudo_class::PseudoClass;
use super::{Problem, SelectorError};

pub type List = selectors::SelectorList<Syntax>;
pub type Complex = parser::Selector<Syntax>;
pub type Component = parser::Component<Syntax>;

/// How deep parentheses may nest. It bounds every recursion over a selector.
const MAX_NESTING: u8 = 16;

pub fn parse(selector: &str) -> Result<List, SelectorError> {
    parse_list(selector)
        .map_err(|problem| SelectorError { problem, part: culprit(selector).into() })
}

fn parse_list(selector: &str) -> Result<List, Problem> {
    let mut input = cssparser::Parser::new(selector);
    input.set_nested_block_limit(MAX_NESTING);
    List::parse(&Syntax, &mut input, ParseRelative::No).map_err(|error| match error.kind {
        ParseErrorKind::Basic(BasicParseErrorKind::TooManyNestedBlocks) => Problem::TooComplex,
        ParseErrorKind::Custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement) => {
            Problem::Unsupported
        }
        _ => Problem::Invalid,
    })
}

/// The first part after which the selector cannot be completed, or else the last part.
fn culprit(selector: &str) -> &str {
    let parts = parts(selector);
    let can_go_on =
        |part: &Range<usize>| parse_list(&format!("{} *", &selector[..part.end])).is_ok();
    let part = parts.get(parts.partition_point(can_go_on)).or(parts.last());
    part.map_or("", |part| &selector[part.clone()])
}

/// The simple selectors, combinators and stray tokens.
fn parts(selector: &str) -> Vec<Range<usize>> {
    let mut input = cssparser::Parser::new(selector);
    let (mut parts, mut is_prefixed) = (Vec::<Range<usize>>::new(), false);
    loop {
        let start = input.position().byte_index();
        let Ok(token) = input.next_including_whitespace().cloned() else { return parts };
        if matches!(token, Token::Function(_) | Token::SquareBracketBlock | Token::ParenthesisBlock)
        {
            // Failing at once makes the parser skip to the end of the block.
            let _ = input.parse_nested_block(|_| Err::<(), _>(ParseError::<()>::custom(())));
        }
        let end = input.position().byte_index();
        match parts.last_mut() {
            _ if matches!(token, Token::WhiteSpace(_)) => {}
            Some(last) if is_prefixed => last.end = end,
            _ => parts.push(start..end),
        }
        is_prefixed = matches!(token, Token::Colon | Token::Delim('.' | '|'));
    }
}

/// The dialect: plain strings, and no pseudo-class or pseudo-element that needs a browser.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Syntax;

impl<'i> parser::Parser<'i> for Syntax {
    type Impl = Syntax;
    type Error = SelectorParseErrorKind;

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    /// A browser skips a bad argument of `:is()`. Here it is a mistake worth hearing about.
    fn allow_forgiving_selectors(&self) -> bool {
        false
    }

    fn parse_non_ts_pseudo_class(
        &self,
        name: &str,
    ) -> Result<PseudoClass, ParseError<Self::Error>> {
        PseudoClass::named(name).ok_or_else(unsupported)
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        arguments: &mut cssparser::Parser<'i>,
        _after_part: bool,
    ) -> Result<PseudoClass, ParseError<Self::Error>> {
        if !name.eq_ignore_ascii_case("lang") {
            return Err(unsupported());
        }
        let languages = arguments.parse_comma_separated(|argument| {
            let language = argument.expect_ident_or_string()?.to_string();
            if language.contains('*') { Err(unsupported()) } else { Ok(language) }
        });
        languages.map(PseudoClass::Lang)
    }
}

fn unsupported() -> ParseError<SelectorParseErrorKind> {
    ParseError::custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement)
}

impl selectors::SelectorImpl for Syntax {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Word;
    type Identifier = Word;
    type LocalName = Word;
    type NamespaceUrl = Word;
    type NamespacePrefix = Word;
    type BorrowedNamespaceUrl = Word;
    type BorrowedLocalName = Word;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = NoPseudo;
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word(pub Box<[u8]>);

impl From<&str> for Word {
    fn from(text: &str) -> Word {
        Word(text.as_bytes().into())
    }
}

impl ToCss for Word {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        out.write_str(&String::from_utf8_lossy(&self.0))
    }
}

/// Only the crate's own matcher, which is not used, asks for a hash.
impl PrecomputedHash for Word {
    fn precomputed_hash(&self) -> u32 {
        self.0.len() as u32
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoPseudo {}

impl ToCss for NoPseudo {
    fn to_css<W: fmt::Write>(&self, _: &mut W) -> fmt::Result {
        match *self {}
    }
}

impl parser::PseudoElement for NoPseudo {}
