//! What each mode does when the input ends. WordPress does none of this.

use crate::tag::Tag;
use crate::tree::verdict::{DONE, Ruling};
use crate::tree::{Builder, Mode, Sink};

impl Builder {
    /// Adds the parts of a document that are still missing, and closes everything.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#stop-parsing>
    pub(in crate::tree) fn end_input(&mut self, sink: &mut impl Sink) -> Ruling {
        loop {
            match self.mode {
                Mode::Initial | Mode::BeforeHtml => {
                    self.open_implied(Tag::Html, sink)?;
                    self.reprocess_in(Mode::BeforeHead)
                }
                Mode::BeforeHead => {
                    self.head = Some(self.open_implied(Tag::Head, sink)?);
                    self.reprocess_in(Mode::InHead)
                }
                Mode::InHead => self.leave(Mode::AfterHead, false, sink),
                Mode::InHeadNoscript => self.leave(Mode::InHead, false, sink),
                Mode::AfterHead => {
                    self.open_implied(Tag::Body, sink)?;
                    self.reprocess_in(Mode::InBody)
                }
                Mode::Text => self.leave(self.mode_after_text, false, sink),
                _ if self.has_open_template() => self.close_template(sink),
                _ => break,
            }?;
        }
        self.close(1, sink);
        DONE
    }
}
