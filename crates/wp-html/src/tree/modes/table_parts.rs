//! Inside a table's caption, row groups, rows and cells.

use crate::tag::Tag::{self, *};
use crate::tree::input::Case::{self, *};
use crate::tree::verdict::{DONE, IGNORED, REPROCESS, Ruling};
use crate::tree::{self, Builder, Mode, Sink};

const ROW_GROUPS: &[Tag] = &[Tbody, Tfoot, Thead];

impl Builder {
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-incaption>
    pub(super) fn in_caption(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match self.table_case(input) {
            case @ (Start(Caption | Col | Colgroup | Tbody | Td | Tfoot | Th | Thead | Tr)
            | End(Caption | Table)) => {
                if !self.stack.has_in_table_scope(Caption) {
                    return IGNORED;
                }
                self.close_tag(Caption, sink);
                self.formatting.clear_to_last_marker();
                self.mode = Mode::InTable;
                if case == End(Caption) { DONE } else { REPROCESS }
            }
            End(Body | Col | Colgroup | Html | Tbody | Td | Tfoot | Th | Thead | Tr) => IGNORED,
            _ => self.as_in_body(input, sink),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intbody>
    pub(super) fn in_table_body(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match self.table_case(input) {
            Start(Tr) => {
                self.clear_back_to(ROW_GROUPS, sink);
                self.open_in(Mode::InRow, input.node, sink)
            }
            Start(Td | Th) => {
                self.clear_back_to(ROW_GROUPS, sink);
                self.open_implied(Tr, sink)?;
                self.reprocess_in(Mode::InRow)
            }
            End(tag @ (Tbody | Tfoot | Thead)) if self.stack.has_in_table_scope(tag) => {
                self.clear_back_to(ROW_GROUPS, sink);
                self.leave(Mode::InTable, true, sink)
            }
            Start(Caption | Col | Colgroup | Tbody | Tfoot | Thead) | End(Table) => {
                if !ROW_GROUPS.iter().any(|&group| self.stack.has_in_table_scope(group)) {
                    return IGNORED;
                }
                self.clear_back_to(ROW_GROUPS, sink);
                self.leave(Mode::InTable, false, sink)
            }
            _ => self.in_table(input, sink),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intr>
    pub(super) fn in_row(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match self.table_case(input) {
            Start(Td | Th) => {
                self.clear_back_to(&[Tr], sink);
                self.formatting.push_marker();
                self.open_in(Mode::InCell, input.node, sink)
            }
            End(tag @ (Tbody | Tfoot | Thead)) if !self.stack.has_in_table_scope(tag) => IGNORED,
            case @ (Start(Caption | Col | Colgroup | Tbody | Tfoot | Thead | Tr)
            | End(Table | Tbody | Tfoot | Thead | Tr)) => {
                if !self.stack.has_in_table_scope(Tr) {
                    return IGNORED;
                }
                self.clear_back_to(&[Tr], sink);
                self.leave(Mode::InTableBody, case == End(Tr), sink)
            }
            _ => self.in_table(input, sink),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intd>
    pub(super) fn in_cell(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match self.table_case(input) {
            End(tag @ (Td | Th | Table | Tbody | Tfoot | Thead | Tr))
                if !self.stack.has_in_table_scope(tag) =>
            {
                IGNORED
            }
            End(tag @ (Td | Th)) => {
                self.close_tag(tag, sink);
                self.formatting.clear_to_last_marker();
                self.mode = Mode::InRow;
                DONE
            }
            Start(Caption | Col | Colgroup | Tbody | Td | Tfoot | Th | Thead | Tr)
            | End(Table | Tbody | Tfoot | Thead | Tr) => {
                self.close_while(|tag| !matches!(tag, Td | Th), sink);
                self.formatting.clear_to_last_marker();
                self.leave(Mode::InRow, false, sink)
            }
            End(Body | Caption | Col | Colgroup | Html) => IGNORED,
            _ => self.as_in_body(input, sink),
        }
    }

    /// What selects the rule in these modes.
    #[inline]
    fn table_case(&self, input: &tree::Input) -> Case {
        // WordPress gives `<?TD ?>` the rule for `<td>`.
        if input.case == Comment && self.policy.is_wordpress {
            let target = input.token.name.of(input.html);
            let tag = Tag::from_name(target);
            if tag != Other && tag.name().as_bytes() == target {
                return Start(tag);
            }
        }
        input.case
    }
}
