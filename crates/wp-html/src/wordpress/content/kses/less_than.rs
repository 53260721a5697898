//! `wp_pre_kses_less_than()`: a `<` that no `>` answers is text.

use std::borrow::Cow;

use super::{Kses, Need, Piece, Plugins};
use crate::bytes::{among, find, is_ascii, is_utf8, skip_run};
use crate::wordpress::content::editor::Editor;
use crate::wordpress::content::escaping::{Attempt, Declined, decline_if, escape_html};

impl<S: Plugins> Kses<'_, S> {
    /// Escapes from each such `<` up to the next `<`, or to the end.
    pub fn escape_stray_less_than<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        let mut editor = Editor::new(html);
        let mut end = 0;
        while let Some(start) = find(html, end, b'<') {
            end = skip_run(html, start + 1, |lane| !among(lane, b"<>"));
            if html.get(end) != Some(&b'>') {
                // The last line feed of all is left out.
                let end = end - usize::from(end == html.len() && html.ends_with(b"\n"));
                let text = &html[start..end];
                match self.escape(text) {
                    Ok(escaped) => editor.replace(start..end, &escaped),
                    Err(Declined) => {
                        editor.replace(start..end, &self.hand_over(Piece::Text(text))?)
                    }
                }
            }
        }
        Ok(editor.finish())
    }

    fn escape<'a>(&self, text: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        decline_if(!is_utf8(text))?;
        self.site.ensure(Need::EscapeHtml { is_ascii: is_ascii(text) })?;
        escape_html(text, self.site, self.profile)
    }
}
