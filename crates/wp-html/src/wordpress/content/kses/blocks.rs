//! `filter_block_content()`, which parses blocks, cleans their attributes and serializes them.
//!
//! Where blocks nest properly, that comes down to writing each delimiter anew, in its place.

use std::borrow::Cow;

use memchr::{memmem, memrchr};
use smallvec::SmallVec;

use super::{Kses, Piece, Plugins};
use crate::bytes::{among, any};
use crate::wordpress::blocks::{Blanks, Delimiter, Kind, Scanner};
use crate::wordpress::content::editor::{Editor, then};
use crate::wordpress::content::escaping::{Attempt, Declined, decline_if};

/// Turns the `--->` of a comment into `-->`, however many hyphens it has.
fn shorten_comment_ends(html: &[u8]) -> Attempt<Cow<'_, [u8]>> {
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

impl<S: Plugins> Kses<'_, S> {
    pub(super) fn clean_blocks<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        let nested = self.nested();
        let quietly = |name: &[u8], json: &[u8], out: &mut Vec<u8>| {
            nested.write_block_attributes(short(name), json, out)
        };
        then(shorten_comment_ends(html)?, |html| match rewrite_delimiters(html, quietly) {
            Err(Declined) if self.may_call => {
                // No callback may run before we know that the blocks nest properly.
                rewrite_delimiters(html, |_, _, _| Ok(()))?;
                rewrite_delimiters(html, |name, json, out| {
                    let start = out.len();
                    if quietly(name, json, out).is_err() {
                        out.truncate(start);
                        out.extend(self.hand_over(Piece::BlockAttributes { name, json })?);
                    }
                    Ok(())
                })
            }
            quiet => quiet,
        })
    }
}

/// `write_attributes` gets a block's name as it is written, and its JSON.
fn rewrite_delimiters(
    html: &[u8],
    write_attributes: impl Fn(&[u8], &[u8], &mut Vec<u8>) -> Attempt<()>,
) -> Attempt<Cow<'_, [u8]>> {
    let write_opener = |delimiter: &Delimiter, ending: &[u8], out: &mut Vec<u8>| {
        let name = &html[delimiter.name.clone()];
        out.extend_from_slice(b"<!-- wp:");
        out.extend_from_slice(short(name));
        if !delimiter.json.is_empty() {
            write_attributes(name, &html[delimiter.json.clone()], out)?;
        }
        out.extend_from_slice(ending);
        Attempt::Ok(())
    };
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
            Kind::Void => write_opener(&delimiter, b" /-->", &mut written)?,
            Kind::Opener => {
                match next.take_if(|it| it.kind() == Kind::Closer && it.span.start == end) {
                    Some(closer) => {
                        end = closer.span.end;
                        next = scanner.find(end);
                        write_opener(&delimiter, b" /-->", &mut written)?;
                    }
                    None => {
                        open_names.push(short(&html[delimiter.name.clone()]));
                        write_opener(&delimiter, b" -->", &mut written)?;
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

fn short(name: &[u8]) -> &[u8] {
    name.strip_prefix(b"core/").unwrap_or(name)
}
