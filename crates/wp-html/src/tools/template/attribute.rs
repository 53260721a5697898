//! Placeholders in an attribute's value.

use std::borrow::Cow;
use std::ops::Range;

use super::filling::write_text;
use super::keywords::keyword;
use super::{Filler, Filling, Piece, Place, json};
use crate::dialect::STANDARD;
use crate::safety::{Schemes, Usage, is_code_url, is_directive, without_comments};
use crate::tag::Tag;
use crate::text::{Decoding, replace_bytes};
use crate::token::Span;
use crate::tokenizer::Attribute;
use crate::tools::Error;

/// An attribute's value in the template.
struct Site<'a> {
    tag: Tag,
    usage: Usage,
    span: Span,
    is_quoted: bool,
    placeholders: &'a [Range<usize>],
}

impl Site<'_> {
    fn is_one_placeholder(&self) -> bool {
        self.placeholders[0] == (self.span.start..self.span.end)
    }

    fn is_safe(&self, value: &[u8]) -> bool {
        self.usage.is_safe(value, self.tag, Schemes::NotScripts)
    }
}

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
        let Some(span) = attribute.value.filter(|value| value.start <= first.start) else {
            return Err(self.unsafe_place(first, "an attribute name"));
        };
        let name = attribute.name.of(self.masked).to_ascii_lowercase();
        let (usage, is_quoted) = (Usage::of(tag, &name), span.end < attribute.end);
        let site = Site { tag, usage, span, is_quoted, placeholders };
        let start = decoded(&self.masked[span.start..first.start]);
        if let Some(place) = code_place(tag, is_header, usage, &name, &start) {
            return Err(
                self.unsafe_place(first, &format!("{place} ({})", String::from_utf8_lossy(&name)))
            );
        }

        self.copy_to(attribute.name.start);
        let without = self.out.trim_ascii_end().len();
        self.copy_to(attribute.name.end);
        let values = if site.is_one_placeholder() {
            vec![self.whole_value(&site, &name)?]
        } else if json::is_json(&name, &start) {
            self.json_values(&site)?
        } else {
            placeholders.iter().map(|it| self.value(it, Place::Words)).collect::<Result<_, _>>()?
        };
        let (is_kept, has_value) = match values[0] {
            Filling::Bool(is_kept) if site.is_one_placeholder() => (is_kept, false),
            Filling::Null if site.is_one_placeholder() => (false, false),
            _ => self.quoted(&site, &values).map(|is_safe| (is_safe, is_safe))?,
        };
        if !is_kept {
            self.out.truncate(without);
        }
        self.copied = attribute.end;
        // The closing quote was all that kept the next attribute apart.
        if !has_value && !b"> \t\n\x0C\r".contains(&self.template[attribute.end]) {
            self.out.push(b' ');
        }
        Ok(())
    }

    fn whole_value(&mut self, site: &Site, name: &[u8]) -> Result<Filling, Error> {
        let holds_anything = site.usage == Usage::Text && name != b"class";
        let place = if holds_anything { Place::Data } else { Place::Words };
        let value = self.value(&site.placeholders[0], place)?;
        let Filling::Bool(is_true) = value else { return Ok(value) };
        Ok(keyword(name, is_true).map_or(value, |keyword| text(keyword.into())))
    }

    fn json_values(&mut self, site: &Site) -> Result<Vec<Filling>, Error> {
        let (template, placeholders) = (self.template, site.placeholders);
        let starts = [site.span.start].into_iter().chain(placeholders.iter().map(|it| it.end));
        let ends = placeholders.iter().map(|it| it.start).chain([site.span.end]);
        let literals: Vec<_> = starts.zip(ends).map(|(a, b)| decoded(&template[a..b])).collect();
        let are_in_strings = json::are_in_strings(&literals).map_err(|index| {
            self.refuse(
                &placeholders[index],
                "is in JSON, and must be a value or inside a string that is one",
            )
        })?;
        let value = |(placeholder, is_in_string): (_, bool)| {
            if !is_in_string {
                return self.value(placeholder, Place::Json);
            }
            let value = self.value(placeholder, Place::Words)?;
            let content = value.text(b" ").map_err(|problem| self.refuse(placeholder, problem))?;
            Ok(text(json::string_content(&content)))
        };
        placeholders.iter().zip(are_in_strings).map(value).collect()
    }

    /// Writes from the `=` to the closing quote, and tells whether the value is safe.
    fn quoted(&mut self, site: &Site, values: &[Filling]) -> Result<bool, Error> {
        let Site { usage, span, is_quoted, .. } = *site;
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
        for (placeholder, value) in site.placeholders.iter().zip(values) {
            literal(&self.template[at..placeholder.start], &mut self.out);
            at = placeholder.end;
            let text = value.text(separator).map_err(|it| self.refuse(placeholder, it))?;
            write_text(&text, &mut self.out);
            if usage == Usage::Css && !site.is_one_placeholder() {
                is_safe &= stays_in_declaration(&text);
            }
        }
        literal(&self.template[at..span.end], &mut self.out);
        if usage != Usage::Text && !site.is_safe(&decoded(&self.out[start..])) {
            is_safe &= self.mend(site, start)?;
        }
        self.out.push(quote);
        Ok(is_safe)
    }

    /// For an unsafe value that is written from `start` on: takes the comments out of CSS, and
    /// tells whether that has made it safe. Fails if no value could, as the template is at fault.
    #[cold]
    fn mend(&mut self, site: &Site, start: usize) -> Result<bool, Error> {
        let cleaned = |raw: &[u8]| match site.usage {
            Usage::Css => without_comments(&decoded(raw)),
            _ => decoded(raw).into_owned(),
        };
        let chooses_type = |placeholder: &Range<usize>| {
            let before = &self.masked[..placeholder.start];
            before.ends_with(b"data:") || before.ends_with(b"data:image/")
        };
        if !site.is_safe(&cleaned(site.span.of(self.masked)))
            && !site.placeholders.iter().any(chooses_type)
        {
            let problem = "is in an attribute whose own URL or CSS is not safe with any value";
            return Err(self.refuse(&site.placeholders[0], problem));
        }
        let value = cleaned(&self.out.split_off(start));
        write_text(&value, &mut self.out);
        Ok(site.is_safe(&value))
    }
}

fn decoded(raw: &[u8]) -> Cow<'_, [u8]> {
    Decoding::ATTRIBUTE.apply(raw, STANDARD)
}

fn text(text: Vec<u8>) -> Filling {
    Filling::Pieces(vec![Piece::Text(text)])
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
        _ if is_directive(name) && !json::is_context(name) && name != b"data-wp-key" => {
            "a directive of the Interactivity API"
        }
        _ if is_header && name == b"content" => "an HTTP header",
        Usage::Url if is_code_url(start) => "a script URL",
        Usage::Url if matches!(tag, Tag::Base | Tag::Script) && !start.contains(&b'?') => {
            "the URL that scripts are loaded from"
        }
        _ => return None,
    })
}

/// Whether a part of a CSS value ends no string, function or declaration that the template began,
/// and starts no comment.
fn stays_in_declaration(css: &[u8]) -> bool {
    let depth = css.iter().try_fold(0_usize, |depth, byte| match byte {
        b'(' => Some(depth + 1),
        b')' => depth.checked_sub(1),
        b';' | b'"' | b'\'' | b'{' | b'}' | b'\n' | b'\r' | b'\x0C' => None,
        _ => Some(depth),
    });
    depth == Some(0) && !css.windows(2).any(|pair| pair == b"/*")
}
