//! `wp_pre_kses_less_than()`: a `<` that no `>` answers is text.

use std::borrow::Cow;

use super::{Kses, Need, Site};
use crate::bytes::{among, find, is_ascii, is_utf8, skip_run};
use crate::wordpress::content::editor::Editor;
use crate::wordpress::content::escaping::{Attempt, decline_if, escape_html};

impl<S: Site> Kses<'_, S> {
    /// Escapes from each such `<` up to the next `<`, or to the end.
    pub(super) fn escape_stray_less_than<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        let mut editor = Editor::new(html);
        let mut end = 0;
        while let Some(start) = find(html, end, b'<') {
            end = skip_run(html, start + 1, |lane| !among(lane, b"<>"));
            if html.get(end) != Some(&b'>') {
                let text = &html[start..end];
                decline_if(!is_utf8(text))?;
                self.site.ensure(Need::EscapeHtml { is_ascii: is_ascii(text) })?;
                editor.replace(start..end, &escape_html(text, self.site, self.profile)?);
            }
        }
        Ok(editor.finish())
    }
}
