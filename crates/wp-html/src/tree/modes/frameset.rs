//! Documents that have a FRAMESET in the place of BODY.

use crate::tag::Tag::{Frame, Frameset, Html, Noframes};
use crate::token::TextClass::Blank;
use crate::tree::input::Case::*;
use crate::tree::verdict::{DONE, IGNORED, Ruling};
use crate::tree::{Builder, Input, Mode, Sink, Stop};

impl Builder {
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inframeset>
    pub(super) fn in_frameset(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Start(Frameset) => self.open(input.node, sink),
            Start(Frame) => self.open_and_close(input.node, sink),
            End(Frameset) if self.current_tag() != Html => {
                self.pop_element(sink);
                if self.fragment.is_none() && self.current_tag() != Frameset {
                    self.mode = Mode::AfterFrameset;
                }
                DONE
            }
            _ => self.among_frames(input, sink),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-afterframeset>
    pub(super) fn after_frameset(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        if input.case == End(Html) {
            self.mode = Mode::AfterAfterFrameset;
        }
        self.among_frames(input, sink)
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#the-after-after-frameset-insertion-mode>
    pub(super) fn after_after_frameset(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Comment => self.add_comment_after_html(input, sink),
            Text(Blank) => self.as_in_body(input, sink),
            _ => self.among_frames(input, sink),
        }
    }

    /// The rules that the three modes share.
    fn among_frames(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        // WordPress gives blank space the rule of BODY, and stops at other text.
        let is_body_text = self.policy.is_wordpress;
        match input.case {
            Text(Blank) if is_body_text => self.as_in_body(input, sink),
            Text(_) if is_body_text => Err(Stop::TextAmongFrames.into()),
            Text(Blank) | Comment => self.add_leaf(input.node, sink),
            Start(Html) => self.as_in_body(input, sink),
            Start(Noframes) => self.in_head(input, sink),
            _ => IGNORED,
        }
    }
}
