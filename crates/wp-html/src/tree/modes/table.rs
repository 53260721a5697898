//! Directly inside TABLE, and inside COLGROUP.

use crate::tag::Tag::{self, *};
use crate::token::TextClass::{Blank, Nul};
use crate::tree::input::Case::*;
use crate::tree::verdict::{DONE, IGNORED, REPROCESS, Ruling};
use crate::tree::{self, Builder, Mode, Sink, Stop};

impl Builder {
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intable>
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intabletext>
    pub(super) fn in_table(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Text(Nul) if self.is_between_table_parts() => IGNORED,
            Text(Blank) if self.is_between_table_parts() => self.add_leaf(input.node, sink),
            Comment => self.add_leaf(input.node, sink),
            Doctype => IGNORED,
            Start(tag @ (Caption | Colgroup | Tbody | Tfoot | Thead)) => {
                self.clear_back_to(&[Table], sink);
                let mode = match tag {
                    Caption => {
                        self.formatting.push_marker();
                        Mode::InCaption
                    }
                    Colgroup => Mode::InColumnGroup,
                    _ => Mode::InTableBody,
                };
                self.open_in(mode, input.node, sink)
            }
            Start(Col) => {
                self.clear_back_to(&[Table], sink);
                self.open_implied(Colgroup, sink)?;
                self.reprocess_in(Mode::InColumnGroup)
            }
            Start(Td | Th | Tr) => {
                self.clear_back_to(&[Table], sink);
                self.open_implied(Tbody, sink)?;
                self.reprocess_in(Mode::InTableBody)
            }
            Start(Table) | End(Table) => {
                if !self.stack.has_in_table_scope(Table) {
                    return IGNORED;
                }
                self.close_tag(Table, sink);
                self.reset_mode();
                if input.is_closer() { DONE } else { REPROCESS }
            }
            End(Body | Caption | Col | Colgroup | Html | Tbody | Td | Tfoot | Th | Thead | Tr) => {
                IGNORED
            }
            Start(Style | Script | Template) | End(Template) => self.in_head(input, sink),
            Start(Input) if input.attribute_is("type", "hidden") => self.add_void(input.node, sink),
            Start(Form) => {
                // WordPress minds only a TEMPLATE that is in scope.
                let is_in_template = match self.policy.is_wordpress {
                    true => self.stack.has_in_scope(Template),
                    false => self.has_open_template(),
                };
                if is_in_template || self.form.is_some() {
                    return IGNORED;
                }
                self.form = Some(input.node);
                self.open_and_close(input.node, sink)
            }
            _ => {
                self.rearrange_or(Stop::FosterParenting)?;
                self.foster_parenting = true;
                let ruling = self.as_in_body(input, sink);
                self.foster_parenting = false;
                ruling
            }
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-incolgroup>
    pub(super) fn in_column_group(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Text(Blank) | Comment => self.add_leaf(input.node, sink),
            Doctype | End(Col) => IGNORED,
            Start(Html) => self.as_in_body(input, sink),
            Start(Col) => self.open_and_close(input.node, sink),
            Start(Template) | End(Template) => self.in_head(input, sink),
            _ if self.current_tag() != Colgroup => IGNORED,
            case => self.leave(Mode::InTable, case == End(Colgroup), sink),
        }
    }

    /// Whether the current element is one in which only blank text may stay.
    pub(in crate::tree) fn is_between_table_parts(&self) -> bool {
        matches!(self.current_tag(), Table | Tbody | Template | Tfoot | Thead | Tr)
    }

    /// The standard's "clear the stack back to a table context", and its two relatives.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#clear-the-stack-back-to-a-table-context>
    pub(super) fn clear_back_to(&mut self, parents: &[Tag], sink: &mut impl Sink) {
        self.close_while(|tag| !parents.contains(&tag) && !matches!(tag, Template | Html), sink);
    }
}
