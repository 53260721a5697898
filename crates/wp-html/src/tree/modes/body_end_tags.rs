//! In BODY: end tags.

use super::body::{block, formatting};
use crate::tag::Tag::{self, *};
use crate::tree::category::HEADINGS;
use crate::tree::stack::NOWHERE;
use crate::tree::verdict::{DONE, Halt, IGNORED, REPROCESS, Ruling};
use crate::tree::{self, Builder, Mode, Node, Sink, Stop};

impl Builder {
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody>
    #[inline]
    pub(super) fn end_tag_in_body(
        &mut self,
        tag: Tag,
        input: &tree::Input,
        sink: &mut impl Sink,
    ) -> Ruling {
        let level = match tag {
            block!() | Button | Listing | Pre | Dd | Dt => self.stack.find(tag),
            Select if self.policy.dialect.select_parsed_in_body => self.stack.find(tag),
            H1 | H2 | H3 | H4 | H5 | H6 => self.stack.find_any(&HEADINGS),
            Li => {
                let item = self.stack.find(Li);
                // In WordPress, a BUTTON bounds the list item scope too.
                if item < self.stack.find_any(&[Ol, Ul])
                    || (self.policy.is_wordpress && item < self.stack.find(Button))
                {
                    return IGNORED;
                }
                item
            }
            P if self.has_p_in_button_scope() => self.stack.find(P),
            P => return self.add_empty_paragraph(input, sink),
            A | Nobr | formatting!() => return self.close_formatting(input, sink),
            Applet | Marquee | Object => {
                if self.stack.has_in_scope(tag) {
                    self.formatting.clear_to_last_marker();
                }
                self.stack.find(tag)
            }
            Form => return self.close_form(sink),
            Template => return self.close_template(sink),
            Body | Html if !self.stack.has_in_scope(Body) => return IGNORED,
            Body | Html => {
                self.mode = Mode::AfterBody;
                return if tag == Html { REPROCESS } else { IGNORED };
            }
            Br => return self.add_implied_break(sink),
            _ => return self.close_other(input, sink),
        };
        if !self.stack.is_in_scope(level) {
            return IGNORED;
        }
        self.close(level, sink);
        DONE
    }

    /// The standard's "any other end tag".
    #[inline]
    pub(in crate::tree) fn close_other(
        &mut self,
        input: &tree::Input,
        sink: &mut impl Sink,
    ) -> Ruling {
        let level = self.stack.find_name(input.node.name, true);
        if level < self.stack.nearest().special {
            return IGNORED;
        }
        // Neither a match nor a special element: WordPress's departures have popped the root.
        if level == NOWHERE {
            self.generate_implied_end_tags(Some(input.node.tag), sink);
            self.stack.current().ok_or(Stop::LostContext)?;
        }
        self.close(level, sink);
        DONE
    }

    #[cold]
    fn add_empty_paragraph(&mut self, closer: &tree::Input, sink: &mut impl Sink) -> Ruling {
        // In WordPress, the P is that very token, and no implied element.
        if self.policy.is_wordpress {
            return self.open_and_close(closer.node, sink);
        }
        self.open_implied(P, sink)?;
        self.pop_element(sink);
        DONE
    }

    #[cold]
    fn add_implied_break(&mut self, sink: &mut impl Sink) -> Ruling {
        self.reopen_formatting(sink)?;
        self.frameset_ok = false;
        let id = sink.imply(None).ok_or(Halt::Refused)?;
        self.add_void(Node::html(id, Br), sink)
    }
}
