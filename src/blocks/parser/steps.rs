//! The parser's methods, one delimiter at a time. Any override may change any property, so each
//! is read at the moment when WordPress reads it.

use wp_html::wordpress::blocks::{Delimiter, Kind, Scanner, is_truthy};
use wp_html::wordpress::php::substr;
use zend::{Array, Instance, Key, Outcome, Str, Value, Variable, literal, throw};

use super::frame::Frame;
use super::{BLOCK_CLASS, Method, State, whole};
use crate::blocks::attributes::{self, InvalidUtf8};
use crate::blocks::block::{Block, full_name};
use crate::blocks::{as_document, new_value};

/// In the order of `php/block-parser.php`.
#[derive(Clone, Copy)]
pub enum Property {
    Document,
    Offset,
    Output,
    Stack,
}

/// What `next_token()` has returned.
struct Token {
    kind: Value,
    name: Value,
    attributes: Value,
    start: isize,
    length: isize,
}

impl Token {
    fn from_list(list: &Value) -> Outcome<Token> {
        let field =
            |at| list.as_array().and_then(|list| list.get(Key::Int(at))).unwrap_or_default();
        let (start, length) = (field(3).cast_to_int()?, field(4).cast_to_int()?);
        Ok(Token { kind: field(0), name: field(1), attributes: field(2), start, length })
    }

    fn end(&self) -> isize {
        self.start.saturating_add(self.length)
    }

    fn block(&self) -> Block {
        Block::new(self.name.clone(), self.attributes.clone())
    }

    fn block_object(&self) -> Outcome<Value> {
        new_value(BLOCK_CLASS, self.block().into_fields()).map(Value::from)
    }
}

pub fn freeform(html: &Value) -> Outcome<Value> {
    new_value(BLOCK_CLASS, Block::freeform(html.clone()).into_fields()).map(Value::from)
}

#[derive(Clone, Copy)]
pub(super) struct Parser<'a>(pub Instance<'a, State>);

impl<'a> Parser<'a> {
    pub fn parse(self, document: &Value) -> Outcome<Value> {
        self.slot(Property::Document).set(document.clone());
        self.slot(Property::Offset).set(0_usize);
        self.slot(Property::Output).set(Array::new());
        self.slot(Property::Stack).set(Array::new());
        if let (Some(text), false) = (document.as_str(), self.0.overrides.any) {
            let (output, offset) = whole::parse(text, self.0.blanks())?;
            self.slot(Property::Offset).set(offset);
            self.slot(Property::Output).set(output);
        } else {
            while self.dispatch(Method::Proceed, &[], || self.proceed())?.is_truthy() {}
        }
        Ok(self.slot(Property::Output).get())
    }

    pub fn proceed(self) -> Outcome<bool> {
        let token =
            Token::from_list(&self.dispatch(Method::NextToken, &[], || self.next_token())?)?;
        let (depth, offset) = (self.stack()?.len(), self.offset()?);
        let leading_html_start = (token.start > offset).then_some(offset);

        match (token.kind.as_str().map_or(&[][..], |kind| kind), depth) {
            (b"void-block", 0) => {
                leading_html_start.map_or(Ok(()), |start| self.output_html(start, token.start))?;
                self.push(Property::Output, token.block())?;
            }
            (b"void-block", _) => {
                self.call_add_inner_block(&[
                    token.block_object()?,
                    token.start.into(),
                    token.length.into(),
                ])?;
            }
            (b"block-opener", _) => {
                let [start, length, end] =
                    [token.start, token.length, token.end()].map(Value::from);
                let fields = [token.block_object()?, start, length, end, leading_html_start.into()];
                self.push(Property::Stack, new_value("WP_Block_Parser_Frame", fields)?)?;
            }
            (b"block-closer", 1) => self.call_add_block_from_stack(&[token.start.into()])?,
            (b"block-closer", 2..) => self.close_inner_block(&token)?,
            (b"no-more-tokens", 1..) => loop {
                self.call_add_block_from_stack(&[])?;
                if depth == 1 || self.stack()?.is_empty() {
                    return Ok(false);
                }
            },
            _ => {
                self.dispatch(Method::AddFreeform, &[], || self.add_freeform(&Value::NULL))?;
                return Ok(false);
            }
        }
        self.slot(Property::Offset).set(token.end());
        Ok(true)
    }

    fn close_inner_block(self, closer: &Token) -> Outcome<()> {
        let frame = self.pop_frame()?;
        frame.append_html(self.html(frame.content_at()?, Some(closer.start))?)?;
        frame.set_content_at(closer.end().into())?;
        let (start, length) = (frame.token_start()?, frame.token_length()?);
        self.call_add_inner_block(&[frame.block()?, start, length, closer.end().into()])
    }

    pub fn next_token(self) -> Outcome<Array> {
        let document = self.document()?;
        let Some(delimiter) = self.find_delimiter(&document, self.offset()?) else {
            let nothing = std::iter::repeat_n(Value::NULL, 4);
            return Ok([literal!("no-more-tokens").into()].into_iter().chain(nothing).collect());
        };
        let attributes = if delimiter.json.is_empty() {
            Array::new().into()
        } else {
            attributes::decode(&document[delimiter.padded_json()], InvalidUtf8::Fails)?
        };
        let (kind, attributes) = match delimiter.kind() {
            Kind::Opener => (literal!("block-opener"), attributes),
            Kind::Closer => (literal!("block-closer"), Value::NULL),
            Kind::Void => (literal!("void-block"), attributes),
        };
        let Delimiter { span, name, .. } = delimiter;
        let name = full_name(&document[name]);
        Ok(Array::from_iter([
            kind.into(),
            name.into(),
            attributes,
            span.start.into(),
            span.len().into(),
        ]))
    }

    fn find_delimiter(self, document: &Str, offset: isize) -> Option<Delimiter> {
        let mut scanner = Scanner::new(document, self.0.blanks());
        if let Some((_, from)) = self.0.unclosed_json.take().filter(|(known, _)| known.is(document))
        {
            scanner.unclosed_json_from = from;
        }
        let found = scanner.find(document.len() - substr(document, offset, isize::MAX).len());
        if scanner.unclosed_json_from < document.len() {
            self.0.unclosed_json.set(Some((document.clone(), scanner.unclosed_json_from)));
        }
        found
    }

    pub fn add_freeform(self, length: &Value) -> Outcome<()> {
        let (document, offset) = (self.document()?, self.offset()?);
        let rest = (document.len() as isize).saturating_sub(offset);
        match if length.is_truthy() { length.cast_to_int()? } else { rest } {
            0 => Ok(()),
            length => self.output_freeform(Str::new(substr(&document, offset, length))),
        }
    }

    pub fn add_inner_block(self, [block, start, length, end]: [&Value; 4]) -> Outcome<()> {
        let parent = self.stack()?.values().next_back().map(Frame);
        let parent = parent.ok_or_else(|| throw("Error", "An inner block needs an open block"))?;
        parent.append_block(block.cast_to_array())?;
        let (start, length) = (start.cast_to_int()?, length.cast_to_int()?);
        let html = self.html(parent.content_at()?, Some(start))?;
        if is_truthy(&html) {
            parent.append_html(html)?;
        }
        parent.append_placeholder()?;
        parent.set_content_at(if end.is_truthy() {
            end.clone()
        } else {
            start.saturating_add(length).into()
        })
    }

    pub fn add_block_from_stack(self, end: &Value) -> Outcome<()> {
        let frame = self.pop_frame()?;
        let end = if end.is_null() { None } else { Some(end.cast_to_int()?) };
        let html = self.html(frame.content_at()?, end)?;
        if is_truthy(&html) {
            frame.append_html(html)?;
        }
        let leading_html_start = frame.leading_html_start()?;
        if !leading_html_start.is_null() {
            self.output_html(
                leading_html_start.cast_to_int()?,
                frame.token_start()?.cast_to_int()?,
            )?;
        }
        self.push(Property::Output, frame.block()?.cast_to_array())
    }

    fn output_html(self, start: isize, end: isize) -> Outcome<()> {
        self.output_freeform(self.html(start, Some(end))?)
    }

    fn output_freeform(self, html: Str) -> Outcome<()> {
        let block =
            self.dispatch(Method::Freeform, &[html.clone().into()], || Ok(Block::freeform(html)))?;
        self.push(Property::Output, block.cast_to_array())
    }

    fn call_add_inner_block(self, arguments: &[Value]) -> Outcome<()> {
        let null = Value::NULL;
        let native =
            || self.add_inner_block([0, 1, 2, 3].map(|at| arguments.get(at).unwrap_or(&null)));
        self.dispatch(Method::AddInnerBlock, arguments, native).map(drop)
    }

    fn call_add_block_from_stack(self, arguments: &[Value]) -> Outcome<()> {
        let native = || self.add_block_from_stack(arguments.first().unwrap_or(&Value::NULL));
        self.dispatch(Method::AddBlockFromStack, arguments, native).map(drop)
    }

    fn dispatch<T: Into<Value>>(
        self,
        method: Method,
        arguments: &[Value],
        native: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<Value> {
        self.0.overrides.dispatch(self.0.object(), method as usize, arguments, native)
    }

    fn slot(self, property: Property) -> Variable<'a> {
        self.0.slot(property as usize)
    }

    fn document(self) -> Outcome<Str> {
        as_document(&self.slot(Property::Document).get())
    }

    /// A part of the document, by default up to its end.
    fn html(self, start: isize, end: Option<isize>) -> Outcome<Str> {
        let length = end.map_or(isize::MAX, |end| end.saturating_sub(start));
        Ok(Str::new(substr(&self.document()?, start, length)))
    }

    fn offset(self) -> Outcome<isize> {
        self.slot(Property::Offset).get().cast_to_int()
    }

    fn stack(self) -> Outcome<Array> {
        let stack = self.slot(Property::Stack).get().into_array();
        stack.map_err(|_| {
            throw("TypeError", "The block parser's stack must be an array. Call parse() first.")
        })
    }

    fn push(self, list: Property, item: impl Into<Value>) -> Outcome<()> {
        self.slot(list).update_array(|list| list.push(item)).map(drop)
    }

    fn pop_frame(self) -> Outcome<Frame> {
        self.stack()?;
        Ok(Frame(self.slot(Property::Stack).update_array(Array::pop)?.unwrap_or_default()))
    }
}
