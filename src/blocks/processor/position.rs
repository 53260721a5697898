//! The processor's place in its document. It is kept in declared properties, so that PHP clones,
//! compares and serializes it. They may hold anything: no value leads to more than a wrong answer.

use std::ops::Range;

use wp_html::wordpress::blocks::{Cursor, Delimiter, Kind, OpenBlocks, State};
use zend::{Array, Instance, Literal, Outcome, Str, Value, Variable, literal};

use crate::blocks::as_document;

/// In the order of `php/block-processor.php`.
#[derive(Clone, Copy)]
pub enum Property {
    SourceText,
    State,
    LastError,
    LastJsonError,
    HtmlAt,
    DelimiterAt,
    DelimiterLength,
    NamespaceAt,
    NameAt,
    NameLength,
    JsonAt,
    JsonLength,
    Kind,
    HasClosingFlag,
    PendingChange,
    IsVoid,
    OpenBlocksAt,
    OpenBlocksLength,
}

const STATES: [State; 5] =
    [State::Ready, State::Delimiter, State::Html, State::Complete, State::Complete];

static STATE_NAMES: [Literal; STATES.len()] = [
    Literal::new("processor-ready"),
    Literal::new("processor-matched"),
    Literal::new("processor-html-span"),
    Literal::new("processor-complete"),
    Literal::new("incomplete-input"),
];

#[derive(Clone, Copy)]
pub(super) struct Position<'a>(pub Instance<'a, super::State>);

impl<'a> Position<'a> {
    pub fn slot(self, property: Property) -> Variable<'a> {
        self.0.slot(property as usize)
    }

    #[inline]
    pub fn number(self, property: Property) -> usize {
        as_offset(self.slot(property).as_int())
    }

    pub fn flag(self, property: Property) -> bool {
        self.slot(property).get().as_bool() == Some(true)
    }

    pub fn text(self, property: Property) -> Option<Str> {
        self.slot(property).get().as_str().cloned()
    }

    pub fn document(self) -> Outcome<Str> {
        as_document(&self.slot(Property::SourceText).get())
    }

    /// `None` if a subclass has set a state of its own.
    #[inline]
    pub fn state(self) -> Option<State> {
        let slot = self.slot(Property::State);
        let by_content = || {
            let name = slot.get();
            STATE_NAMES.iter().position(|known| name.is_identical(&known.get().into()))
        };
        slot.position_in(&STATE_NAMES).or_else(by_content).map(|index| STATES[index])
    }

    pub fn is_on_html(self) -> bool {
        self.state() == Some(State::Html)
    }

    /// Whether the delimiter found last is a closer.
    pub fn has_found_closer(self) -> bool {
        self.slot(Property::Kind).get().is_text("closer")
    }

    #[inline]
    fn range(self, at: Property, length: Property) -> Range<usize> {
        self.number(at)..self.number(at) + self.number(length)
    }

    pub fn html(self) -> Range<usize> {
        self.number(Property::HtmlAt)..self.number(Property::DelimiterAt)
    }

    pub fn delimiter(self) -> Range<usize> {
        self.range(Property::DelimiterAt, Property::DelimiterLength)
    }

    pub fn name(self) -> Range<usize> {
        self.number(Property::NamespaceAt)..self.range(Property::NameAt, Property::NameLength).end
    }

    pub fn json(self) -> Range<usize> {
        self.range(Property::JsonAt, Property::JsonLength)
    }

    pub fn depth(self) -> usize {
        self.slot(Property::OpenBlocksAt).array_len().unwrap_or(0)
    }

    fn list(self, property: Property) -> Array {
        self.slot(property).get().into_array().unwrap_or_default()
    }

    /// The names of the open blocks, outermost first. That of an HTML span is empty.
    pub fn open_blocks(self) -> Vec<Range<usize>> {
        let (starts, lengths) =
            (self.list(Property::OpenBlocksAt), self.list(Property::OpenBlocksLength));
        let range = |(at, length): (Value, Value)| {
            let at = as_offset(at.as_int());
            at..at + as_offset(length.as_int())
        };
        starts.values().zip(lengths.values()).map(range).collect()
    }

    pub fn is_outside_blocks(self) -> bool {
        self.list(Property::OpenBlocksLength)
            .values()
            .next()
            .is_some_and(|length| length.as_int() == Some(0))
    }

    /// Moves to the next token, if there is one.
    pub fn advance(mut self) -> Outcome<bool> {
        let mut cursor = self.load();
        if cursor.is_cut_off || cursor.state == State::Complete {
            return Ok(false);
        }
        let (document, found_before) = (self.document()?, cursor.delimiter.name.clone());
        let has_moved = cursor.advance(&document, &mut self);
        self.store(&cursor);
        if cursor.delimiter.name != found_before {
            self.store_parts(&document, &cursor.delimiter);
        }
        Ok(has_moved)
    }

    fn load(self) -> Cursor {
        Cursor {
            state: self.state().unwrap_or_default(),
            is_cut_off: !self.slot(Property::LastError).is_null(),
            html_start: self.number(Property::HtmlAt),
            delimiter: Delimiter {
                span: self.delimiter(),
                name: self.name(),
                json: self.json(),
                has_closing_flag: self.flag(Property::HasClosingFlag),
                has_void_flag: self.slot(Property::Kind).get().is_text("void"),
            },
            is_pending: !self.slot(Property::PendingChange).is_null(),
            is_void: self.flag(Property::IsVoid),
        }
    }

    fn store(self, cursor: &Cursor) {
        self.slot(Property::State).set(STATE_NAMES[cursor.state as usize].get());
        self.slot(Property::LastError).set(cursor.is_cut_off.then(|| literal!("incomplete-input")));
        self.slot(Property::HtmlAt).set(cursor.html_start);
        self.slot(Property::DelimiterAt).set(cursor.delimiter.span.start);
        self.slot(Property::DelimiterLength).set(cursor.delimiter.span.len());
        self.slot(Property::IsVoid).set(cursor.is_void);
        self.slot(Property::PendingChange).set(cursor.is_pending.then(|| {
            match cursor.delimiter.kind() {
                Kind::Opener => literal!("push"),
                Kind::Closer => literal!("pop"),
                Kind::Void => literal!("void"),
            }
        }));
    }

    fn store_parts(self, document: &[u8], delimiter: &Delimiter) {
        let name = delimiter.local_name(document);
        self.slot(Property::NamespaceAt).set(delimiter.name.start);
        self.slot(Property::NameAt).set(name.start);
        self.slot(Property::NameLength).set(name.len());
        self.slot(Property::JsonAt).set(delimiter.json.start);
        self.slot(Property::JsonLength).set(delimiter.json.len());
        self.slot(Property::HasClosingFlag).set(delimiter.has_closing_flag);
        self.slot(Property::Kind).set(match delimiter.kind() {
            Kind::Opener => literal!("opener"),
            Kind::Closer => literal!("closer"),
            Kind::Void => literal!("void"),
        });
    }

    #[inline]
    fn update_list<T>(self, property: Property, change: impl FnOnce(&mut Array) -> T) {
        let mut list = self.list(property);
        self.slot(property).set(());
        change(&mut list);
        self.slot(property).set(list);
    }
}

impl OpenBlocks for Position<'_> {
    fn open(&mut self, name: Range<usize>) {
        self.update_list(Property::OpenBlocksAt, |list| list.push(name.start));
        self.update_list(Property::OpenBlocksLength, |list| list.push(name.len()));
    }

    fn close(&mut self) {
        self.update_list(Property::OpenBlocksAt, Array::pop);
        self.update_list(Property::OpenBlocksLength, Array::pop);
    }
}

/// Two of these add up without overflow.
fn as_offset(int: Option<isize>) -> usize {
    int.map_or(0, |int| int.max(0) as usize)
}
