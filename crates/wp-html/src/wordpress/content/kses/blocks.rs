//! `filter_block_content()`, which parses blocks, cleans their attributes and serializes them.
//!
//! Where blocks nest properly, that comes down to writing each delimiter anew, in its place.

use std::borrow::Cow;

use memchr::{memmem, memrchr};
use smallvec::SmallVec;

use super::{Kses, PreFilters, Site};
use crate::bytes::{among, any};
use crate::wordpress::blocks::{Blanks, Delimiter, Kind, Scanner};
use crate::wordpress::content::editor::Editor;
use crate::wordpress::content::escaping::{Attempt, decline_if};

/// Turns the `--->` of a comment into `-->`, however many hyphens it has.
pub fn shorten_comment_ends(html: &[u8]) -> Attempt<Cow<'_, [u8]>> {
    let mut editor = Editor::new(html);
    if any(html, |lane| among(lane, b"!")) {
        let mut from = 0;
        for end in memmem::find_iter(html, b"--->") {
            let line_start = memrchr(b'\n', &html[from..end]).map_or(from, |at| from + at);
            if let Some(opener) = memmem::find(&html[line_start..end], b"<!--") {
                let text = &html[line_start + opener + "<!--".len()..end];
                let hyphens = text.iter().rev().take_while(|&&byte| byte == b'-').count();
                editor.cut(end - hyphens..end + 1);
                from = end + "--->".len();
            } else {
                // These hyphens may belong to a `<!--` that a later `--->` ends.
                from = end.saturating_sub("<!-".len()).max(from);
            }
        }
    }
    Ok(editor.finish())
}

impl<S: Site> Kses<'_, S> {
    pub(super) fn filter_blocks<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        let mut editor = Editor::new(html);
        let mut scanner = Scanner::new(html, Blanks::Html);
        let mut open_names = SmallVec::<[&[u8]; 16]>::new();
        let mut written = Vec::new();
        let mut end = 0;
        let mut next = scanner.find(0);
        while let Some(delimiter) = next {
            let start = delimiter.span.start;
            // Inside a block, WordPress takes the HTML "0" for none, in most places.
            decline_if(!open_names.is_empty() && html[end..start] == *b"0")?;
            end = delimiter.span.end;
            next = scanner.find(end);
            written.clear();
            match delimiter.kind() {
                Kind::Closer => {
                    // After a closer that closes nothing, the parser reads no more blocks.
                    let Some(name) = open_names.pop() else { break };
                    written.extend_from_slice(b"<!-- /wp:");
                    written.extend_from_slice(name);
                    written.extend_from_slice(b" -->");
                }
                Kind::Void => self.write_opener(html, &delimiter, b" /-->", &mut written)?,
                Kind::Opener => {
                    match next.take_if(|it| it.kind() == Kind::Closer && it.span.start == end) {
                        Some(closer) => {
                            end = closer.span.end;
                            next = scanner.find(end);
                            self.write_opener(html, &delimiter, b" /-->", &mut written)?;
                        }
                        None => {
                            open_names.push(short_name(html, &delimiter));
                            self.write_opener(html, &delimiter, b" -->", &mut written)?;
                        }
                    }
                }
            }
            editor.replace(start..end, &written);
        }
        // The parser repeats the content of blocks that are left open.
        decline_if(!open_names.is_empty())?;
        Ok(editor.finish())
    }

    fn write_opener(
        &self,
        html: &[u8],
        delimiter: &Delimiter,
        ending: &[u8],
        out: &mut Vec<u8>,
    ) -> Attempt<()> {
        let name = short_name(html, delimiter);
        out.extend_from_slice(b"<!-- wp:");
        out.extend_from_slice(name);
        if !delimiter.json.is_empty() {
            let nested = self.nested(Some(PreFilters::LessThan));
            nested.write_block_attributes(name, &html[delimiter.json.clone()], out)?;
        }
        out.extend_from_slice(ending);
        Ok(())
    }
}

fn short_name<'a>(html: &'a [u8], delimiter: &Delimiter) -> &'a [u8] {
    let name = &html[delimiter.name.clone()];
    name.strip_prefix(b"core/").unwrap_or(name)
}
