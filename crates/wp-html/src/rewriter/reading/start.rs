//! Before the first token: whether the input is a document, and what it stands inside if not.

use super::frames::{ROOT, Source};
use super::outline::Event;
use super::{Current, Reader};
use crate::rewriter::error::ReadError;
use crate::rewriter::kinds::ROOTS;
use crate::rewriter::options::Context;
use crate::tag::Tag;
use crate::tree::{Parser, Shape};

impl Reader {
    /// Returns false to wait for more input.
    #[cold]
    pub(super) fn start(&mut self) -> Result<bool, ReadError> {
        let must_wait = self.needs_whole_tree() && !self.input.has_ended;
        if must_wait || !self.input.pass_byte_order_mark()? {
            return Ok(false);
        }
        if self.options.context.is_none() {
            let Some(shape) = self.find_shape() else { return Ok(false) };
            self.options.context =
                shape.context().map(|chain| Context::new(chain).expect("it is a start tag"));
            self.opens_context = shape == Shape::Content && self.visitors.names(Tag::Body);
        }
        match &self.options.context {
            Some(context) => {
                self.parser = (*context.parser).clone();
                self.open_noscripts = usize::from(context.is_in_noscript);
                self.frames[ROOT].node = self.builder().context().expect("it is for a fragment");
                self.frames[ROOT].source =
                    Source::saved(context.start_tag.clone(), context.name_len);
            }
            None => self.expects_late_tags = self.visitors.selectors.may_match_root(),
        }
        self.parser.max_depth = self.options.depth_limit();
        self.parser.set_scripting(self.options.scripting);
        if self.needs_whole_tree() {
            self.match_whole_tree()?;
        }
        if self.is_in_fragment() {
            self.with_outline(|outline, _| outline.match_context());
        }
        Ok(true)
    }

    /// The first tag tells, as it does for the other tools. But a page may also start with a
    /// plugin's stray `<div>`. If visitors want its HEAD or BODY, later tags of theirs count too.
    fn find_shape(&mut self) -> Option<Shape> {
        if self.shape.is_none() {
            self.shape = self.input.shape(self.options.max_buffered_bytes);
        }
        let wants_page = self.options.hold_head
            || [Tag::Html, Tag::Head, Tag::Body].iter().any(|&tag| self.visitors.names(tag));
        if self.shape? != Shape::Content || !wants_page {
            return self.shape;
        }
        let has_late_tag =
            |&root| !self.find_late_tags(root, self.window(), Parser::document()).is_empty();
        let shape =
            || if ROOTS.iter().any(has_late_tag) { Shape::Document } else { Shape::Content };
        self.can_look_ahead().then(shape)
    }

    /// Stops before the first token, for the visitors of the BODY that a post's content stands in.
    #[cold]
    pub(super) fn open_context(&mut self) {
        self.opens_context = false;
        self.log.events.push(Event::Open(ROOT));
        self.current = Current { start: self.input.at, ..Current::default() };
    }
}
