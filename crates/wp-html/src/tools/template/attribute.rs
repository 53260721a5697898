//! Placeholders in an attribute's value.

use std::ops::Range;

use super::{Filler, Filling};
use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::text::{Decoding, replace_bytes};
use crate::token::Span;
use crate::tokenizer::Attribute;
use crate::tools::Error;
use crate::tools::safety::{Schemes, Usage, is_code_url};

impl Filler<'_, '_> {
    /// Writes the attribute. If a value makes it unsafe, it is left out: an exception would let
    /// whoever chose that value take the page down.
    pub(super) fn attribute(
        &mut self,
        tag: Tag,
        is_header: bool,
        attribute: Attribute,
        placeholders: &[Range<usize>],
    ) -> Result<(), Error> {
        let first = &placeholders[0];
        let Some(value) = attribute.value.filter(|value| value.start <= first.start) else {
            return Err(self.unsafe_place(first, "an attribute name"));
        };
        let name = attribute.name.of(self.masked).to_ascii_lowercase();
        let usage = Usage::of(tag, &name);
        let start = Decoding::ATTRIBUTE.apply(&self.masked[value.start..first.start], STANDARD);
        if let Some(place) = code_place(tag, is_header, usage, &name, &start) {
            return Err(
                self.unsafe_place(first, &format!("{place} ({})", String::from_utf8_lossy(&name)))
            );
        }

        self.copy_to(attribute.name.start);
        let without = self.out.trim_ascii_end().len();
        self.copy_to(attribute.name.end);
        let is_whole = *first == (value.start..value.end);
        let values = placeholders.iter().map(|placeholder| self.value(placeholder));
        let values = values.collect::<Result<Vec<_>, _>>()?;
        let has_value = match values[0] {
            Filling::True if is_whole => false,
            Filling::Absent if is_whole => {
                self.out.truncate(without);
                false
            }
            _ => {
                let is_quoted = value.end < attribute.end;
                let is_safe = self.quoted(tag, usage, value, is_quoted, placeholders, &values)?;
                if !is_safe {
                    self.out.truncate(without);
                }
                is_safe
            }
        };
        self.copied = attribute.end;
        // The closing quote was all that kept the next attribute apart.
        if !has_value && !b"> \t\n\x0C\r".contains(&self.template[attribute.end]) {
            self.out.push(b' ');
        }
        Ok(())
    }

    /// Writes from the `=` to the closing quote, and tells whether the value is safe.
    fn quoted(
        &mut self,
        tag: Tag,
        usage: Usage,
        span: Span,
        is_quoted: bool,
        placeholders: &[Range<usize>],
        values: &[Filling],
    ) -> Result<bool, Error> {
        self.copy_to(span.start - usize::from(is_quoted));
        let quote = if is_quoted { self.template[span.end] } else { b'"' };
        let literal = |text: &[u8], out: &mut Vec<u8>| {
            replace_bytes(text, out, |byte| (byte == quote).then_some(b"&quot;"));
        };
        self.out.push(quote);
        let (start, mut at, mut is_safe) = (self.out.len(), span.start, true);
        let separator: &[u8] = match usage {
            Usage::Srcset => b", ",
            _ => b" ",
        };
        for (placeholder, value) in placeholders.iter().zip(values) {
            literal(&self.template[at..placeholder.start], &mut self.out);
            at = placeholder.end;
            let value_start = self.out.len();
            let written = value.write(false, separator, &mut self.out);
            written.map_err(|problem| self.refuse(placeholder, problem))?;
            if usage == Usage::Css && placeholder.len() < span.len() {
                is_safe &= stays_in_declaration(&self.decoded_from(value_start));
            }
        }
        literal(&self.template[at..span.end], &mut self.out);
        is_safe &= usage == Usage::Text
            || usage.is_safe(&self.decoded_from(start), tag, Schemes::NotScripts);
        self.out.push(quote);
        Ok(is_safe)
    }

    fn decoded_from(&self, start: usize) -> std::borrow::Cow<'_, [u8]> {
        Decoding::ATTRIBUTE.apply(&self.out[start..], STANDARD)
    }
}

/// What to call the attribute, if any value in it would be code or choose code. `start` is what
/// the template has before the first placeholder.
fn code_place(
    tag: Tag,
    is_header: bool,
    usage: Usage,
    name: &[u8],
    start: &[u8],
) -> Option<&'static str> {
    Some(match usage {
        Usage::Code if name.starts_with(b"on") => "an event handler",
        Usage::Code => "an attribute that holds a document or a header",
        _ if is_header && name == b"content" => "an HTTP header",
        Usage::Url if is_code_url(start) => "a script URL",
        Usage::Url if matches!(tag, Tag::Base | Tag::Script) && !start.contains(&b'?') => {
            "the URL that scripts are loaded from"
        }
        _ => return None,
    })
}

/// Whether a part of a CSS value ends no string, function or declaration that the template began.
fn stays_in_declaration(css: &[u8]) -> bool {
    let depth = css.iter().try_fold(0_usize, |depth, byte| match byte {
        b'(' => Some(depth + 1),
        b')' => depth.checked_sub(1),
        b';' | b'"' | b'\'' | b'{' | b'}' | b'\n' | b'\r' | b'\x0C' => None,
        _ => Some(depth),
    });
    depth == Some(0)
}
