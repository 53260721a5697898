//! The `style` attribute of a start tag, whose CSS has filters of its own.

use std::borrow::Cow;

use super::{Kses, Need, Piece, Plugins, filter_css};
use crate::bytes::{is_ascii, is_utf8};
use crate::wordpress::content::editor::replace_all;
use crate::wordpress::content::escaping::{
    Attempt, decline_if, escape_html, has_special_characters, is_falsy,
};

pub struct Style<'a> {
    /// Its place among the attributes that have been written.
    pub at: usize,
    pub name: &'a [u8],
    /// Decoded, if the release does that.
    pub css: Cow<'a, [u8]>,
    pub quote: u8,
    /// If not, it is dropped only after its filters have run.
    pub is_allowed: bool,
}

impl<S: Plugins> Kses<'_, S> {
    pub(super) fn insert_style(&self, style: Style, out: &mut Vec<u8>) -> Attempt<()> {
        let written = self.encode_value(&style.css);
        let css = if self.profile.decodes_style { &style.css } else { &written };
        let safe = self
            .site
            .ensure(Need::Css)
            .and_then(|()| filter_css(css, self.site.css_protocols(), self.profile))
            .or_else(|_| self.hand_over(Piece::Css(css)).map(Cow::Owned))?;
        if is_falsy(&safe) {
            return Ok(());
        }
        let value = match safe != *css {
            true if self.profile.decodes_style => self.escape_css(&safe)?,
            true => Cow::Borrowed(&*safe),
            false => Cow::Borrowed(&*written),
        };
        if style.is_allowed {
            let end = out.len();
            out.push(b' ');
            out.extend_from_slice(style.name);
            out.push(b'=');
            // WordPress replaces the old value wherever it finds it, even inside `style=`.
            if written.len() <= "style=".len() {
                let start = replace_all(&out[end + 1..], &written, &value).into_owned();
                out.splice(end + 1.., start);
            }
            out.push(style.quote);
            out.extend_from_slice(&value);
            out.push(style.quote);
            let length = out.len() - end;
            out[style.at..].rotate_right(length);
        }
        Ok(())
    }

    fn escape_css<'a>(&self, css: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        let quietly = || {
            decline_if(!is_utf8(css))?;
            let (is_ascii, has_special_characters) = (is_ascii(css), has_special_characters(css));
            self.site.ensure(Need::EscapeAttribute { is_ascii, has_special_characters })?;
            escape_html(css, self.site, self.profile)
        };
        quietly().or_else(|_| {
            let mut escaped = self.hand_over(Piece::AttributeValue(css))?;
            escaped.retain(|byte| !matches!(byte, b'<' | b'>'));
            Ok(Cow::Owned(escaped))
        })
    }
}
