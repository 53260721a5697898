//! The processor's queries and getters. Where one calls another, an override answers if there is one.

use std::ops::Range;

use wp_html::wordpress::blocks::{State, TypeName};
use wp_html::wordpress::profile::Profile;
use zend::{Array, Function, Instance, Object, Outcome, Str, Value, call_function, literal, throw};

use super::Method;
use super::position::{Position, Property};
use crate::blocks::attributes::{self, InvalidUtf8};
use crate::blocks::block::full_name;
use crate::blocks::new_value;

pub fn are_equal(a: TypeName, b: TypeName) -> Outcome<bool> {
    a.equals(b).map_err(|error| throw("ValueError", &error.to_string()))
}

/// A subclass may have replaced the document with a shorter one.
fn part(document: &[u8], range: Range<usize>) -> &[u8] {
    document.get(range.start..range.end.min(document.len())).unwrap_or_default()
}

#[derive(Clone, Copy)]
pub(super) struct Processor<'a> {
    this: Instance<'a, super::State>,
    pub position: Position<'a>,
}

impl<'a> Processor<'a> {
    pub fn new(this: Instance<'a, super::State>) -> Self {
        Processor { this, position: Position(this) }
    }

    pub fn profile(self) -> &'static Profile {
        self.this.state().0.profile
    }

    pub fn override_of(self, method: Method) -> Option<Function> {
        self.this.state().0.methods[method as usize]
    }

    pub fn dispatch<T: Into<Value>>(
        self,
        method: Method,
        arguments: &[Value],
        native: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<Value> {
        self.this.state().0.dispatch(self.this.object(), method as usize, arguments, native)
    }

    pub fn call_next_token(self) -> Outcome<bool> {
        Ok(self.dispatch(Method::NextToken, &[], || self.position.advance())?.is_truthy())
    }

    pub fn call_is_html(self) -> Outcome<bool> {
        Ok(self.dispatch(Method::IsHtml, &[], || Ok(self.position.is_on_html()))?.is_truthy())
    }

    fn call_is_block_type(self, name: &Str) -> Outcome<bool> {
        let native = || self.is_block_type(name);
        Ok(self.dispatch(Method::IsBlockType, &[name.clone().into()], native)?.is_truthy())
    }

    pub fn next_block(self, name: Option<Str>) -> Outcome<bool> {
        let arguments = [name.clone().into()];
        while self
            .dispatch(Method::NextDelimiter, &arguments, || self.next_delimiter(name.as_ref()))?
            .is_truthy()
        {
            if !self
                .dispatch(Method::DelimiterType, &[], || Ok(self.delimiter_type()))?
                .is_text("closer")
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn next_delimiter(self, name: Option<&Str>) -> Outcome<bool> {
        while self.call_next_token()? {
            zend::enforce_limits();
            let is_match = match name {
                Some(name) => self.call_is_block_type(name)?,
                None => !self.call_is_html()?,
            };
            if is_match {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn breadcrumbs(self) -> Outcome<Array> {
        let (document, open) = (self.position.document()?, self.position.open_blocks());
        let breadcrumb = |(index, name): (usize, &Range<usize>)| {
            let is_html = name.is_empty() && index + 1 == open.len();
            if is_html { literal!("#html") } else { full_name(part(&document, name.clone())) }
        };
        Ok(open.iter().enumerate().map(breadcrumb).collect())
    }

    pub fn delimiter_type(self) -> Option<Str> {
        match self.position.state()? {
            State::Html => Some(literal!("void")),
            State::Delimiter => self.position.text(Property::Kind),
            State::Ready | State::Complete => None,
        }
    }

    pub fn is_block_type(self, wanted: &Str) -> Outcome<bool> {
        if **wanted == *b"*" {
            return Ok(true);
        }
        if self.call_is_html()? {
            if self.position.is_outside_blocks() {
                return Ok(matches!(&**wanted, b"freeform" | b"core/freeform"));
            }
            if self.profile().block_processor_html_has_no_type {
                return Ok(false);
            }
        }
        let (document, name) = (self.position.document()?, self.position.name());
        let Some(function) = self.override_of(Method::AreEqualBlockTypes) else {
            let found =
                TypeName { text: &document, at: name.start as isize, length: name.len() as isize };
            return are_equal(found, TypeName::whole(wanted));
        };
        let [at, length, zero, wanted_length] =
            [name.start, name.len(), 0, wanted.len()].map(Value::from);
        let arguments = [document.into(), at, length, wanted.clone().into(), zero, wanted_length];
        Ok(function.call_static(self.this.object().class(), &arguments)?.is_truthy())
    }

    pub fn opens_block(self, names: &[Str]) -> Outcome<bool> {
        let is_inner_html = self.position.is_on_html() && self.position.depth() != 1;
        if is_inner_html || (self.position.has_found_closer() && !self.call_is_html()?) {
            return Ok(false);
        }
        for name in names {
            if self.call_is_block_type(name)? {
                return Ok(true);
            }
        }
        Ok(names.is_empty())
    }

    pub fn is_non_whitespace_html(self) -> Outcome<bool> {
        if !self.call_is_html()? {
            return Ok(false);
        }
        let (document, html) = (self.position.document()?, self.position.html());
        let blanks =
            part(&document, html.clone()).iter().take_while(|byte| byte.is_ascii_whitespace());
        Ok(blanks.count() != html.len())
    }

    pub fn html_content(self) -> Outcome<Option<Str>> {
        if !self.call_is_html()? {
            return Ok(None);
        }
        Ok(Some(Str::new(part(&self.position.document()?, self.position.html()))))
    }

    pub fn block_type(self, of_html: impl FnOnce() -> Option<Str>) -> Outcome<Option<Str>> {
        if matches!(self.position.state(), Some(State::Ready | State::Complete)) {
            Ok(None)
        } else if self.call_is_html()? {
            Ok(of_html())
        } else {
            Ok(Some(full_name(part(&self.position.document()?, self.position.name()))))
        }
    }

    pub fn printable_block_type(self) -> Outcome<Option<Str>> {
        self.block_type(|| {
            Some(if self.position.depth() == 1 {
                literal!("core/freeform")
            } else {
                literal!("#innerHTML")
            })
        })
    }

    pub fn attributes(self) -> Outcome<Option<Array>> {
        let last_error = self.position.slot(Property::LastJsonError);
        last_error.set(0_usize);
        if self.position.has_found_closer()
            || self.call_is_html()?
            || self.position.json().is_empty()
        {
            return Ok(None);
        }
        let document = self.position.document()?;
        let decoded =
            attributes::decode(part(&document, self.position.json()), InvalidUtf8::IsReplaced)?;
        if decoded.is_null() {
            last_error.set(call_function("json_last_error", &[])?);
        }
        Ok(decoded.into_array().ok())
    }

    pub fn span(self) -> Outcome<Option<Object>> {
        let span = match self.position.state() {
            Some(State::Html) => self.position.html(),
            Some(State::Delimiter) => self.position.delimiter(),
            _ => return Ok(None),
        };
        new_value("WP_HTML_Span", [span.start.into(), span.len().into()]).map(Some)
    }
}
