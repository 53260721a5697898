//! After `</body>` and after `</html>`. BODY stays open, since more content goes back into it.

use crate::tag::Tag::Html;
use crate::token::TextClass::Blank;
use crate::tree::input::Case::*;
use crate::tree::verdict::{DONE, IGNORED, Ruling};
use crate::tree::{Builder, Input, Mode, Place, Sink, Stop};

impl Builder {
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-afterbody>
    pub(super) fn after_body(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Text(Blank) | Doctype | Start(Html) => self.as_in_body(input, sink),
            Comment => {
                self.rearrange_or(Stop::CommentAfterBody)?;
                sink.place(input.node, self.place_in(self.stack.at(1)));
                DONE
            }
            End(Html) => {
                if self.fragment.is_none() {
                    self.mode = Mode::AfterAfterBody;
                }
                IGNORED
            }
            _ => self.reprocess_in(Mode::InBody),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#the-after-after-body-insertion-mode>
    pub(super) fn after_after_body(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Text(Blank) | Doctype | Start(Html) => self.as_in_body(input, sink),
            Comment => self.add_comment_after_html(input, sink),
            _ => self.reprocess_in(Mode::InBody),
        }
    }

    pub(super) fn add_comment_after_html(&self, input: &Input, sink: &mut impl Sink) -> Ruling {
        self.rearrange_or(Stop::CommentAfterHtml)?;
        sink.place(input.node, Place::Document);
        DONE
    }
}
