//! Where each element starts and ends in the input.

use super::Id;
use crate::tag::Tag::{self, Body, H1, H2, H3, H4, H5, H6, Html, Other};
use crate::token::{Kind, Token};
use crate::tokenizer::ends_name;
use crate::tree::{self, Mode};

/// A tag that is not written takes no bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offsets {
    pub start: u32,
    pub content_start: u32,
    pub content_end: u32,
    pub end: u32,
}

impl Offsets {
    pub fn has_start_tag(self) -> bool {
        self.start < self.content_start
    }
}

/// The end of an element that has none yet.
const OPEN: u32 = u32::MAX;

/// Follows the building of a tree.
pub(super) struct Recorder {
    /// By id.
    all: Vec<Offsets>,
    /// The tags `</body>` and `</html>`, as long as no content has followed them.
    closers: [Option<Token>; 2],
}

impl Recorder {
    pub fn with_capacity(capacity: usize) -> Recorder {
        Recorder { all: Vec::with_capacity(capacity), closers: [None; 2] }
    }

    /// Notes the next id.
    pub fn open(&mut self, start: usize, content_start: usize) {
        let (start, content_start) = (start as u32, content_start as u32);
        self.all.push(Offsets { start, content_start, content_end: OPEN, end: OPEN });
    }

    /// The new element `to` has taken the children of `from`.
    pub fn wrap_content(&mut self, from: Id, to: Id) {
        let at = self.all[from as usize].content_start;
        let wrapper = &mut self.all[to as usize];
        (wrapper.start, wrapper.content_start) = (at, at);
    }

    /// `</body>` and `</html>` close nothing by themselves, since more content may follow.
    pub fn after_token(&mut self, token: &Token, mode: Mode) {
        if !matches!(mode, Mode::AfterBody | Mode::AfterAfterBody | Mode::AfterAfterFrameset) {
            self.closers = [None; 2];
        } else if token.kind == Kind::EndTag && matches!(token.tag, Body | Html) {
            self.closers[0].get_or_insert(*token);
            if token.tag == Html {
                self.closers[1].get_or_insert(*token);
            }
        }
    }

    /// `token` has ended the element. At the end of the input it is empty.
    pub fn close(&mut self, element: tree::Node, token: &Token, html: &[u8]) {
        let closer = match element.tag {
            Body if element.is_html() => self.closers[0].as_ref(),
            Html if element.is_html() => self.closers[1].as_ref(),
            _ => None,
        };
        let token = closer.unwrap_or(token);
        let offsets = &mut self.all[element.id as usize];
        // A late META or the like opens HEAD once more.
        if offsets.end != OPEN {
            return;
        }
        let is_own_end_tag = token.kind == Kind::EndTag
            && match element.tag {
                Other => has_name(&html[offsets.start as usize..], token.name.of(html)),
                tag => tag == token.tag || (is_heading(tag) && is_heading(token.tag)),
            };
        offsets.content_end = offsets.content_start.max(token.span.start as u32);
        offsets.end = if is_own_end_tag { token.span.end as u32 } else { offsets.content_end };
    }

    pub fn finish(self) -> Vec<Offsets> {
        self.all
    }
}

fn has_name(start_tag: &[u8], name: &[u8]) -> bool {
    start_tag[1..].split_at_checked(name.len()).is_some_and(|(own, rest)| {
        own.eq_ignore_ascii_case(name) && rest.first().is_some_and(|&it| ends_name(it))
    })
}

fn is_heading(tag: Tag) -> bool {
    matches!(tag, H1 | H2 | H3 | H4 | H5 | H6)
}
