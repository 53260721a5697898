//! Moves through a document as `WP_Block_Processor` does: from delimiter to HTML span to delimiter.
//!
//! Unlike the block parser it skips other comments whole, ends a delimiter at the first `-->`, and
//! reports input that stops inside what might be a delimiter.

use std::ops::Range;

use super::delimiter::{
    Blanks, COMMENT_START, Delimiter, Head, Kind, Miss, Tail, find_comment_start,
};

/// What the cursor is on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum State {
    #[default]
    Ready,
    Delimiter,
    Html,
    Complete,
}

/// The stack of open blocks, each known by the range of its name.
/// An HTML span counts as a void block whose name is empty.
pub trait OpenBlocks {
    fn open(&mut self, name: Range<usize>);
    /// Does nothing when no block is open.
    fn close(&mut self);
}

impl OpenBlocks for Vec<Range<usize>> {
    fn open(&mut self, name: Range<usize>) {
        self.push(name);
    }

    fn close(&mut self) {
        self.pop();
    }
}

/// A position in a document. It is plain data, so that PHP can copy and serialize it, and no
/// combination of values makes [`Cursor::advance`] panic.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    pub state: State,
    /// Whether the document ended inside what might be a delimiter.
    pub is_cut_off: bool,
    /// Where the HTML before `delimiter` starts.
    pub html_start: usize,
    /// The delimiter found last. On an HTML span it is the one that follows; on the final span only
    /// its `span` has moved, and WordPress goes on reporting the rest.
    pub delimiter: Delimiter,
    /// Whether `delimiter` has yet to change the stack of open blocks.
    pub is_pending: bool,
    /// Whether the innermost open block ends with the current token.
    pub is_void: bool,
}

impl Cursor {
    /// The HTML before `delimiter`: the current token, in [`State::Html`].
    pub fn html(&self) -> Range<usize> {
        self.html_start..self.delimiter.span.start
    }

    /// Moves to the next token, if there is one.
    pub fn advance(&mut self, text: &[u8], open_blocks: &mut impl OpenBlocks) -> bool {
        if self.is_cut_off || self.state == State::Complete {
            return false;
        }
        if std::mem::take(&mut self.is_void) {
            open_blocks.close();
        }
        if self.state == State::Html {
            if self.delimiter.span.start >= text.len() {
                return self.stop(false);
            }
            return self.enter_delimiter(open_blocks);
        }

        let from = self.delimiter.span.end;
        match search(text, from) {
            Found::Delimiter(delimiter) => {
                self.delimiter = delimiter;
                self.is_pending = true;
            }
            Found::NoComment => {
                let html_end = text.len() - partial_comment_start(text);
                if html_end <= from {
                    return self.stop(html_end < text.len());
                }
                self.delimiter.span = html_end..text.len();
            }
            Found::CutOff => return self.stop(true),
            // WordPress loses the HTML of a document that ends with an ordinary comment.
            Found::End => return self.stop(false),
        }

        self.html_start = from;
        if self.html().is_empty() {
            return self.enter_delimiter(open_blocks);
        }
        self.state = State::Html;
        self.is_void = true;
        open_blocks.open(from..from);
        true
    }

    fn enter_delimiter(&mut self, open_blocks: &mut impl OpenBlocks) -> bool {
        self.state = State::Delimiter;
        if std::mem::take(&mut self.is_pending) {
            self.is_void = self.delimiter.has_void_flag;
            match self.delimiter.kind() {
                Kind::Closer => open_blocks.close(),
                Kind::Opener | Kind::Void => open_blocks.open(self.delimiter.name.clone()),
            }
        }
        true
    }

    fn stop(&mut self, is_cut_off: bool) -> bool {
        self.state = State::Complete;
        self.is_cut_off = is_cut_off;
        false
    }
}

enum Found {
    Delimiter(Delimiter),
    /// Text remains, but no comment starts in it.
    NoComment,
    /// The text ends inside what might be a delimiter.
    CutOff,
    /// No text remains after the comments that were skipped.
    End,
}

fn search(text: &[u8], mut from: usize) -> Found {
    // Many openings can share one `-->`. Finding it only once keeps the search linear.
    let mut last_tail: Option<Tail> = None;
    while from < text.len() {
        let Some(start) = find_comment_start(text, from) else {
            return Found::NoComment;
        };
        let head = match Head::read(text, start + COMMENT_START.len(), Blanks::Html) {
            Ok(head) => head,
            Err(Miss::CutOff) => return Found::CutOff,
            Err(Miss::Mismatch) => {
                from = skip_comment(text, start);
                continue;
            }
        };
        last_tail = last_tail
            .filter(|tail| tail.end >= head.end)
            .or_else(|| Tail::find(text, head.end, Blanks::Html));
        let Some(tail) = last_tail else {
            return Found::CutOff;
        };
        if let Some(delimiter) = head.join(&tail, text, start..tail.comment_end()) {
            return Found::Delimiter(delimiter);
        }
        // When attributes are followed by something else, WordPress looks inside the comment.
        let has_stray_ending = head.opens_json(text)
            && tail.content_end > head.end + 1
            && text[tail.content_end - 1] != b'}';
        from = if has_stray_ending { start + 1 } else { skip_comment(text, start) };
    }
    Found::End
}

/// Where to search on after the ordinary comment at `start`.
fn skip_comment(text: &[u8], start: usize) -> usize {
    let content_at = start + COMMENT_START.len();
    let content = &text[content_at..];
    // WordPress resumes inside a comment that holds only dashes, so it never counts as the end.
    if content.iter().find(|&&byte| byte != b'-') == Some(&b'>') {
        return content_at;
    }
    memchr::memchr_iter(b'>', content)
        .find(|&at| matches!(content[..at], [.., b'-', b'-'] | [.., b'-', b'-', b'!']))
        .map_or(text.len(), |at| content_at + at + 1)
}

/// How many bytes at the end of the text could grow into `<!--`.
fn partial_comment_start(text: &[u8]) -> usize {
    (1..COMMENT_START.len()).find(|&length| text.ends_with(&COMMENT_START[..length])).unwrap_or(0)
}
