//! The modes of SELECT, which the standard has dropped and WordPress had before 7.1.

use crate::tag::Tag::{self, *};
use crate::token::TextClass::Nul;
use crate::tree::input::Case::*;
use crate::tree::verdict::{DONE, IGNORED, REPROCESS, Ruling};
use crate::tree::{self, Builder, Sink};

impl Builder {
    /// <https://www.w3.org/TR/html52/syntax.html#the-in-select-insertion-mode>
    pub(super) fn in_select(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Text(Nul) => IGNORED,
            Text(_) | Comment => self.add_leaf(input.node, sink),
            Start(Html) => self.as_in_body(input, sink),
            Start(tag @ (Option | Optgroup | Hr)) => {
                self.close_if_current(Option, sink)?;
                if tag != Option {
                    self.close_if_current(Optgroup, sink)?;
                }
                if tag == Hr {
                    self.add_void(input.node, sink)
                } else {
                    self.open(input.node, sink)
                }
            }
            End(Optgroup) => {
                let parent = self.stack.at(self.stack.top().saturating_sub(1));
                if parent.is_some_and(|parent| parent.tag == Optgroup) {
                    self.close_if_current(Option, sink)?;
                }
                self.close_if_current(Optgroup, sink)
            }
            End(Option) => self.close_if_current(Option, sink),
            Start(Select | Input | Keygen | Textarea) | End(Select) => {
                let mut outwards = self.stack.nodes().rev().map(|node| node.tag);
                if outwards.find(|tag| !matches!(tag, Option | Optgroup)) != Some(Select) {
                    return IGNORED;
                }
                drop(outwards);
                self.leave_select(sink);
                if input.node.tag == Select { DONE } else { REPROCESS }
            }
            Start(Script | Template) | End(Template) => self.in_head(input, sink),
            _ => IGNORED,
        }
    }

    /// <https://www.w3.org/TR/html52/syntax.html#the-in-select-in-table-insertion-mode>
    pub(super) fn in_select_in_table(
        &mut self,
        input: &tree::Input,
        sink: &mut impl Sink,
    ) -> Ruling {
        let tag = input.node.tag;
        if !matches!(tag, Caption | Table | Tbody | Tfoot | Thead | Tr | Td | Th) {
            return self.in_select(input, sink);
        }
        if input.is_closer() && !self.stack.has_in_table_scope(tag) {
            return IGNORED;
        }
        self.leave_select(sink);
        REPROCESS
    }

    fn leave_select(&mut self, sink: &mut impl Sink) {
        self.close_tag(Select, sink);
        self.reset_mode();
    }

    fn close_if_current(&mut self, tag: Tag, sink: &mut impl Sink) -> Ruling {
        if self.current_tag() != tag {
            return IGNORED;
        }
        self.pop_element(sink);
        DONE
    }
}
