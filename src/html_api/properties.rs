//! The protected properties. Subclasses read and write them, so they are the only copy.

use wp_html::token::{CommentKind, Kind, TextClass};
use zend::{Literal, Value, Variable, literal};

use super::processors::TagProcessor;

/// In the order of the declaration, which is that of their slots.
#[derive(Clone, Copy)]
pub enum Property {
    Html,
    ParserState,
    CompatMode,
    CommentType,
    TextClassification,
    Bookmarks,
    LexicalUpdates,
    SeekCount,
    /// A private property of our own. WordPress's follow.
    IsMismatch,
}

impl Property {
    pub const COUNT: usize = Property::IsMismatch as usize + 1;
}

macro_rules! parser_states {
    ($($state:ident $value:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum ParserState {
            $($state,)*
            /// Whatever else a subclass has written.
            Unknown,
        }

        static STATE_VALUES: [Literal; ParserState::Unknown as usize] = [$(Literal::new($value)),*];

        impl ParserState {
            /// The state of that position in [`STATE_VALUES`]. Unlike a table, this reads no memory.
            fn at(position: usize) -> ParserState {
                match position {
                    $(_ if position == ParserState::$state as usize => ParserState::$state,)*
                    _ => ParserState::Unknown,
                }
            }
        }
    };
}

parser_states! {
    Ready "STATE_READY",
    Text "STATE_TEXT_NODE",
    Tag "STATE_MATCHED_TAG",
    Comment "STATE_COMMENT",
    Doctype "STATE_DOCTYPE",
    Cdata "STATE_CDATA_NODE",
    PresumptuousTag "STATE_PRESUMPTUOUS_TAG",
    FunkyComment "STATE_WP_FUNKY",
    Instruction "STATE_PROCESSING_INSTRUCTION",
    Complete "STATE_COMPLETE",
    Incomplete "STATE_INCOMPLETE_INPUT",
}

impl ParserState {
    pub fn of(kind: Kind) -> ParserState {
        match kind {
            Kind::Text => ParserState::Text,
            Kind::StartTag | Kind::EndTag => ParserState::Tag,
            Kind::Comment(_) => ParserState::Comment,
            Kind::Doctype => ParserState::Doctype,
            Kind::Cdata => ParserState::Cdata,
            Kind::PresumptuousTag => ParserState::PresumptuousTag,
            Kind::FunkyComment => ParserState::FunkyComment,
            Kind::ProcessingInstruction => ParserState::Instruction,
        }
    }

    pub fn is_finished(self) -> bool {
        matches!(self, ParserState::Complete | ParserState::Incomplete)
    }
}

const COMMENT_KINDS: [CommentKind; 5] = [
    CommentKind::Normal,
    CommentKind::AbruptlyClosed,
    CommentKind::CdataLookalike,
    CommentKind::InstructionLookalike,
    CommentKind::Invalid,
];

static COMMENT_VALUES: [Literal; 5] = [
    Literal::new("COMMENT_AS_HTML_COMMENT"),
    Literal::new("COMMENT_AS_ABRUPTLY_CLOSED_COMMENT"),
    Literal::new("COMMENT_AS_CDATA_LOOKALIKE"),
    Literal::new("COMMENT_AS_PI_NODE_LOOKALIKE"),
    Literal::new("COMMENT_AS_INVALID_HTML"),
];

const TEXT_CLASSES: [TextClass; 3] = [TextClass::Generic, TextClass::Nul, TextClass::Blank];

static TEXT_VALUES: [Literal; 3] = [
    Literal::new("TEXT_IS_GENERIC"),
    Literal::new("TEXT_IS_NULL_SEQUENCE"),
    Literal::new("TEXT_IS_WHITESPACE"),
];

static NO_QUIRKS: Literal = Literal::new("no-quirks-mode");

#[inline(never)]
fn position(value: &Value, literals: &'static [Literal]) -> Option<usize> {
    let text = value.as_str()?;
    text.position_in(literals)
        .or_else(|| literals.iter().position(|literal| *literal.get() == **text))
}

/// The kind that a `COMMENT_AS_*` constant stands for.
pub fn comment_kind(value: &Value) -> Option<CommentKind> {
    position(value, &COMMENT_VALUES).map(|at| COMMENT_KINDS[at])
}

impl<'a> TagProcessor<'a> {
    pub fn slot(self, property: Property) -> Variable<'a> {
        self.0.slot(property as usize)
    }

    pub fn parser_state(self) -> ParserState {
        let own = self.slot(Property::ParserState).position_in(&STATE_VALUES);
        own.map_or_else(|| self.parser_state_set_in_php(), ParserState::at)
    }

    /// For short ways: where among these the state is, if it is one that we have set.
    pub fn own_state_among(self, first: ParserState, last: ParserState) -> Option<usize> {
        let (start, end) = (first as usize, last as usize + 1);
        self.slot(Property::ParserState).position_in(&STATE_VALUES[start..end])
    }

    #[cold]
    fn parser_state_set_in_php(self) -> ParserState {
        let value = self.slot(Property::ParserState).get();
        position(&value, &STATE_VALUES).map_or(ParserState::Unknown, ParserState::at)
    }

    /// Whether the state is still one that we have set for a token.
    pub fn is_on_token(self) -> bool {
        self.own_state_among(ParserState::Text, ParserState::Instruction).is_some()
    }

    pub fn set_parser_state(self, state: ParserState) {
        self.slot(Property::ParserState).set_literal(&STATE_VALUES[state as usize]);
    }

    pub fn set_comment_kind(self, kind: Option<CommentKind>) {
        let slot = self.slot(Property::CommentType);
        match kind {
            Some(kind) => slot.set_literal(&COMMENT_VALUES[kind as usize]),
            None if slot.is_null() => {}
            None => slot.set_slowly(Value::NULL),
        }
    }

    pub fn text_class(self) -> TextClass {
        let value = self.slot(Property::TextClassification).get();
        position(&value, &TEXT_VALUES).map_or(TextClass::Generic, |at| TEXT_CLASSES[at])
    }

    pub fn set_text_class(self, class: TextClass) {
        self.slot(Property::TextClassification).set_literal(&TEXT_VALUES[class as usize]);
    }

    pub fn is_quirks_mode(self) -> bool {
        !self.slot(Property::CompatMode).holds(&NO_QUIRKS.get()) && self.spells_quirks_mode()
    }

    #[cold]
    fn spells_quirks_mode(self) -> bool {
        self.slot(Property::CompatMode).get().is_text("quirks-mode")
    }

    /// Puts our own strings, which we know by their address, in the place of equal defaults.
    pub fn adopt_defaults(self) {
        if self.class.is_plain {
            self.set_parser_state(ParserState::Ready);
            self.slot(Property::CompatMode).set_literal(&NO_QUIRKS);
        }
    }

    pub fn enter_quirks_mode(self) {
        self.slot(Property::CompatMode).set(literal!("quirks-mode"));
    }
}
